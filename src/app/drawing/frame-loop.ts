import { batched, debounced, type Debounced } from '../../base/scheduling';
import { dependsOn } from '../../engine/evaluation';
import type { PreparedFrame } from '../../engine/preflight';
import type { Playback } from '../../guides/composition';
import type { Project } from '../../project/types';
import { frameAt, startOfFrame } from '../../scene/names';
import type { Clock } from '../state/clock';
import type { CoreStore } from '../state/core-store';
import type { Pointer } from '../state/pointer';
import { isMoving } from '../state/tween';
import type { HangGuard } from './hang-guard';
import type { Preview } from './preview';
import type { ResultView } from './result-view';
import type { Surface } from './surface';
import type { Webcam } from './webcam';

/** A second canvas that shows the Result's frames in its own way. */
export interface SecondView {
  draw(prepared: PreparedFrame): void;
  close(): void;
}

/** The times of one frame, both from its start. Milliseconds. */
export interface FrameTime {
  /** Until its last command has been sent. */
  cpu: number;
  /** Until the GPU has finished it. */
  finished: number;
}

interface FrameLoopContext {
  store: CoreStore;
  clock: Clock;
  pointer: Pointer;
  webcam: Webcam;
  hangGuard: HangGuard;
  preview: Preview;
  resultView: ResultView;
  resultSurface: Surface;
  spacesSurface: Surface;
}

/** How many frames the clock may be ahead of a feedback picture before it waits. */
const MAX_LAG = 2;

/** How long after the last edit hoisted literals go back into the code. Milliseconds. */
const INLINE_DELAY = 4000;

/** The first and the longest wait before a still picture with fewer pixels is timed again. Milliseconds. */
const RETIME_DELAY = { first: 2000, longest: 30_000 };

/** Decides when the engine draws: after a change of state, and for as long as the picture moves. It never passes through React. */
export class FrameLoop {
  /** Settles once there has been a chance to draw, which is when the editor may start loading. */
  readonly firstPicture: Promise<void>;
  /** Grows with each frame, whether or not its picture changed. */
  framesFinished = 0;
  isDrawing = false;
  /** Asks for a frame at the next animation frame. */
  readonly request: () => void = batched(
    () => this.runFrame(),
    (callback) => requestAnimationFrame(callback),
  );
  /** Asks for a frame at once, so that the GPU works while the page lays itself out. */
  private readonly requestNow: () => void = batched(
    () => this.runFrame(),
    (callback) => queueMicrotask(callback),
  );
  private readonly inlineLiteralsLater: Debounced = debounced(() => this.inlineLiterals(), INLINE_DELAY);
  private readonly retimeLater: Debounced = debounced(() => this.retime(), RETIME_DELAY.first);
  private retimeDelay = RETIME_DELAY.first;
  private announceFirstPicture: () => void = () => undefined;
  private spacesView: SecondView | undefined;
  private lastDrawn: Project | undefined;
  /** Another frame is to follow the one that is being drawn. */
  private needsAnother = false;
  private readsMouse = false;
  private onTimed: ((time: FrameTime) => void) | undefined;

  constructor(private readonly app: FrameLoopContext) {
    this.firstPicture = new Promise((resolve) => (this.announceFirstPicture = resolve));
  }

  start(): void {
    const { store, hangGuard, resultSurface, spacesSurface } = this.app;
    store.subscribe(({ history, document }, before) =>
      history !== before.history && document === before.document ? this.requestNow() : this.request(),
    );
    for (const surface of [resultSurface, spacesSurface]) {
      surface.onInvalid(this.request);
      for (const input of ['pointerdown', 'keydown'])
        window.addEventListener(input, () => surface.engine.context.tryAgain(), true);
    }
    window.addEventListener('pagehide', () => hangGuard.leavePage());
    this.requestNow();
    this.watchDensity();
    void this.firstPicture.then(() => resultSurface.engine.loadReporting()).then(this.request);
  }

  /** The Spaces view loads with the panels, to keep it out of the first download. */
  addSpacesView(view: SecondView): void {
    this.spacesView = view;
    this.request();
  }

  /** Gives the listener the times of each frame that draws a picture. With none, frames are not timed. */
  timeFrames(listener?: (time: FrameTime) => void): void {
    this.onTimed = listener;
    if (listener) this.redraw();
  }

  mouseMoved(): void {
    if (this.readsMouse) this.request();
  }

