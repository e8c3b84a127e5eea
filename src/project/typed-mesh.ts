import { MAX_TRIANGLES } from './limits';
import type { DrawMode, TypedMesh } from './types';

const NUMBERS_PER_VERTEX = { color: 4, normal: 3, uv: 2 } as const;

/** How many triangles `count` vertices or indices make. */
export function triangleCount(mode: DrawMode, count: number): number {
  if (mode === 'triangles') return Math.floor(count / 3);
  return mode.startsWith('triangle') ? Math.max(count - 2, 0) : 0;
}

/**
 * Returns a message if the lists of a typed-in mesh do not fit together. It starts with the name of the faulty field.
 */
export function typedMeshFault(mesh: TypedMesh): string | undefined {
  const { position, indices, mode = 'triangles' } = mesh;
  const vertices = position.length / 3;
  if (!Number.isInteger(vertices))
    return `position has ${position.length} numbers, but needs three for each vertex.`;
  for (const [field, size] of Object.entries(NUMBERS_PER_VERTEX)) {
    const given = mesh[field as keyof typeof NUMBERS_PER_VERTEX]?.length ?? size * vertices;
    if (given !== size * vertices) {
      return `${field} has ${given} numbers, but needs ${size * vertices}: ${size} for each of ${vertices} vertices.`;
    }
  }
  const stray = indices?.find((index) => index >= vertices);
  if (stray !== undefined)
    return `indices names vertex ${stray}, but there are only ${vertices}, counted from 0.`;
  if (triangleCount(mode, indices?.length ?? vertices) <= MAX_TRIANGLES) return undefined;
  return `${indices ? 'indices' : 'position'} makes more than the limit of ${MAX_TRIANGLES.toLocaleString('en')} triangles.`;
}
