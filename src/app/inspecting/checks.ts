import { debounced, type Debounced } from '../../base/scheduling';
import type { Engine } from '../../engine/engine';
import { dependsOn } from '../../engine/evaluation';
import type { PreparedFrame } from '../../engine/preflight';
import type { Fix } from '../../explain/finding';
import type { ExaminedProject } from '../../explain/silent/examine';
import type { Problem } from '../../project/problem';
import type { Project } from '../../project/types';
import { gpuFinished } from '../../render/fence';
import { drawnBy } from '../../scene/program-use';
import type { Preview } from '../drawing/preview';
import type { Surface } from '../drawing/surface';
import type { Store } from '../state/store';
import type { Problems } from './problems';

interface ChecksContext {
  store: Store;
  preview: Preview;
  problems: Problems;
  resultSurface: Surface;
}

interface CheckRun {
  stop: AbortController;
  /** Gives undefined if the run was stopped. */
  done: Promise<PreparedFrame | undefined>;
}

/** Milliseconds: the pause after an edit, and the time between checks of a picture that moves by itself. */
const PAUSE = 350;
const WHILE_MOVING = 4000;

/** The state, besides the project, that the checks' results depend on. */
const INPUTS = ['playing', 'temporaryCamera', 'contextLost', 'pausedAt', 'heldCode', 'runningCode'] as const;

/** Decides when the checks for silent mistakes run: once the user has paused, and never at the cost of an edit. */
export class Checks {
  private run: CheckRun | undefined;
  private readonly runLater: Debounced = debounced(() => this.runIfIdle(), PAUSE);

  constructor(private readonly app: ChecksContext) {}

  start(): void {
    const restart = (): void => {
      this.run?.stop.abort();
      this.run = undefined;
      this.runLater();
    };
    this.app.store.subscribe((state, before) => {
      if (
        state.history.present !== before.history.present ||
        INPUTS.some((input) => state[input] !== before[input])
      )
        restart();
    });
    // What is off screen depends on the picture's shape.
    new ResizeObserver(restart).observe(this.app.resultSurface.host);
    restart();
  }

  /** Settles once every check has run on the project as it is now. */
  async finished(): Promise<PreparedFrame> {
    this.app.preview.engine.context.tryAgain();
    for (;;) {
      const run = this.run ?? this.startRun();
      const prepared = await run.done.catch((error: unknown) => {
        if (this.run === run) this.run = undefined;
        throw error;
      });
      if (prepared && this.run === run) return prepared;
      if (this.run === run) this.run = undefined;
    }
  }

  /** Returns a problem's fixes. It is looked up anew, so that a fix never works on text that has since changed. */
  async fixesOf({ code, program, node, path, line, fixes }: Problem): Promise<(Fix | undefined)[]> {
    await this.finished();
    const alike = this.app.problems.listed.filter(
      (other) =>
        other.code === code && other.program === program && other.node === node && other.path === path,
    );
    const finding = alike.find((other) => other.line === line) ?? alike.at(0);
    return fixes.map(
      (wanted, i) => finding?.fixes.find(({ title }) => title === wanted) ?? finding?.fixes.at(i),
    );
  }

  /** Applies a fix as one undo step. */
  async applyFix(problem: Problem, index: number): Promise<boolean> {
    const { store } = this.app;
    store.compileHeld();
    const fix = (await this.fixesOf(problem)).at(index);
    if (!fix) store.notify('That problem has gone since it was listed, so nothing was changed.');
    else {
      store.setTemporaryCamera(undefined);
      store.edit(fix.edit);
    }
    return fix !== undefined;
  }

  private runIfIdle(): void {
    const { store } = this.app;
    const { hungLastTime, isOffScreen, contextLost } = store.getState();
    if (store.isDragging() || document.hidden || hungLastTime || isOffScreen || contextLost) this.runLater();
    else this.startRun();
  }

  private startRun(): CheckRun {
    this.runLater.cancel();
    this.run?.stop.abort();
    const stop = new AbortController();
    return (this.run = { stop, done: this.check(stop.signal) });
  }

  private async check(signal: AbortSignal): Promise<PreparedFrame | undefined> {
    const { store, preview, problems } = this.app;
    // If the checks cannot be fetched, a notice says so, and the compiler's problems are still listed.
    const checks = await import('../../explain/silent/examine').catch(() => undefined);
    const prepared = await preview.prepare();
    const { renderer } = prepared;
    // Compiling would hold the page up for as long as the GPU is still drawing.
    await gpuFinished(renderer.gl);
    if (signal.aborted) return undefined;
    if (!checks) return prepared;
    try {
      const subject = checkSubject(preview.engine, preview.project, prepared);
      const findings = await checks.examine({ renderer, signal }, subject);
      // A lost context reads as an empty picture.
      if (signal.aborted || renderer !== preview.engine.context.renderer) return undefined;
      problems.setCheckFindings(findings);
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    }
    if (store.getState().playing && dependsOn(prepared, 'time')) this.runLater(WHILE_MOVING);
    return prepared;
  }
}

function checkSubject(
  { programs, timeline }: Engine,
  project: Project,
  prepared: PreparedFrame,
): ExaminedProject {
  const { runnables, frame } = prepared;
  const frameInputs = dependsOn(prepared, 'feedback')
    ? { ...prepared.frameInputs, time: timeline.time }
    : prepared.frameInputs;
  const isBroken = (name: string): boolean => {
    const runnable = runnables.get(name);
    return !(runnable && programs.isCurrent(name, runnable)) && drawnBy(project, name).length > 0;
  };
  const excused = new Set(Object.keys(project.programs).filter(isBroken));
  return { project, runnables, excused, frameInputs, frame };
}
