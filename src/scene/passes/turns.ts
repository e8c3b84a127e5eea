import { weakMemo } from '../../base/weak-memo';
import type { Uniform } from '../../glsl/interface';
import type { Evaluator } from '../evaluator';
import type { Draw, FramePass, Sampling, TextureSource } from '../frame';
import type { View } from '../views';
import { reportPass } from './limits';

// In a pass that repeats, each turn reads the turn before.

const isOwnFeedback = (source: TextureSource, { target, name }: View): boolean =>
  source.kind === 'previous' && source.pass === (target && name);

const isDrawn = (source: TextureSource): source is Extract<TextureSource, { kind: 'pass' | 'previous' }> =>
  source.kind === 'pass' || source.kind === 'previous';

/** Returns the samplers of a pass that could read its own texture. */
function fittingSamplers({ target }: View, { draws }: FramePass): Draw['textures'] {
  const type = target?.cube ? 'samplerCube' : 'sampler2D';
  return [...new Set(draws.map(({ textures }) => textures))]
    .flat()
    .filter(([uniform]) => uniform.type.name === type);
}

/**
 * Returns the samplers that read the turn before: the one that the pass names, or else those that read its own last
 * frame, or else the first that reads a pass's colour, or else the first.
 */
export function fedSamplers(evaluator: Evaluator, pass: FramePass): Set<string> {
  const { view } = evaluator;
  const samplers = fittingSamplers(view, pass);
  const reading = (test: (source: TextureSource) => boolean): string[] =>
    samplers.flatMap(([{ name }, [{ source }]]) => (test(source) ? name : []));
  const [all, own] = [reading(() => true), reading((source) => isOwnFeedback(source, view))];
  const { repeatSampler } = view;
  if (repeatSampler !== undefined && all.includes(repeatSampler)) return new Set([repeatSampler, ...own]);
  if (repeatSampler !== undefined && pass.draws.length)
    reportPass(
      evaluator,
      'repeatSampler',
      `“${view.name}” uses no sampler named ${repeatSampler} that could read the turn before.`,
      true,
    );
  return new Set(
    own.length ? own : [...reading((source) => isDrawn(source) && !source.isDepth), ...all].slice(0, 1),
  );
}

/** Returns the draws with the turn before in place of what the fed samplers are bound to. */
export function readingTurn(
  draws: readonly Draw[],
  view: View,
  fed: ReadonlySet<string>,
  before: FramePass,
): Draw[] {
  const redirected = (sampling: Sampling): Sampling => {
    const { source } = sampling;
    const own = isDrawn(source) && isOwnFeedback(source, view) ? source : undefined;
    return {
      ...sampling,
      flip: sampling.flip || !isDrawn(source),
      source: { kind: 'pass', pass: before, isDepth: own?.isDepth ?? false, output: own?.output },
    };
  };
  const texturesOf = weakMemo((textures: Draw['textures']) =>
    textures.map(([uniform, samplings]): [Uniform, Sampling[]] => [
      uniform,
      fed.has(uniform.name) ? samplings.with(0, redirected(samplings[0])) : samplings,
    ]),
  );
  return draws.map((draw) => ({ ...draw, textures: texturesOf(draw.textures) }));
}
