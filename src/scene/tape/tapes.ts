import { evaluateDraws, type DrawsOf } from '../evaluate-frame';
import type { Evaluator } from '../evaluator';
import type { LastGoodValues } from '../last-good';
import type { Runnables } from '../runnable';
import { play, record, type Recording } from './recording';

/** Recording costs more than a frame, and so waits until this many have had the same inputs. */
const PATIENCE = 3;

interface OfView {
  inputs: readonly unknown[];
  recording: Recording | undefined;
  /** Frames until the next recording, and how many that was at first. */
  wait: number;
  patience: number;
}

/** What a recording takes for granted. The camera, the sliders and the moment are not among it. */
function inputsOf({ project, view }: Evaluator, runnables: Runnables): unknown[] {
  const { scene, programs, assets, variables } = project;
  return [
    ...[scene, programs, assets, view.program, view.nodes, view.uniforms],
    ...runnables.values(),
    ...Object.entries(variables).flatMap(([name, variable]) => [
      name,
      typeof variable === 'string' && variable,
    ]),
  ];
}

/**
 * Gives the same draws as `evaluateDraws`, several times faster for a large scene that is drawn again and again.
 * A frame with a problem is always left to that.
 */
export function tapedDraws(lastGood: LastGoodValues): DrawsOf {
  const views: (OfView | undefined)[] = [];
  return (evaluator, runnables, earlier) => {
    const { index } = evaluator.view;
    const evaluate = (): ReturnType<DrawsOf> => evaluateDraws(evaluator, runnables, earlier);
    if (evaluator.quad) return evaluate();
    const inputs = inputsOf(evaluator, runnables);
    let view = views[index];
    if (view?.inputs.length !== inputs.length || view.inputs.some((input, i) => input !== inputs[i]))
      views[index] = view = { inputs, recording: undefined, wait: PATIENCE, patience: PATIENCE };
    const played = view.recording && play(view.recording, evaluator, earlier);
    if (played) {
      lastGood.owe(index, evaluate);
      return played;
    }
    const draws = evaluate();
    lastGood.owe(index, undefined);
    view.recording = undefined;
    if (--view.wait <= 0 && !evaluator.problems.size) {
      view.recording = record(evaluator, runnables, draws);
      // For a scene whose recordings keep failing.
      view.wait = view.patience *= 2;
    }
    return draws;
  };
}