  private async runFrame(): Promise<void> {
    const { store, preview, hangGuard, resultSurface, spacesSurface } = this.app;
    const { renderer } = preview.engine.context;
    const { hungLastTime, isOffScreen, document, layout, contextLost } = store.getState();
    if (contextLost !== !renderer) store.setContextLost(!renderer);
    if (hungLastTime) this.announceFirstPicture();
    // Nothing is queued behind an unfinished frame, so a slow or hung GPU never blocks the page.
    this.needsAnother = this.isDrawing;
    const isLaidOut = (resultSurface.size ?? spacesSurface.size) !== undefined;
    if (!renderer || !isLaidOut || hungLastTime || isOffScreen || this.isDrawing) return;
    const isChanged = store.project() !== this.lastDrawn;
    this.lastDrawn = store.project();
    const spaces =
      layout !== 'result' && this.spacesView && spacesSurface.open()
        ? spacesSurface.engine.context.renderer
        : undefined;
    this.isDrawing = true;
    hangGuard.beginFrame(document.key, isChanged);
    try {
      const start = this.onTimed && performance.now();
      const playback = this.startMotion();
      const prepared = await this.prepare(playback, isChanged);
      if (prepared) await this.draw(prepared, playback, spaces !== undefined, start);
      else this.needsAnother = true;
    } finally {
      hangGuard.endFrame([renderer, spaces].some((used) => used?.gl.isContextLost()));
      this.isDrawing = false;
    }
    this.framesFinished++;
    this.announceFirstPicture();
    if (this.needsAnother) this.request();
    if (isChanged) this.retimeDelay = RETIME_DELAY.first;
    if (preview.engine.resolution.scale < 1) this.retimeLater(this.retimeDelay);
    else this.retimeLater.cancel();
  }

  /** Asks for another frame while steps play or the Spaces view morphs. Returns how far the steps are. */
  private startMotion(): Playback | undefined {
    const { space, playback } = this.app.store.getState();
    if (isMoving(space) || (playback && isMoving(playback.progress))) this.needsAnother = true;
    return this.app.preview.playback;
  }

  /** Returns undefined if the frame is out of date by the time that it is ready. */
  private async prepare(
    playback: Playback | undefined,
    isChanged: boolean,
  ): Promise<PreparedFrame | undefined> {
    const { store, clock, preview } = this.app;
    const { engine } = preview;
    const { playing } = store.getState();
    const prepared = await preview.prepare({ playback, keepsOldPrograms: true, skipsFirstReports: true });
    void engine.programs.compiling?.then(this.requestNow);
    if (isChanged && engine.programs.hasHoistedLiterals) this.inlineLiteralsLater();
    else if (isChanged) this.inlineLiteralsLater.cancel();
    await engine.media.seekVideos(prepared, playing);
    if (store.project() !== this.lastDrawn || prepared.renderer !== engine.context.renderer) return undefined;
    if (!engine.timeline.setActive(dependsOn(prepared, 'feedback'))) return prepared;
    // Feedback has just been switched on, and starts from frame 0.
    if (playing) clock.seek(0);
    return undefined;
  }

  private async draw(
    prepared: PreparedFrame,
    playback: Playback | undefined,
    showsSpaces: boolean,
    start: number | undefined,
  ): Promise<void> {
    const { store, pointer, webcam, hangGuard, preview, resultView, spacesSurface } = this.app;
    const { playing, layout } = store.getState();
    this.readsMouse = dependsOn(prepared, 'mouse');
    webcam.setRead(dependsOn(prepared, 'webcam'));
    const readsTime = dependsOn(prepared, 'time');
    store.setCompileStatus({ readsTime });
    const isBehind = this.holdClockBack(prepared);
    if (pointer.agePress() || isBehind || (playing && readsTime) || prepared.frameInputs.webcam)
      this.needsAnother = true;
    const pictures = (): number =>
      preview.engine.context.picturesDrawn + spacesSurface.engine.context.picturesDrawn;
    const picturesBefore = pictures();
    let cpu = 0;
    const paint = (): void => {
      if (!showsSpaces) this.spacesView?.close();
      if (layout === 'spaces') prepared.renderer.keep(prepared.frame.passes);
      else resultView.draw(prepared, playback);
      if (showsSpaces) this.spacesView?.draw(prepared);
      if (start) cpu = performance.now() - start;
    };
    const hasRoom = await preview.engine.draw(prepared, preview.canvasSize, {
      paint,
      mirrors: showsSpaces ? [spacesSurface.engine] : [],
      isBehind,
      onWait: () => hangGuard.flagIfSlow(),
    });
    if (start && pictures() > picturesBefore) this.onTimed?.({ cpu, finished: performance.now() - start });
    if (hasRoom) this.needsAnother = true;
  }

  /** Where feedback frames take too long to keep up, the clock waits for them. Returns true if the frame is not the clock's. */
  private holdClockBack({ frameInputs }: PreparedFrame): boolean {
    const { store, clock, preview } = this.app;
    const frame = frameAt(frameInputs.time);
    const lag = preview.engine.timeline.isActive ? frameAt(clock.time) - frame : 0;
    if (store.getState().playing && lag > MAX_LAG) clock.seek(startOfFrame(frame + MAX_LAG));
    return lag !== 0;
  }

  /** The machine may have been busy when the picture was lowered. */
  private retime(): void {
    this.retimeDelay = Math.min(2 * this.retimeDelay, RETIME_DELAY.longest);
    this.redraw();
  }

  /** Draws a frame, even if the picture is the same. */
  private redraw(): void {
    const { resultSurface, spacesSurface } = this.app;
    for (const { engine } of [resultSurface, spacesSurface]) engine.context.invalidate();
    this.request();
  }

  private inlineLiterals(): void {
    if (this.app.store.isDragging()) return this.inlineLiteralsLater();
    this.app.preview.engine.programs.inlineLiterals();
    this.request();
  }

  /** Moving the window to another screen changes the pixel density without changing the size. */
  private watchDensity(): void {
    this.request();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
      'change',
      () => this.watchDensity(),
      { once: true },
    );
  }
}
