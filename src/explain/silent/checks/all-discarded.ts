import { SLOTS } from '../../../glsl/translate/instrument';
import { hidesAlphaZero } from '../../../project/render-state/blend-effects';
import { hasValue } from '../../../render/readback';
import type { Draw } from '../../../scene/frame';
import type { Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject, SilentCheck } from '../check';
import { lastColorWrite } from '../color-output';
import { drawFinding, quotedName } from '../draw-finding';

// Finds a program whose fragments are all discarded, or all blended with an alpha of 0.

async function leavesFragments(
  inspector: PassInspector,
  draws: readonly Draw[],
  keepsDiscarded: boolean,
): Promise<boolean> {
  const words = await inspector.readInstrumented(draws, { slot: SLOTS.facts, keepsDiscarded });
  for (let pixel = 0; pixel < words.length / 4; pixel++) if (hasValue(words, pixel)) return true;
  return false;
}

const drawsOf = ({ draws }: PassInspector, { program }: Draw): Draw[] =>
  draws.filter((draw) => draw.program === program);

async function allDiscarded({
  inspector,
  timeSampler,
  draw,
  draws,
}: ProgramSubject): Promise<Finding | undefined> {
  const { fragment } = inspector.runnable(draw).shaders;
  const discards = fragment.tokens.filter(({ text }) => text === 'discard');
  const isDiscarded = async (sample: PassInspector): Promise<boolean> => {
    const [own, counts] = [drawsOf(sample, draw), await sample.fragmentCounts()];
    return !own.some((other) => counts.get(other)?.all) && !(await leavesFragments(sample, own, false));
  };
  if (
    discards.length &&
    (await timeSampler.always(isDiscarded)) &&
    (await leavesFragments(inspector, draws, true))
  ) {
    const message = `${quotedName(draw)} is in view, but “discard” throws away every one of its fragments. Check the condition around it.`;
    return drawFinding(draw, 'all-discarded', message, [], fragment, discards[0]);
  }
  const isTransparent = async (sample: PassInspector): Promise<boolean> => {
    const counts = await sample.fragmentCounts();
    const own = drawsOf(sample, draw).flatMap((other) => counts.get(other) ?? []);
    return own.some(({ all }) => all) && own.every(({ all, transparent }) => all === transparent);
  };
  if (!draws.every(({ state }) => hidesAlphaZero(state.blend)) || !(await timeSampler.always(isTransparent)))
    return undefined;
  const message = `Blending is on, and every fragment of ${quotedName(draw)} has an alpha of 0, so none of it shows. Give the colour a fourth number above 0.`;
  return drawFinding(draw, 'all-discarded', message, [], fragment, lastColorWrite(fragment));
}

export default [
  {
    codes: ['all-discarded'],
    group: 'fragment',
    // A pass that keeps its earlier frames may add nothing to them.
    when: ({ inspector }) => !inspector.evaluator.view.target?.keep,
    mayComeFromInputs: true,
    run: allDiscarded,
  },
] satisfies SilentCheck[];
