import { deepEqual } from 'fast-equals';
import { mostUsefulFirst } from '../explain/report';
import type { Project } from '../project/types';
import { unknownFields } from '../project/unknown-fields';
import type { Renderer } from '../render/renderer';
import { Evaluator } from '../scene/evaluator';
import { evaluateFrame, type Frame } from '../scene/frame';
import { LastGoodValues } from '../scene/last-good';
import type { Moment } from '../scene/names';
import { Builds } from './builds';
import { currentTime } from './clock';
import { journalUnsaved } from './documents';
import { guardedDraw, isGpuBusy } from './hang-guard';
import { currentProject, store } from './store';
import { canvasHost, liveRenderer } from './surface';

let session = { document: store.getState().document, builds: new Builds(), lastGood: new LastGoodValues() };
let size: { width: number; height: number } | undefined;
/** As fractions of the canvas, from its bottom left. */
let mouse = [0.5, 0.5];
let drawn: { frame: Frame; project: Project; renderer: Renderer } | undefined;
let isScheduled = false;
let isOwed = false;
let followsMouse = false;
let announceFirstPicture: () => void;

/** Settles once there has been a chance to draw, which is when the editor may start loading. */
export const firstPicture: Promise<void> = new Promise((resolve) => (announceFirstPicture = resolve));

function currentSession(): typeof session {
  const { document } = store.getState();
  if (session.document !== document)
    session = { document, builds: new Builds(), lastGood: new LastGoodValues() };
  return session;
}

/** An evaluator of what the canvas shows now. */
export function liveEvaluator(): Evaluator {
  const { width, height } = size ?? { width: 512, height: 512 };
  const { temporaryCamera } = store.getState();
  const project = temporaryCamera ? { ...currentProject(), camera: temporaryCamera } : currentProject();
  const moment = { time: currentTime(), width, height, mouse: [mouse[0] * width, mouse[1] * height] };
  return new Evaluator(project, moment, currentSession().lastGood);
}

/** Compiles what changed, evaluates the live frame and publishes the problems. */
export function refresh(renderer: Renderer): { frame: Frame; evaluator: Evaluator } {
  const { builds } = currentSession();
  const evaluator = liveEvaluator();
  builds.update(evaluator.project, renderer);
  const frame = evaluateFrame(evaluator, builds.runnables);
  const problems = mostUsefulFirst([
    ...builds.problems,
    ...evaluator.problems.values(),
    ...unknownFields(evaluator.project),
  ]);
  const state = store.getState();
  const { stalePrograms } = builds;
  if (!deepEqual([problems, stalePrograms], [state.problems, state.stalePrograms]))
    store.setState({ problems, stalePrograms });
  return { frame, evaluator };
}

/** A frame that depends on nothing but the project and the moment. */
export function repeatableFrame(moment: Moment): Frame {
  const { builds, lastGood } = currentSession();
  return evaluateFrame(new Evaluator(currentProject(), moment, lastGood.forShots()), builds.runnables);
}

function isOnCanvas({ draws, ...rest }: Frame, renderer: Renderer): boolean {
  if (drawn?.renderer !== renderer) return false;
  const { draws: old, ...oldRest } = drawn.frame;
  return (
    deepEqual(rest, oldRest) &&
    draws.length === old.length &&
    draws.every(({ mesh, ...draw }, i) => mesh === old[i].mesh && deepEqual({ ...draw, mesh }, old[i]))
  );
}

function tick(): void {
  isScheduled = false;
  const renderer = liveRenderer();
  const { held, playing, document } = store.getState();
  // Nothing is queued behind an unfinished frame, so a slow or hung GPU never blocks the page.
  isOwed = isGpuBusy();
  if (held) announceFirstPicture();
  if (!renderer || !size || held || isOwed) return;
  const project = currentProject();
  const isNew = project !== drawn?.project;
  if (isNew) journalUnsaved();
  const { frame, evaluator } = refresh(renderer);
  followsMouse = evaluator.follows.has('mouse');
  if (playing && evaluator.follows.has('time')) schedule();
  if (isOnCanvas(frame, renderer)) return;
  const { gl } = renderer;
  if (gl.canvas.width !== frame.width) gl.canvas.width = frame.width;
  if (gl.canvas.height !== frame.height) gl.canvas.height = frame.height;
  drawn = { frame, project, renderer };
  guardedDraw(
    gl,
    document.key,
    isNew,
    () => renderer.draw(frame),
    () => {
      announceFirstPicture();
      if (isOwed) schedule();
    },
  );
}

function schedule(): void {
  if (!isScheduled) requestAnimationFrame(tick);
  isScheduled = true;
}

export function setMouse(x: number, y: number): void {
  mouse = [x, y];
  if (followsMouse) schedule();
}

function measure(): void {
  const { width, height } = canvasHost.getBoundingClientRect();
  if (width && height)
    size = {
      width: Math.round(width * devicePixelRatio) || 1,
      height: Math.round(height * devicePixelRatio) || 1,
    };
  schedule();
}

/** Moving the window to another screen changes the density without changing the size. */
function watchDensity(): void {
  measure();
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchDensity, {
    once: true,
  });
}

export function startFrameLoop(): void {
  store.subscribe(schedule);
  new ResizeObserver(measure).observe(canvasHost);
  watchDensity();
}
