import type { Draw } from '../../scene/frame';
import { frameAt } from '../../scene/names';
import { SPECK_PIXELS, type PassInspector } from '../pass-inspector';
import { colorSourceOf } from './color-output';
import type { TimeSampler } from './time-sampler';

/** A feedback pass may grow out of an empty picture for this many frames, which is two seconds. */
const FRAMES_TO_GROW = 120;

/** Black is visible against a background with a channel above this. */
const LIGHT_BACKGROUND = 0.25;

/**
 * Returns true when all that is drawn is a black that the user chose. That counts as a picture if the background has
 * another colour.
 */
async function isBlackOnPurpose(inspector: PassInspector): Promise<boolean> {
  const isLight = Math.max(...inspector.evaluator.view.background.slice(0, 3)) > LIGHT_BACKGROUND;
  const counts = await inspector.fragmentCounts();
  const shown = inspector.draws.filter((draw) => counts.get(draw)?.all);
  const isChosen = (draw: Draw): boolean => {
    const { fragment } = inspector.runnable(draw).shaders;
    const isMeshColor = isLight && draw.mesh.attribute('color').every((x, i) => i % 4 === 3 || x === 0);
    return isMeshColor || ['literal', ...(isLight ? ['passed'] : [])].includes(colorSourceOf(fragment));
  };
  return (await inspector.picture()).drawn > SPECK_PIXELS && shown.length > 0 && shown.every(isChosen);
}

const USER_INPUTS = ['mouse', 'keys', 'microphone'] as const;

/**
 * Returns true for a pass that draws, and whose colours may come from later frames: it reads pixels back, or it has
 * feedback and is young or follows the user.
 */
async function mayStillGrow(inspector: PassInspector): Promise<boolean> {
  const { dependencies, frameInputs, pixelReads } = inspector.evaluator;
  const mayChange =
    USER_INPUTS.some((input) => dependencies.has(input)) || frameAt(frameInputs.time) < FRAMES_TO_GROW;
  return (
    (pixelReads.length > 0 || (dependencies.has('feedback') && mayChange)) && (await inspector.hasFragments())
  );
}

/** Returns true when a pass's picture is empty, stays empty, and is not meant to be. */
export async function isEmptyByMistake(timeSampler: TimeSampler): Promise<boolean> {
  const { inspector } = timeSampler;
  return (
    !(await mayStillGrow(inspector)) &&
    (await timeSampler.always((sample) => sample.isEmpty())) &&
    !(await isBlackOnPurpose(inspector))
  );
}
