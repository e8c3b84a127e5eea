import { multiply, normalMatrixOf, type Matrix } from '../math/matrix';
import { cross, dot, length, normalize, scaled, subtract, unitAxis, type Vector } from '../math/vector';
import type { Geometry } from '../spaces/value';

/** A shader's point or direction, in the world. */
export interface PlacedVector {
  /** The point of the surface for which the shader computed it. */
  anchor: Vector;
  /** Homogeneous. A direction has w = 0, and length 1 unless it is zero. */
  world: Vector;
  /** The shader's own numbers. */
  value: Vector;
  /** It is hidden in the Result, or outside it. */
  isHidden?: boolean;
}

/** The matrices between a space and the world. A space that is flattened has no way back. */
export interface SpaceFrame {
  toWorld: Matrix;
  fromWorld: Matrix | undefined;
}

export interface VectorKind extends Geometry {
  /** A normal stays at right angles to its surface, so it goes through the inverse transpose. */
  isNormal: boolean;
}

export const isDirection = ({ world }: PlacedVector): boolean => world[3] === 0;

/** The spaces in which a fourth number is no homogeneous coordinate. */
const isDivided = (space: string): boolean => space === 'ndc' || space === 'screen';

/** Returns the way in which the image of the point `at` moves, as the point moves along `direction`. */
function carried(matrix: Matrix, at: Vector, direction: Vector): number[] {
  const [point, step] = [multiply(matrix, at), multiply(matrix, direction)];
  return subtract(scaled(step, point[3]), scaled(point, step[3]));
}

/** Takes a value of two to four numbers to the world. Undefined if it is NaN or infinite. */
export function placeVector(
  { space, kind, isNormal }: VectorKind,
  { toWorld, fromWorld }: SpaceFrame,
  anchor: Vector,
  value: Vector,
): PlacedVector | undefined {
  const own = fromWorld ? multiply(fromWorld, [...anchor, 1]) : [0, 0, 0, 1];
  const at = space === 'clip' ? own : scaled(own, 1 / own[3]);
  const isProjected = space === 'clip' || isDivided(space);
  const [x, y] = value;
  const w = isDivided(space) ? undefined : value.at(3);
  let world: Vector;
  if (kind === 'point' && w !== 0) {
    // A projected point that lacks its depth, or its w, has that of the surface.
    world = multiply(toWorld, [x, y, value.at(2) ?? (isProjected ? at[2] : 0), w ?? at[3]]);
    if (world[3]) world = scaled(world, 1 / world[3]);
  } else {
    const direction = [x, y, value.at(2) ?? 0, 0];
    // In clip space a direction has a w, and it is the one that leaves the direction no w in the world.
    if (space === 'clip' && value.length > 2)
      direction[3] = w ?? -multiply(toWorld, direction)[3] / toWorld[15];
    const linear = [0, 1, 2].flatMap((axis) => carried(toWorld, at, [...unitAxis(axis), 0]));
    const forNormals = isNormal && !isProjected ? normalMatrixOf(linear) : undefined;
    const moved = forNormals
      ? multiply(forNormals, direction.slice(0, 3), 3)
      : carried(toWorld, at, direction).slice(0, 3);
    world = [...(normalize(moved) ?? [0, 0, 0]), 0];
  }
  return [...anchor, ...value, ...world].every(Number.isFinite) ? { anchor, world, value } : undefined;
}

/** Returns the angle between two directions, in radians. Undefined if either is zero. */
export function angleBetween(a: Vector, b: Vector): number | undefined {
  const [u, v] = [a, b].map(([x, y, z = 0]) => [x, y, z]);
  return length(u) && length(v) ? Math.atan2(length(cross(u, v)), dot(u, v)) : undefined;
}
