import { length, mix, subtract, type Vector } from './vector';

export interface Box {
  low: Vector;
  high: Vector;
}

export interface Sphere {
  centre: Vector;
  radius: number;
}

/** Returns the bounding box of some points. `coordinates` holds x, y and z for each point. */
export function boxAround(coordinates: ArrayLike<number>): Box {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < coordinates.length; i++) {
    low[i % 3] = Math.min(low[i % 3], coordinates[i]);
    high[i % 3] = Math.max(high[i % 3], coordinates[i]);
  }
  return { low, high };
}

/** Returns the eight corners. Bits 0, 1 and 2 of a corner's index say whether its x, y and z are high. */
export function boxCorners({ low, high }: Box): Vector[] {
  return Array.from({ length: 8 }, (_, corner) =>
    low.map((x, axis) => (corner & (1 << axis) ? high[axis] : x)),
  );
}

/** The edges of a box, as pairs of indexes into `boxCorners`. */
export const BOX_EDGES: readonly (readonly [number, number])[] = [1, 2, 4].flatMap((bit) =>
  [0, 1, 2, 3, 4, 5, 6, 7]
    .filter((corner) => !(corner & bit))
    .map((corner) => [corner, corner | bit] as const),
);

/** Returns a bounding sphere of the finite points, or undefined when there are none. */
export function sphereAround(points: readonly Vector[]): Sphere | undefined {
  const finite = points.filter((point) => point.every(Number.isFinite));
  if (!finite.length) return undefined;
  const { low, high } = boxAround(finite.flat());
  const centre = mix(low, high, 0.5);
  return {
    centre,
    radius: finite.reduce((most, point) => Math.max(most, length(subtract(point, centre))), 0),
  };
}
