import { weakMemo } from '../../base/weak-memo';
import type { RenderState } from '../../project/render-state/registry';
import type { ExpandPass } from '../evaluate-frame';
import { sourcesOf, type Draw, type FramePass, type TargetLayout } from '../frame';
import type { Layer } from '../names';
import { levelsOf, type View } from '../views';
import { isMirrored, LayerEvaluator } from './layer-evaluator';
import { checkMemory, drawnLevels, turnsOf } from './limits';
import { codeForOutputs } from './output-code';
import { startsOf } from './starts';
import { fedSamplers, readingTurn } from './turns';

const NO_SAMPLERS: ReadonlySet<string> = new Set();
const CLEAR = [0, 0, 0, 0];

const isPlain = ({ repeat, depthFrom, colorFrom, target = {} }: View): boolean =>
  [
    repeat,
    depthFrom,
    colorFrom,
    target.outputs,
    target.cube,
    target.levels,
    target.scale,
    target.backgrounds,
  ].every((field) => field === undefined);

const rewound = weakMemo((state: RenderState): RenderState => ({
  ...state,
  frontFace: state.frontFace === 'cw' ? 'ccw' : 'cw',
}));

/**
 * Adds what a pass asks for beyond one drawing into one texture: turns, outputs, faces, levels, and a start from
 * another pass. The result is the last turn. Its own `draws` are those through the camera as written, for checks and
 * the Spaces view, and its texture is drawn from the layers of its layout.
 */
export const expandPass: ExpandPass = (evaluator, plain, runnables, earlierPass, evaluateOnce) => {
  const { view, canvas } = evaluator;
  if (isPlain(view)) return plain;
  const { outputs = 1, cube: isCube = false, backgrounds = [] } = view.target ?? {};
  if (!checkMemory(evaluator))
    return { ...plain, draws: [], target: plain.target && { ...plain.target, width: 1, height: 1 } };
  const turns = turnsOf(evaluator);
  const levels = Math.min(drawnLevels(evaluator), levelsOf(plain.target ?? plain.rectangle));
  const starts = startsOf(evaluator, plain, earlierPass);
  const fed = turns > 1 ? fedSamplers(evaluator, plain) : NO_SAMPLERS;
  const rewinds = isCube && isMirrored(evaluator);
  const faces = isCube ? [0, 1, 2, 3, 4, 5] : [undefined];
  const clearColors = starts.colors.map(
    (_, output) => backgrounds.at(output) ?? (output ? CLEAR : view.background),
  );

  const layerOf = (layer: Layer, before: FramePass | undefined): FramePass => {
    const start = starts.of(layer.face);
    if (!layer.turn && !layer.level && layer.face === undefined) return { ...plain, start };
    const own = new LayerEvaluator(evaluator, layer, before ? fed : NO_SAMPLERS);
    const pass = evaluateOnce(own);
    for (const input of own.dependencies) evaluator.dependencies.add(input);
    for (const [path, problem] of own.problems)
      if (!evaluator.problems.has(path)) evaluator.problems.set(path, problem);
    const draws = before ? readingTurn(pass.draws, view, fed, before) : pass.draws;
    const isRewound = rewinds && layer.face !== undefined;
    return {
      ...pass,
      start,
      draws: isRewound ? draws.map((draw) => ({ ...draw, state: rewound(draw.state) })) : draws,
    };
  };

  const forOutputs = (draw: Draw): Draw => {
    const runnable = runnables.get(draw.program ?? '');
    return runnable ? { ...draw, code: codeForOutputs(runnable, outputs) } : draw;
  };

  const turnOf = (turn: number, before: FramePass | undefined): FramePass => {
    const whole = layerOf({ turn, level: 0 }, before);
    const layers = faces.flatMap((face) =>
      Array.from({ length: levels }, (_, level) => {
        const pass = level || isCube ? layerOf({ turn, level, face }, before) : whole;
        return { face, level, pass: outputs > 1 ? { ...pass, draws: pass.draws.map(forOutputs) } : pass };
      }),
    );
    const layout: TargetLayout = {
      isCube,
      levels,
      turn,
      layers,
      outputs: starts.colors.map((source, output) => ({
        background: clearColors[output],
        startsAs: starts.isKept && before ? { kind: 'pass', pass: before, isDepth: false, output } : source,
      })),
    };
    const isOnScreen = !view.target && turn === turns - 1;
    const { width, height } = plain.rectangle;
    const { inspected } = canvas;
    const shown =
      inspected?.pass === view.index && turn === turns - 1 ? layerOf({ ...inspected, turn }, before) : whole;
    return {
      ...whole,
      draws: shown.draws,
      start: shown.start,
      isShown: isOnScreen,
      background: clearColors[0],
      target: isOnScreen
        ? undefined
        : { name: view.name, startsAs: undefined, width, height, ...plain.target, layout },
      turnBefore: before,
      otherSources: [
        ...(before ? sourcesOf([plain]) : []),
        ...starts.colors.filter((source) => source !== undefined),
      ],
    };
  };

  let pass = turnOf(0, undefined);
  for (let turn = 1; turn < turns; turn++) pass = turnOf(turn, pass);
  return pass;
};
