import { angleBetween, isDirection, type PlacedVector } from '../../guides/placed-vector';
import type { ShownVector, VectorState } from './vector-state';

export interface VectorAngle {
  /** All that could be chosen, and the two that are. */
  directions: ShownVector[];
  pair: ShownVector[];
  /** At the pinned pixel and at the picked vertex, as far as both vectors have a value there. */
  measured: { radians: number; ends: PlacedVector[] }[];
}

/** Two directions of one space give the angle that the shader's `dot` sees. Others are compared in the world. */
export function angleOf({ vectors, pair: chosen }: VectorState): VectorAngle | undefined {
  const directions = vectors.filter(
    ({ geometry, spots }) =>
      geometry?.kind === 'direction' || spots.some((spot) => spot && isDirection(spot)),
  );
  if (directions.length < 2) return undefined;
  const found = chosen.map((tracked) => directions.find((vector) => vector.tracked === tracked));
  const free = directions.filter((vector) => !found.includes(vector));
  const [a, b] = [found[0] ?? free[0], found[1] ?? free[found[0] ? 0 : 1]];
  const numbers = a.geometry?.space === b.geometry?.space ? 'value' : 'world';
  const measured = a.spots.flatMap((first, spot) => {
    const second = b.spots[spot];
    if (!first || !second) return [];
    const radians = angleBetween(first[numbers], second[numbers]);
    return radians === undefined ? [] : { radians, ends: [first, second] };
  });
  return { directions, pair: [a, b], measured };
}

export const angleText = (radians: number): string => `${((180 * radians) / Math.PI).toFixed(1)}°`;
