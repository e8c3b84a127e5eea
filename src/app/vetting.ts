import type { Finding } from '../explain/finding';
import { tryProgram } from '../explain/runaway';
import type { Renderer } from '../render/renderer';
import type { Evaluator } from '../scene/evaluator';
import type { Frame } from '../scene/frame';
import type { Moment } from '../scene/names';
import { mayBeSlow, type ProgramCode, type Runnables } from '../scene/runnable';
import type { Builds } from './builds';

export interface Evaluated {
  frame: Frame;
  /** One for each view. */
  evaluators: Evaluator[];
  runnables: Runnables;
  moment: Moment;
}

export interface Vetted extends Evaluated {
  runaways: Finding[];
  /** Milliseconds for each pixel, as far as trials tell. Undefined when no program may be slow. */
  pixelTime: number | undefined;
}

/** What trials have shown, for as long as the project stays the same. */
export interface TrialHistory {
  /** With no finding where the code is no longer the program's text. */
  runaways: Map<ProgramCode, Finding | undefined>;
  /** With the time that a pixel takes. */
  passed: Map<ProgramCode, number>;
}

/** Evaluates a frame that is safe to draw large. A program whose loop runs away gives way to its last good version. */
export async function vetted(
  renderer: Renderer,
  builds: Builds,
  evaluate: (runnables: Runnables) => Evaluated,
  history: TrialHistory,
): Promise<Vetted> {
  const { runaways, passed } = history;
  const evaluated = evaluate(builds.runnables(new Set(runaways.keys())));
  const isMoving = evaluated.evaluators.some(({ follows }) => follows.size > 0);
  const doubtful = [...evaluated.runnables].filter(([, runnable]) => mayBeSlow(runnable));
  for (const [name, runnable] of doubtful) {
    const { code } = runnable;
    const isKnown = passed.has(code);
    if (isKnown && !isMoving) continue;
    const isCurrent = builds.isCurrent(name, runnable);
    const { runaway, pixelTime } = await tryProgram(renderer, evaluated.frame, name, runnable, !isKnown);
    if (!runaway && !isKnown) passed.set(code, pixelTime);
    if (!runaway) continue;
    runaways.set(code, isCurrent ? runaway : undefined);
    return vetted(renderer, builds, evaluate, history);
  }
  return {
    ...evaluated,
    runaways: [...runaways.values()].filter((finding) => finding !== undefined),
    pixelTime: doubtful.length
      ? doubtful.reduce((sum, [, { code }]) => sum + (passed.get(code) ?? 0), 0)
      : undefined,
  };
}
