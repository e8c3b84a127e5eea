export type Vector = readonly number[];

export const add = (a: Vector, b: Vector): number[] => a.map((x, i) => x + b[i]);
export const subtract = (a: Vector, b: Vector): number[] => a.map((x, i) => x - b[i]);
export const scaled = (a: Vector, factor: number): number[] => a.map((x) => x * factor);
export const dot = (a: Vector, b: Vector): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
export const length = (a: Vector): number => Math.hypot(...a);

export function cross(a: Vector, b: Vector): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The unit vector along `a`, or undefined for a zero vector. */
export function normalize(a: Vector): number[] | undefined {
  const size = length(a);
  return size > 0 ? a.map((x) => x / size) : undefined;
}
