import type { Problem } from '../../project/problem';
import { gpuFinished } from '../../render/fence';
import { drawnBy } from '../../scene/drawn';
import { liveProject, refresh } from '../drawing/evaluation';
import { currentSession } from '../drawing/session';
import { resultSurface } from '../drawing/surface';
import type { Vetted } from '../drawing/vetting';
import { isDragging } from '../state/dragging';
import { edit } from '../state/editing';
import { currentProject, notify, store } from '../state/store';
import { compileHeld } from '../teaching/presenting';
import { listedFindings, publishExamined } from './problems';

// When the checks for silent mistakes run: once the user has paused, and never at the cost of an edit.

/** Milliseconds: the pause after an edit, and the time between checks of a picture that moves by itself. */
const PAUSE = 350;
const WHILE_MOVING = 4000;

let running: { stop: AbortController; done: Promise<Vetted | undefined> } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

async function check(signal: AbortSignal): Promise<Vetted | undefined> {
  const [checks, renderer] = await Promise.all([
    // The notice says so if it cannot be fetched, and the compiler's problems are still listed.
    import('../../explain/silent/examine').catch(() => undefined),
    resultSurface.rendererWhenReady(),
  ]);
  const live = await refresh(renderer);
  // Compiling would hold the page up for as long as the GPU is still drawing.
  await gpuFinished(renderer.gl);
  if (signal.aborted) return undefined;
  if (!checks) return live;
  const { builds, timeline } = currentSession();
  const { runnables, evaluators, frame } = live;
  const frameInputs = evaluators.some(({ dependencies }) => dependencies.has('feedback'))
    ? { ...live.frameInputs, time: timeline.time }
    : live.frameInputs;
  const project = liveProject();
  const isBroken = (name: string): boolean => {
    const runnable = runnables.get(name);
    return !(runnable && builds.isCurrent(name, runnable)) && drawnBy(project, name).length > 0;
  };
  const excused = new Set(Object.keys(project.programs).filter(isBroken));
  try {
    const findings = await checks.examine(
      { renderer, signal },
      { project, runnables, excused, frameInputs, frame, isPlaying: store.getState().playing },
    );
    // A lost context reads as an empty picture.
    if (signal.aborted || renderer !== resultSurface.renderer) return undefined;
    publishExamined(currentProject(), findings);
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  }
  if (store.getState().playing && evaluators.some(({ dependencies }) => dependencies.has('time')))
    checkAfter(WHILE_MOVING, false);
  return live;
}

/** Settles once every check has run on the project as it is now. */
export async function checked(): Promise<Vetted> {
  for (;;) {
    if (!running) {
      clearTimeout(timer);
      const stop = new AbortController();
      running = { stop, done: check(stop.signal) };
    }
    const own = running;
    const live = await own.done.catch((error: unknown) => {
      if (running === own) running = undefined;
      throw error;
    });
    if (live && running === own) return live;
    if (running === own) running = undefined;
  }
}

function checkAfter(delay: number, isOutdated: boolean = true): void {
  if (isOutdated) {
    running?.stop.abort();
    running = undefined;
  }
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (isDragging() || document.hidden || store.getState().held || store.getState().isOffScreen)
      return checkAfter(PAUSE, false);
    const stop = new AbortController();
    running?.stop.abort();
    running = { stop, done: check(stop.signal) };
  }, delay);
}

const INPUTS = ['playing', 'temporaryCamera', 'contextLost', 'pausedAt', 'heldCode', 'runningCode'] as const;

export function startChecks(): void {
  store.subscribe((state, before) => {
    if (
      state.history.present !== before.history.present ||
      INPUTS.some((input) => state[input] !== before[input])
    )
      checkAfter(PAUSE);
  });
  // What is off screen depends on the picture's shape.
  new ResizeObserver(() => checkAfter(PAUSE)).observe(resultSurface.host);
  checkAfter(PAUSE);
}

/** Applies a fix as one undo step. The problem is looked up anew, so that a fix never works on text that has since changed. */
export async function applyFix(
  { code, program, node, path, line, fixes }: Problem,
  index: number,
): Promise<boolean> {
  compileHeld();
  await checked();
  const alike = listedFindings().filter(
    (other) => other.code === code && other.program === program && other.node === node && other.path === path,
  );
  const finding = alike.find((other) => other.line === line) ?? alike.at(0);
  const fix = finding?.fixes.find(({ title }) => title === fixes[index]) ?? finding?.fixes.at(index);
  if (!fix) notify('That problem has gone since it was listed, so nothing was changed.');
  else {
    store.setState({ temporaryCamera: undefined });
    edit(fix.edit);
  }
  return fix !== undefined;
}
