export type Vector = readonly number[];

export const add = (a: Vector, b: Vector): number[] => a.map((x, i) => x + b[i]);
export const subtract = (a: Vector, b: Vector): number[] => a.map((x, i) => x - b[i]);
export const scaled = (a: Vector, factor: number): number[] => a.map((x) => x * factor);
export const dot = (a: Vector, b: Vector): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
export const length = (a: Vector): number => Math.hypot(...a);

export function cross(a: Vector, b: Vector): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Returns the unit vector along `a`, or undefined for a zero vector. */
export function normalize(a: Vector): number[] | undefined {
  const size = length(a);
  return size > 0 ? a.map((x) => x / size) : undefined;
}

/** Interpolates linearly from `a` at t = 0 to `b` at t = 1. */
export const mix = (a: Vector, b: Vector, t: number): number[] => a.map((x, i) => x + (b[i] - x) * t);

/** Returns the point that homogeneous coordinates stand for, by dividing by w. */
export const divided = ([x, y, z, w]: Vector): number[] => [x / w, y / w, z / w];

/** Returns the unit vector along x, y or z (0, 1 or 2). */
export const unitAxis = (axis: number): number[] => [0, 1, 2].map((i) => Number(i === axis));
