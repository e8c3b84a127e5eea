export const radians = (angle: number): number => (angle * Math.PI) / 180;
export const degrees = (angle: number): number => (angle * 180) / Math.PI;
export const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);

/** Rounds to a number of decimal places, and never returns −0. */
export function roundTo(x: number, decimals: number): number {
  return Number(x.toFixed(clamp(decimals, 0, 100))) + 0;
}

/** Rounds to a number of significant digits. */
export const significant = (x: number, digits: number): number => Number(x.toPrecision(digits)) + 0;
