import type { Project } from '../../project/types';
import type { Dependency } from '../../scene/evaluator';
import { presented } from '../../scene/frame';
import { frameAt, startOfFrame } from '../../scene/names';
import { probeFrame } from '../inspecting/probe-loop';
import { traceLive } from '../inspecting/tracing';
import { currentTime, setTime } from '../state/clock';
import { isDragging } from '../state/dragging';
import { agePress } from '../state/pointer';
import { currentProject, store } from '../state/store';
import { isMoving } from '../state/tween';
import type { Builds } from './builds';
import { canvasSize, livePlayback, refresh } from './evaluation';
import { guardedDraw, isGpuBusy } from './hang-guard';
import { showVideos } from './media';
import { drawResult } from './result-view';
import { currentSession } from './session';
import { resultSurface, spacesSurface } from './surface';
import { noteDrawn } from './thumbnails';
import type { Evaluated } from './vetting';
import { noteWebcamUse } from './webcam';

interface SpacesDrawing {
  /** Gives a function that shows the marks. */
  draw(live: Evaluated): () => void;
  close(): void;
}

/** Frames. */
const MAX_LAG = 2;
/** How long after the last edit loose literals go back into the code. Milliseconds. */
const TIGHTEN_AFTER = 4000;

let lastDrawn: Project | undefined;
let spacesView: SpacesDrawing | undefined;
let frames = 0;
let tightening: ReturnType<typeof setTimeout> | undefined;
/** Another frame is to follow the one that the GPU has. */
let isOwed = false;
let followsMouse = false;
let announceFirstPicture: () => void;

/** Settles once there has been a chance to draw, which is when the editor may start loading. */
export const firstPicture: Promise<void> = new Promise((resolve) => (announceFirstPicture = resolve));

export const framesFinished = (): number => frames;

const picturesDrawn = (): number => resultSurface.pictures + spacesSurface.pictures;

async function tick(): Promise<void> {
  const { renderer } = resultSurface;
  const { held, playing, document, layout, space, playback: playingSteps, contextLost } = store.getState();
  if (contextLost === (renderer !== undefined)) store.setState({ contextLost: !renderer });
  // Nothing is queued behind an unfinished frame, so a slow or hung GPU never blocks the page.
  isOwed = isGpuBusy();
  if (held) announceFirstPicture();
  if (
    !renderer ||
    !(resultSurface.size ?? spacesSurface.size) ||
    held ||
    isOwed ||
    store.getState().isOffScreen
  )
    return;
  const isNew = currentProject() !== lastDrawn;
  lastDrawn = currentProject();
  const outside =
    layout !== 'result' && spacesView && spacesSurface.open() ? spacesSurface.renderer : undefined;
  const renderers = outside ? [renderer, outside] : [renderer];
  await guardedDraw(document.key, isNew, async (finish) => {
    const isMorphing = isMoving(space) || (playingSteps !== undefined && isMoving(playingSteps.progress));
    const playback = livePlayback();
    const { pace, timeline, builds } = currentSession();
    const live = await refresh(renderer, playback, true);
    void builds.compiling?.then(drawSoon);
    if (isNew) tightenLater(builds);
    await showVideos(live.frame, live.frameInputs, playing);
    // Trials take a while, and what the screen shows may no longer be part of this project.
    if (currentProject() !== lastDrawn) return schedule();
    const dependencies = (input: Dependency): boolean =>
      live.evaluators.some((evaluator) => evaluator.dependencies.has(input));
    if (timeline.setActive(dependencies('feedback'))) {
      if (playing) setTime(0);
      return schedule();
    }
    followsMouse = dependencies('mouse');
    noteWebcamUse(dependencies('webcam'));
    if (agePress() || isMorphing || (playing && dependencies('time')) || live.frameInputs.webcam)
      isOwed = true;
    const { previewScale, pass } = store.getState();
    const [start, before] = [performance.now(), picturesDrawn()];
    const lag = timeline.isActive ? frameAt(currentTime()) - frameAt(live.frameInputs.time) : 0;
    timeline.advance(renderers, live);
    if (lag) isOwed = true;
    // Where frames take too long to keep up with the clock, it waits for them.
    if (playing && lag > MAX_LAG) setTime(startOfFrame(frameAt(live.frameInputs.time) + MAX_LAG));
    if (!outside) spacesView?.close();
    if (layout === 'spaces') renderer.keep(live.frame.passes);
    noteDrawn(live);
    const markers = [
      ...(layout === 'spaces' ? [] : [drawResult(live, playback)]),
      ...(outside && spacesView ? [spacesView.draw(live)] : []),
    ];
    // Marks go up with their picture, and again once the GPU has told where the picked vertex is.
    for (const show of markers) show();
    const [hasTrace] = await Promise.all([traceLive(renderer, live), finish(renderers.map(({ gl }) => gl))]);
    if (layout !== 'spaces') probeFrame({ ...live, frame: presented(live.frame, pass) });
    timeline.measure(performance.now() - start, lag > 0);
    if (hasTrace) for (const show of markers) show();
    if (picturesDrawn() > before && pace.measure(canvasSize(), previewScale, performance.now() - start))
      schedule();
  });
  frames++;
  announceFirstPicture();
  if (isOwed) schedule();
}

/** Gives a function that asks for one tick after `wait`, however often it is called before that. */
function tickingAfter(wait: (then: () => void) => unknown): () => void {
  let isAsked = false;
  return () => {
    if (isAsked) return;
    isAsked = true;
    wait(() => {
      isAsked = false;
      void tick();
    });
  };
}

const schedule: () => void = tickingAfter((then) => requestAnimationFrame(then));

/** Does not wait for the next animation frame, so that the GPU works while the page lays itself out. */
const drawSoon: () => void = tickingAfter((then) => queueMicrotask(then));

function tightenLater(builds: Builds): void {
  clearTimeout(tightening);
  if (!builds.hasLooseLiterals) return;
  tightening = setTimeout(() => {
    if (isDragging()) return tightenLater(builds);
    builds.tighten();
    schedule();
  }, TIGHTEN_AFTER);
}

/** It comes with the panels, since the first picture and embeds do without it. */
export function addSpacesView(drawing: SpacesDrawing): void {
  spacesView = drawing;
  schedule();
}

export function redrawForMouse(): void {
  if (followsMouse) schedule();
}

/** Moving the window to another screen changes the density without changing the size. */
function watchDensity(): void {
  schedule();
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchDensity, {
    once: true,
  });
}

export function startFrameLoop(): void {
  store.subscribe(({ history, document }, before) =>
    history !== before.history && document === before.document ? drawSoon() : schedule(),
  );
  resultSurface.onChange = spacesSurface.onChange = schedule;
  drawSoon();
  watchDensity();
}
