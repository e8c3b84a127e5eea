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

/** The shares of the drawn pixels that differ by more than some levels out of 255. */
export interface Change {
  brighter: (levels: number) => number;
  either: (levels: number) => number;
}

/** A trial in which nothing is drawn counts as no change. */
export async function changeBetween(inspector: PassInspector, trial: PassInspector): Promise<Change> {
  const [before, after] = await comparablePictures(inspector, trial);
  // The picture is drawn larger when it seems empty, so only one of the two was.
  if (after.drawn && before.colors.length !== after.colors.length)
    return { brighter: () => Number(after.colored > SPECK_PIXELS), either: () => 1 };
  const steps: number[] = [];
  for (let i = 0; after.drawn && i < before.colors.length; i += 4) {
    const channels = [0, 1, 2].map((c) => after.colors[i + c] - before.colors[i + c]);
    steps.push(channels.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
  }
  const drawn = Math.max(before.drawn, after.drawn, 1);
  return {
    brighter: (levels) => steps.filter((step) => step > levels).length / drawn,
    either: (levels) => steps.filter((step) => Math.abs(step) > levels).length / drawn,
  };
}

export const shareChangedBy = async (inspector: PassInspector, edit: Edit): Promise<number> =>
  (await changeBetween(inspector, inspector.afterEdit(edit))).either(COLOR_TOLERANCE);

export const differsVisibly = async (inspector: PassInspector, trial: PassInspector): Promise<boolean> =>
  (await changeBetween(inspector, trial)).either(COLOR_TOLERANCE) >= MIN_CHANGED_SHARE;

export const changesPicture = (inspector: PassInspector, edit: Edit): Promise<boolean> =>
  differsVisibly(inspector, inspector.afterEdit(edit));

/** Returns true when an edit changes the picture now, or at some time or pointer position to come. */
export const everChangesPicture = async (timeSampler: TimeSampler, edit: Edit): Promise<boolean> =>
  !(await timeSampler.always(async (inspector) => !(await changesPicture(inspector, edit))));
