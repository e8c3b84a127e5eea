import { clamp } from '../../math/scalar';

/** A number on its way to another. It is worked out from the wall clock, so that the store need not change every frame. */
export interface Tween {
  from: number;
  to: number;
  /** Milliseconds. */
  since: number;
  duration: number;
}

export const heldAt = (value: number): Tween => ({ from: value, to: value, since: 0, duration: 0 });

export function tween(from: number, to: number, millisecondsPerUnit: number): Tween {
  return { from, to, since: performance.now(), duration: Math.abs(to - from) * millisecondsPerUnit };
}

export const isMoving = ({ since, duration }: Tween): boolean => performance.now() < since + duration;

/** Returns the value now. The motion slows down at every whole number, where a stage or a space is. */
export function valueOf({ from, to, since, duration }: Tween): number {
  const share = duration ? clamp((performance.now() - since) / duration, 0, 1) : 1;
  if (share === 1) return to;
  const even = from + (to - from) * share;
  const low = Math.max(Math.min(from, to), Math.floor(even));
  const high = Math.min(Math.max(from, to), Math.floor(even) + 1);
  const t = (even - low) / (high - low || 1);
  return low + (high - low) * t * t * (3 - 2 * t);
}
