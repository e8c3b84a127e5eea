import { clamp, roundTo } from './scalar';

/** Returns `#rrggbb` for channels that run from 0 to 1. */
export function toHex(color: readonly number[]): string {
  const bytes = color.slice(0, 3).map((x) => Math.round(255 * clamp(x, 0, 1)));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

export const fromHex = (hex: string): number[] =>
  [1, 3, 5].map((i) => roundTo(parseInt(hex.slice(i, i + 2), 16) / 255, 4));
