import { poseOverrideFor, type Playback } from '../guides/composition';
import { passesOf } from '../project/passes';
import type { Project } from '../project/types';
import { evaluateFrame, type DrawsOf } from '../scene/evaluate-frame';
import { Evaluator, type PoseOverride } from '../scene/evaluator';
import type { Frame } from '../scene/frame';
import type { LastGood } from '../scene/last-good';
import type { Dependency, FrameInputs } from '../scene/names';
import type { Runnables } from '../scene/runnable';

/** A frame, with all that it was made from. */
export interface EvaluatedFrame {
  frame: Frame;
  /** One for each pass. */
  evaluators: Evaluator[];
  runnables: Runnables;
  frameInputs: FrameInputs;
}

/** Evaluates one project with the given programs. `changes` replace some of the frame's inputs. */
export type Evaluate = (runnables: Runnables, changes?: Partial<FrameInputs>) => EvaluatedFrame;

export function evaluationOf(
  project: Project,
  base: FrameInputs,
  lastGood: LastGood,
  playback?: Playback,
  drawsOf?: DrawsOf,
): Evaluate {
  return (runnables, changes) => {
    const frameInputs = { ...base, ...changes };
    const evaluators = passesOf(project).map((_, pass) => {
      const make = (posing?: PoseOverride): Evaluator =>
        new Evaluator(project, frameInputs, lastGood, pass, posing);
      return make(playback && poseOverrideFor(make(), playback));
    });
    const frame = evaluateFrame(evaluators, frameInputs, runnables, drawsOf);
    return { evaluators, runnables, frameInputs, frame };
  };
}

export const dependsOn = ({ evaluators }: EvaluatedFrame, dependency: Dependency): boolean =>
  evaluators.some(({ dependencies }) => dependencies.has(dependency));
