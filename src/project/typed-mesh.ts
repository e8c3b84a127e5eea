import { instancesFault } from './instancing';
import { MAX_TRIANGLES } from './limits';
import type { DrawMode, WrittenMesh } from './types';

export const NUMBERS_PER_VERTEX = { color: 4, normal: 3, uv: 2 } as const;

/** How many triangles `count` vertices or indices make. */
export function triangleCount(mode: DrawMode, count: number): number {
  if (mode === 'triangles') return Math.floor(count / 3);
  return mode.startsWith('triangle') ? Math.max(count - 2, 0) : 0;
}

interface VertexLists {
  count?: number;
  position?: ArrayLike<number>;
  attributes?: Record<string, { size: number; data: ArrayLike<number>; divisor?: number }>;
}

/** With neither `position` nor `count`, a mesh has as many vertices as its longest attribute. */
export function vertexCount({ position, count, attributes = {} }: VertexLists): number {
  if (position) return position.length / 3;
  const lengths = Object.values(attributes).map(({ size, data, divisor }) =>
    divisor ? 0 : Math.floor(data.length / size),
  );
  return count ?? Math.max(0, ...lengths);
}

/** How many numbers of a list an attribute takes for each vertex or instance. A matrix always takes a whole one. */
export const numbersPerElement = (
  size: number,
  { columns, rows }: Record<'columns' | 'rows', number>,
): number => (columns > 1 ? columns * rows : size);

/**
 * Returns a message if the lists of a typed-in mesh do not fit together. It starts with the name of the faulty field.
 */
export function typedMeshFault(mesh: WrittenMesh): string | undefined {
  const { position, count, indices, mode = 'triangles' } = mesh;
  if (!position && count === undefined && !mesh.attributes)
    return 'position: this field is missing. A mesh needs a position, a count or attributes.';
  const vertices = vertexCount(mesh);
  if (!Number.isInteger(vertices))
    return `position has ${position?.length} numbers, but needs three for each vertex.`;
  if ((count ?? vertices) !== vertices) return `count is ${count}, but position has ${vertices} vertices.`;
  const tooMany = instancesFault(1, vertices);
  if (tooMany) return `count: ${tooMany}`;
  for (const [field, size] of Object.entries(NUMBERS_PER_VERTEX)) {
    const given = mesh[field as keyof typeof NUMBERS_PER_VERTEX]?.length ?? size * vertices;
    if (given !== size * vertices) {
      return `${field} has ${given} numbers, but needs ${size * vertices}: ${size} for each of ${vertices} vertices.`;
    }
  }
  const stray = indices?.find((index) => index >= vertices);
  if (stray !== undefined)
    return `indices names vertex ${stray}, but there are only ${vertices}, counted from 0.`;
  if (!position && !indices) return undefined;
  if (triangleCount(mode, indices?.length ?? vertices) <= MAX_TRIANGLES) return undefined;
  return `${indices ? 'indices' : 'position'} makes more than the limit of ${MAX_TRIANGLES.toLocaleString('en')} triangles.`;
}
