import type { StateOverride } from '../project/render-state/registry';
import { isMasked } from '../scene/draw-state';
import type { Draw } from '../scene/frame';

// For drawing numbers in place of colours, as picking and probes do.

export const EXACT_COLOR: StateOverride = { blend: 'none', colorWrite: undefined };

/** Tells which draws write their numbers. One whose colour mask is off does so only if there is no other to be seen. */
export function unmaskedAmong(draws: readonly Draw[]): (draw: Draw) => boolean {
  const areAllMasked = draws.every(isMasked);
  return (draw) => areAllMasked || !isMasked(draw);
}
