import { playOrder } from '../../guides/composition';
import type { Reading } from '../../project/types';
import type { Instance } from '../../scene/instances';
import type { Store } from '../state/store';
import { tween } from '../state/tween';
import { STEP_DURATION } from '../state/view-state';

/** Plays a node's steps from one stage to another: all of them, unless told. */
export function playSteps(
  store: Store,
  { address, node }: Instance,
  reading: Reading,
  from: number = 0,
  to?: number,
): void {
  const stages = playOrder(node, reading).length;
  if (stages)
    store.select(address, { playback: { reading, progress: tween(from, to ?? stages, STEP_DURATION) } });
  else store.notify(`“${node.name}” has no steps that are on. Add one, and then play.`);
}
