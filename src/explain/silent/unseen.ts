import type { Analysis } from '../../glsl/analysis';
import { symbolAt } from '../../glsl/scope';
import { SLOTS } from '../../glsl/translate/instrument';
import { builtInTypeNamed } from '../../glsl/types';
import { reachableUses } from '../../glsl/usage';
import { hasValue } from '../../render/readback';
import type { Draw } from '../../scene/frame';
import type { Finding } from '../finding';
import type { PassInspector } from '../pass-inspector';
import { lastWrite, nameOf, nodeProblem, type TimeSampler } from './time-sampler';
import { colorVariable } from './unwritten';

// Fragments that are made, and still leave no mark.

async function leavesFragments(
  inspector: PassInspector,
  draws: readonly Draw[],
  keepsDiscarded: boolean,
): Promise<boolean> {
  const words = await inspector.survey(draws, { slot: SLOTS.facts, keepsDiscarded });
  for (let pixel = 0; pixel < words.length / 4; pixel++) if (hasValue(words, pixel)) return true;
  return false;
}

const drawsOf = ({ draws }: PassInspector, { program }: Draw): Draw[] =>
  draws.filter((draw) => draw.program === program);

export async function allDiscarded(
  sampler: TimeSampler,
  draws: readonly Draw[],
): Promise<Finding | undefined> {
  const [draw] = draws;
  const { fragment } = sampler.inspector.runnable(draw).shaders;
  const discards = fragment.tokens.filter(({ text }) => text === 'discard');
  const isDiscarded = async (inspector: PassInspector): Promise<boolean> => {
    const [own, counts] = [drawsOf(inspector, draw), await inspector.fragments()];
    return !own.some((other) => counts.get(other)?.all) && !(await leavesFragments(inspector, own, false));
  };
  if (
    discards.length &&
    (await sampler.always(isDiscarded)) &&
    (await leavesFragments(sampler.inspector, draws, true))
  ) {
    const message = `${nameOf(draw)} is in view, but “discard” throws away every one of its fragments. Check the condition around it.`;
    return nodeProblem(draw, 'all-discarded', message, [], fragment, discards[0]);
  }
  const isClear = async (inspector: PassInspector): Promise<boolean> => {
    const counts = await inspector.fragments();
    const own = drawsOf(inspector, draw).flatMap((other) => counts.get(other) ?? []);
    return own.some(({ all }) => all) && own.every(({ all, transparent }) => all === transparent);
  };
  if (draw.state.blend === 'none' || !(await sampler.always(isClear))) return undefined;
  const message = `Blending is on, and every fragment of ${nameOf(draw)} has an alpha of 0, so none of it shows. Give the colour a fourth number above 0.`;
  return nodeProblem(
    draw,
    'all-discarded',
    message,
    [],
    fragment,
    lastWrite(fragment, colorVariable(fragment)?.name),
  );
}

/** What the colour is made from: nothing but constants, values that are only passed on, or some working. */
function sourceOf(fragment: Analysis): 'literal' | 'passed' | 'computed' {
  const uses = reachableUses(fragment);
  const isInput = (token: number): boolean => {
    const symbol = symbolAt(fragment, token);
    return symbol?.kind === 'variable'
      ? symbol.storage === 'uniform' || symbol.storage === 'input'
      : /^gl_(FragCoord|PointCoord|FrontFacing)/.test(fragment.tokens[token].text);
  };
  const inputs = uses.filter(
    ({ token, within }) =>
      isInput(token) && !(within === fragment.main && fragment.setting.prelude?.entryPoint),
  );
  if (!inputs.length) return 'literal';
  const hasWorking =
    uses.some(({ role, token }) => role === 'call' && !builtInTypeNamed(fragment.tokens[token].text)) ||
    fragment.tokens.some(({ text }) => /^[-+*/]=?$/.test(text));
  return hasWorking || inputs.some(({ symbol }) => symbol?.kind === 'variable' && symbol.storage === 'input')
    ? 'computed'
    : 'passed';
}

/** A background this bright sets black off. */
const LIGHT = 0.25;

/** Black that the user chose. It is a picture as long as the background is another colour. */
export async function isBlackOnPurpose(inspector: PassInspector): Promise<boolean> {
  const isLight = Math.max(...inspector.evaluator.view.background.slice(0, 3)) > LIGHT;
  const counts = await inspector.fragments();
  const shown = inspector.draws.filter((draw) => counts.get(draw)?.all);
  const isChosen = (draw: Draw): boolean => {
    const { fragment } = inspector.runnable(draw).shaders;
    const isMeshColor = isLight && draw.mesh.attribute('color').every((x, i) => i % 4 === 3 || x === 0);
    return isMeshColor || ['literal', ...(isLight ? ['passed'] : [])].includes(sourceOf(fragment));
  };
  return (await inspector.picture()).drawn > 2 && shown.length > 0 && shown.every(isChosen);
}

export async function sameAsBackground(inspector: PassInspector, draw: Draw): Promise<Finding> {
  const { fragment } = inspector.runnable(draw).shaders;
  const isBlack =
    (await inspector.picture()).drawn > 0 ||
    Math.max(...inspector.evaluator.view.background.slice(0, 3)) < 0.01;
  const message =
    isBlack && sourceOf(fragment) !== 'literal'
      ? `${nameOf(draw)} is drawn, but its colour comes out black all over. Pin a pixel to see on which line it becomes 0.`
      : `${nameOf(draw)} is drawn, but in the background’s own colour. Change one of the two.`;
  return nodeProblem(
    draw,
    'same-as-background',
    message,
    [],
    fragment,
    lastWrite(fragment, colorVariable(fragment)?.name),
  );
}
