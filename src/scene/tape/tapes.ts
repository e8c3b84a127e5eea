import { evaluateDraws, type DrawsOf } from '../evaluate-frame';
import type { Evaluator } from '../evaluator';
import type { LastGoodValues } from '../last-good';
import type { Runnables } from '../runnable';
import { play, record, type Recording } from './recording';
import { withCurrentSurfaces } from './surface-draws';

/** Recording costs more than evaluating a frame, so it waits until this many frames have had the same assumptions. */
const FRAMES_BEFORE_RECORDING = 3;

interface ViewTape {
  assumptions: readonly unknown[];
  recording: Recording | undefined;
  /** `framesLeft` counts down to the next recording, from `retryFrames`. */
  framesLeft: number;
  retryFrames: number;
}

/**
 * Returns the values that must stay the same for a recording to be valid. The camera, sliders and frame inputs may
 * change.
 */
function assumptionsOf({ project, view, graph }: Evaluator, runnables: Runnables): unknown[] {
  const { programs, assets, variables } = project;
  return [
    ...[graph, programs, assets, view.program, view.nodes, view.uniforms, view.state],
    ...runnables.values(),
    ...Object.entries(variables).flatMap(([name, variable]) => [
      name,
      typeof variable === 'string' && variable,
    ]),
  ];
}

/**
 * Returns a function with the same results as `evaluateDraws`, but several times faster for a large scene that is drawn
 * repeatedly. It leaves any frame with a problem to `evaluateDraws`.
 */
export function tapedDraws(lastGood: LastGoodValues): DrawsOf {
  const views: (ViewTape | undefined)[] = [];
  return (evaluator, runnables, earlierPass) => {
    const { index } = evaluator.view;
    const evaluate = (): ReturnType<DrawsOf> => evaluateDraws(evaluator, runnables, earlierPass);
    if (evaluator.quad) return evaluate();
    const assumptions = assumptionsOf(evaluator, runnables);
    let view = views[index];
    if (
      view?.assumptions.length !== assumptions.length ||
      view.assumptions.some((assumption, i) => assumption !== assumptions[i])
    )
      views[index] = view = {
        assumptions,
        recording: undefined,
        framesLeft: FRAMES_BEFORE_RECORDING,
        retryFrames: FRAMES_BEFORE_RECORDING,
      };
    const played = view.recording && play(view.recording, evaluator, earlierPass);
    if (played) {
      lastGood.defer(index, evaluate);
      return withCurrentSurfaces(played, evaluator);
    }
    const draws = evaluate();
    lastGood.defer(index, undefined);
    view.recording = undefined;
    if (--view.framesLeft <= 0 && !evaluator.problems.size) {
      view.recording = record(evaluator, runnables, draws);
      // The wait doubles each time, in case the scene's recordings keep failing.
      view.framesLeft = view.retryFrames *= 2;
    }
    return draws;
  };
}
