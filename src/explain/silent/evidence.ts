import type { Edit } from '../../project/edits';
import { COLOR_TOLERANCE, type PassInspector } from '../pass-inspector';
import type { TimeSampler } from './time-sampler';

// Tells whether a suspected mistake shows, by drawing the picture with its fix.

/** Fewer changed pixels than this share of those drawn are rounding, or the edges of shapes. */
const MIN_CHANGED_SHARE = 0.004;

/** Returns the share of the drawn pixels that differ in a trial. It is 0 for a trial in which nothing is drawn. */
async function shareChangedIn(inspector: PassInspector, trial: PassInspector): Promise<number> {
  const before = await inspector.picture();
  const after = await trial.picture();
  if (!after.drawn) return 0;
  // The picture is drawn larger when it seems empty, so only one of the two was.
  if (before.colors.length !== after.colors.length) return 1;
  let changed = 0;
  for (let i = 0; i < before.colors.length; i += 4)
    changed += Number(
      [0, 1, 2].some((c) => Math.abs(before.colors[i + c] - after.colors[i + c]) > COLOR_TOLERANCE),
    );
  return changed / Math.max(before.drawn, after.drawn);
}

export const shareChangedBy = (inspector: PassInspector, edit: Edit): Promise<number> =>
  shareChangedIn(inspector, inspector.afterEdit(edit));

export const differsVisibly = async (inspector: PassInspector, trial: PassInspector): Promise<boolean> =>
  (await shareChangedIn(inspector, trial)) >= MIN_CHANGED_SHARE;

export const changesPicture = async (inspector: PassInspector, edit: Edit): Promise<boolean> =>
  (await shareChangedBy(inspector, edit)) >= MIN_CHANGED_SHARE;

/** Returns true when an edit changes the picture now, or at some time or pointer position to come. */
export const everChangesPicture = async (timeSampler: TimeSampler, edit: Edit): Promise<boolean> =>
  !(await timeSampler.always(async (inspector) => !(await changesPicture(inspector, edit))));
