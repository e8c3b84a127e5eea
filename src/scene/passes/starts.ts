import { didYouMean } from '../../expression/spelling';
import { IDENTITY, inverse } from '../../math/matrix';
import type { EarlierPassLookup } from '../draws';
import type { Evaluator } from '../evaluator';
import type { FramePass, PassStart, TextureSource } from '../frame';
import { previousFrameTexture } from '../sampling';
import type { View } from '../views';
import { reportPass } from './limits';

// What a pass starts with in place of a cleared picture: another pass's depth or colour, or its own last frame.

type StartField = 'depthFrom' | 'colorFrom';

/** Returns why one pass cannot start with the depth or the colour of another, or undefined if it can. */
export function startFault(view: View, field: StartField, source: View): string | undefined {
  if (source.index >= view.index)
    return `“${source.name}” is not drawn before it. Move one of them in the Passes tab`;
  if (!source.target?.cube !== !view.target?.cube) return 'only one of the two draws a cube';
  return field === 'colorFrom' && view.target && !source.target
    ? `“${source.name}” draws to the screen. Give it a texture in the Passes tab`
    : undefined;
}

function sourceOf(evaluator: Evaluator, field: StartField): View | undefined {
  const { view, views } = evaluator;
  const name = view[field];
  if (name === undefined) return undefined;
  const source = views.find((other) => other.name === name);
  const fault = source ? startFault(view, field, source) : 'no pass has that name';
  if (!fault) return source;
  const part = field === 'depthFrom' ? 'depth' : 'colour';
  const hint = source
    ? ''
    : didYouMean(
        name,
        views.map((other) => other.name),
      );
  reportPass(evaluator, field, `“${view.name}” cannot start with the ${part} of “${name}”: ${fault}.${hint}`);
  return undefined;
}

export interface Starts {
  /** For the pass as a whole, or for one face of its cube. */
  of(face?: number): PassStart | undefined;
  /** The texture that each output starts as. An output without one is cleared. */
  colors: (TextureSource | undefined)[];
  /** True when `colors` are the pass's own, from the frame before. */
  isKept: boolean;
}

export function startsOf(
  evaluator: Evaluator,
  { clipToGl }: FramePass,
  earlierPass: EarlierPassLookup,
): Starts {
  const { view } = evaluator;
  const [depth, color] = [sourceOf(evaluator, 'depthFrom'), sourceOf(evaluator, 'colorFrom')];
  const isKept = !color && view.target?.keep === true;
  const colors = Array.from({ length: view.target?.outputs ?? 1 }, (_, output): TextureSource | undefined => {
    if (isKept) return previousFrameTexture(evaluator, view, false, output).source;
    return color?.target && output < (color.target.outputs ?? 1)
      ? { kind: 'pass', pass: earlierPass(color.index), isDepth: false, output }
      : undefined;
  });
  const of = (face?: number): PassStart | undefined => {
    if (!depth && !color) return undefined;
    const whole = depth && earlierPass(depth.index);
    const source =
      whole?.target?.layout?.layers.find((layer) => face !== undefined && layer.face === face)?.pass ?? whole;
    return {
      fromGl: inverse(clipToGl) ?? IDENTITY,
      depth: source ? [...(source.start?.depth ?? []), source] : [],
      color: color && !view.target?.cube ? colors[0] : undefined,
      keepsCanvas: color !== undefined && !color.target,
    };
  };
  return { of, colors, isKept };
}
