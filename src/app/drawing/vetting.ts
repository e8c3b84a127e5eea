import type { Finding } from '../../explain/finding';
import { preflightProgram } from '../../explain/preflight';
import type { Renderer } from '../../render/renderer';
import type { Evaluator } from '../../scene/evaluator';
import type { Frame } from '../../scene/frame';
import type { FrameInputs } from '../../scene/names';
import { mayBeSlow, type ProgramCode, type Runnables } from '../../scene/runnable';
import type { Builds } from './builds';

export interface Evaluated {
  frame: Frame;
  /** One for each view. */
  evaluators: Evaluator[];
  runnables: Runnables;
  frameInputs: FrameInputs;
}

export interface Vetted extends Evaluated {
  runaways: Finding[];
  /** The same project and programs at another time. */
  at: (time: number) => Evaluated;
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

export type Evaluate = (runnables: Runnables, changes?: Partial<FrameInputs>) => Evaluated;

/** What a trial's textures get. Their own shaders may not have been tried yet. */
const TRIAL_PIXELS = 16 ** 2;

/** Evaluates a frame that is safe to draw large. A program whose loop runs away gives way to its last good version. */
export async function vetted(
  renderer: Renderer,
  builds: Builds,
  evaluate: Evaluate,
  history: TrialHistory,
): Promise<Vetted> {
  const { runaways, passed } = history;
  const evaluated = evaluate(builds.runnables(new Set(runaways.keys())));
  const isMoving = evaluated.evaluators.some(({ dependencies }) => dependencies.size > 0);
  const { passes } = evaluated.frame;
  const firstPass = (name: string): number =>
    passes.findIndex(({ draws }) => draws.some(({ program }) => program === name));
  const doubtful = [...evaluated.runnables]
    .filter(([, runnable]) => mayBeSlow(runnable))
    .sort(([a], [b]) => firstPass(a) - firstPass(b));
  const { frame } =
    doubtful.length && passes.some(({ target }) => target)
      ? evaluate(evaluated.runnables, { maxPixels: TRIAL_PIXELS })
      : evaluated;
  for (const [name, runnable] of doubtful) {
    const { code } = runnable;
    const isKnown = passed.has(code);
    if (isKnown && !isMoving) continue;
    const isCurrent = builds.isCurrent(name, runnable);
    const { runaway, pixelTime } = await preflightProgram(renderer, frame, name, runnable, !isKnown);
    if (!runaway && !isKnown) passed.set(code, pixelTime);
    if (!runaway) continue;
    runaways.set(code, isCurrent ? runaway : undefined);
    return vetted(renderer, builds, evaluate, history);
  }
  return {
    ...evaluated,
    at: (time) => evaluate(evaluated.runnables, { time }),
    runaways: builds.currentCode.flatMap((code) => runaways.get(code) ?? []),
    pixelTime: doubtful.length
      ? doubtful.reduce((sum, [, { code }]) => sum + (passed.get(code) ?? 0), 0)
      : undefined,
  };
}
