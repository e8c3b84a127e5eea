import { columnOf, determinant, IDENTITY, inverse, multiply, resize, transpose, type Matrix } from './matrix';
import { fromRotation, rotationOf, slerp } from './quaternion';
import { length, mix, scaled } from './vector';

/** Returns the rotation nearest to a 3 × 3 matrix whose determinant is positive, by Newton's iteration. */
function nearestRotation(linear: Matrix): Matrix | undefined {
  let q: Matrix = scaled(linear, 1 / Math.cbrt(determinant(linear)));
  for (let i = 0; i < 40; i++) {
    const inverted = inverse(q);
    if (!inverted) return undefined;
    q = mix(q, transpose(inverted), 0.5);
  }
  return q;
}

/** Whether the linear part is a scale or a shear. Linear interpolation keeps such a matrix a scale or a shear. */
function isTriangular(m: Matrix): boolean {
  return (!m[1] && !m[2] && !m[6]) || (!m[4] && !m[8] && !m[9]);
}

/**
 * Interpolates from the identity at t = 0 to `m` at t = 1. The rotation is interpolated along the shorter
 * arc, because linear interpolation would shrink the object.
 */
export function partway(m: Matrix, t: number): Matrix {
  const blend = mix(IDENTITY, m, t);
  const linear = resize(m, 4, 3, 3);
  const turn = t > 0 && t < 1 && !isTriangular(m) && determinant(linear) > 0 && nearestRotation(linear);
  if (!turn) return blend;
  const stretch = resize(multiply(transpose(turn), linear, 3), 3, 4, 4);
  const between = multiply(rotationOf(slerp([0, 0, 0, 1], fromRotation(turn), t)), mix(IDENTITY, stretch, t));
  return blend.map((x, i) => (i < 12 && i % 4 < 3 ? between[i] : x));
}

/** Returns how much a matrix magnifies, as the root mean square over its axes. */
export function meanScale(m: Matrix): number {
  return length([0, 1, 2].flatMap((axis) => columnOf(m, axis))) / Math.sqrt(3);
}
