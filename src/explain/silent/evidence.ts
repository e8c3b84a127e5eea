import type { Edit } from '../../project/edits';
import { COLOR_TOLERANCE, SPECK_PIXELS, type PassInspector, type Picture } from '../pass-inspector';
import type { TimeSampler } from './time-sampler';

// Tells whether a suspected mistake shows, by drawing the picture with its fix.

/** Fewer changed pixels than this share of those drawn are rounding, or the edges of shapes. */
const MIN_CHANGED_SHARE = 0.004;
/** A picture's sides are rounded, so it may have more pixels than there is time for. */
const ROUNDING_MARGIN = 0.75;

/** A slow shader gets as many pixels as there is time for, which varies. Two such pictures are drawn again at one size. */
async function comparablePictures(a: PassInspector, b: PassInspector): Promise<Picture[]> {
  const pictures = [await a.picture(), await b.picture()];
  const [first, second] = pictures.map(({ size }) => size.width * size.height);
  const [isFirstEmpty, isSecondEmpty] = pictures.map(({ colored }) => colored <= SPECK_PIXELS);
  if (first === second || isFirstEmpty !== isSecondEmpty) return pictures;
  const pixels = ROUNDING_MARGIN * Math.min(first, second);
  return [await a.readPicture(pixels), await b.readPicture(pixels)];
}

/** Returns the share of the drawn pixels that differ in a trial. It is 0 for a trial in which nothing is drawn. */
async function shareChangedIn(inspector: PassInspector, trial: PassInspector): Promise<number> {
  const [before, after] = await comparablePictures(inspector, trial);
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
