import earcut from 'earcut';
import { cross, normalize, subtract, type Vector } from '../math/vector';
import type { TypedMesh } from '../project/types';
import { tidy } from './outline';

export interface Corner {
  at: Vector;
  color?: Vector;
  normal?: Vector;
  uv?: Vector;
}

/** An outline, and then its holes. */
export type Face = readonly (readonly Corner[])[];

/** Returns the corners of a face's triangles, in threes. They keep the outline's winding. */
export function trianglesOf(face: Face): Corner[] {
  const [outer, corners] = [face[0], face.flat()];
  if (outer.length < 3) return [];
  if (corners.length === 3) return corners;
  const normal = [0, 0, 0];
  for (const [i, { at }] of outer.entries())
    cross(at, outer[(i + 1) % outer.length].at).forEach((part, axis) => (normal[axis] += part));
  const facing = normal.reduce(
    (best, area, axis) => (Math.abs(area) > Math.abs(normal[best]) ? axis : best),
    2,
  );
  const flat = corners.flatMap(({ at }) => [at[(facing + 1) % 3], at[(facing + 2) % 3]]);
  const holes = face.slice(1).map((_, i) => face.slice(0, i + 1).flat().length);
  const indices = earcut(flat, holes);
  const triangles: Corner[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = indices.slice(i, i + 3).map((index) => corners[index]);
    const isReversed = cross(subtract(b.at, a.at), subtract(c.at, a.at))[facing] * normal[facing] < 0;
    triangles.push(...(isReversed ? [a, c, b] : [a, b, c]));
  }
  return triangles;
}

/** Builds a mesh from corners in threes. A corner with no normal gets that of its triangle. */
export function surfaceOf(corners: readonly Corner[]): TypedMesh {
  const normalAt = (i: number): Vector => {
    const [a, b, c] = [0, 1, 2].map((corner) => corners[i - (i % 3) + corner].at);
    return normalize(cross(subtract(b, a), subtract(c, a))) ?? [0, 0, 1];
  };
  return {
    position: tidy(corners.flatMap(({ at }) => at)),
    normal: tidy(corners.flatMap(({ normal }, i) => normal ?? normalAt(i))),
    ...(corners.some(({ color }) => color) && {
      color: tidy(corners.flatMap(({ color }) => color ?? [1, 1, 1, 1])),
    }),
    ...(corners.some(({ uv }) => uv) && { uv: tidy(corners.flatMap(({ uv }) => uv ?? [0, 0])) }),
  };
}
