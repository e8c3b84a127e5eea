import { createNanoEvents, type Unsubscribe } from 'nanoevents';
import { serialQueue, type SerialQueue } from '../base/scheduling';
import type { Finding } from '../explain/finding';
import type { Playback } from '../guides/composition';
import { isEqual } from '../project/equality';
import { passesOf } from '../project/passes';
import type { Project, Size } from '../project/types';
import { gpuFinished } from '../render/fence';
import type { Renderer } from '../render/renderer';
import { Evaluator } from '../scene/evaluator';
import type { Frame } from '../scene/frame';
import type { FrameInputs } from '../scene/names';
import type { Runnables } from '../scene/runnable';
import type { AdaptiveResolution } from './adaptive-resolution';
import { evaluationOf, type Evaluate, type EvaluatedFrame } from './evaluation';
import type { findingsOf } from './findings';
import { frameCostOf } from './frame-cost';
import { frameSequence, type FrameSequence, type Shot } from './frame-sequence';
import { GraphicsContext } from './graphics-context';
import { Media, type MediaSource } from './media';
import { readPixelsOf } from './pixel-reads';
import { preflight, PreflightResults, type PreparedFrame } from './preflight';
import type { Programs } from './programs';
import { ProjectState, type LiveInputs } from './project-state';
import type { Timeline } from './timeline';

export interface EngineOptions {
  /** The source of assets, or another engine's media, for an engine that draws that one's frames. */
  media: MediaSource | Media;
  /** The element that the canvas goes into. Without one, the engine draws off screen. */
  host?: HTMLElement;
  /** Called before a shader is compiled that could hang the page. */
  beforeSlowCompile?: () => void;
}

/** What the engine found while it prepared a live frame. */
export interface CompileReport {
  findings: Finding[];
  runnables: Runnables;
  /** The programs whose text is broken or runs away, and whose last good version is running. */
  stalePrograms: string[];
  /** The factor on the picture's width and height. It is below 1 while a slow shader is drawn with fewer pixels. */
  previewScale: number;
}

export interface EngineEvents {
  compiled: (report: CompileReport) => void;
  /** The GPU has finished a live frame. */
  drawn: (frame: PreparedFrame) => void;
  lost: () => void;
  /** The engine has a context: the first one, or one after a loss. */
  ready: () => void;
}

export interface PrepareOptions {
  /** The steps of a node that are being played. */
  playback?: Playback;
  /** The frame has the old programs for as long as the browser compiles new ones in parallel. */
  keepsOldPrograms?: boolean;
  /** The frame does not wait for `loadReporting`. Until that is done, `compiled` is not emitted. */
  skipsFirstReports?: boolean;
}

export interface DrawOptions {
  /** Puts the pictures on the canvases, with `showFrame` or `context.show`. Without it, the frame is shown as it is. */
  paint?: () => void;
  /** Other engines whose canvases show this frame too. They get the same earlier frames, and their time counts. */
  mirrors?: readonly Engine[];
  /** The clock is ahead of the frame, so the next draw should replay more frames. */
  isBehind?: boolean;
  /** Called again and again while the GPU has not finished. */
  onWait?: () => void;
}

/**
 * Turns a project into pixels on one canvas: compile, evaluate, preflight, draw, read back.
 * It owns its context, programs, media, last good values and timeline.
 */
export class Engine {
  readonly context: GraphicsContext;
  readonly media: Media;
  /** What `compiled` last told, for a listener that comes late. */
  lastReport: CompileReport | undefined;
  private readonly events = createNanoEvents<EngineEvents>();
  /** Captures take turns, since each has its own earlier frames in the renderer. */
  private readonly captures: SerialQueue = serialQueue();
  private state: ProjectState;
  private findingsOf: typeof findingsOf | undefined;

  constructor(private readonly options: EngineOptions) {
    const { media, host, beforeSlowCompile } = options;
    this.media = media instanceof Media ? media : new Media(media);
    this.context = new GraphicsContext(host, this.media, (change) => {
      if (change === 'lost') this.timeline.restart();
      this.events.emit(change);
    });
    this.state = new ProjectState(beforeSlowCompile);
  }

  on<K extends keyof EngineEvents>(event: K, listener: EngineEvents[K]): Unsubscribe {
    return this.events.on(event, listener);
  }

  get programs(): Programs {
    return this.state.programs;
  }

  get timeline(): Timeline {
    return this.state.timeline;
  }

  get resolution(): AdaptiveResolution {
    return this.state.resolution;
  }

  /** The last live frame that went to the GPU. */
  get lastDrawn(): PreparedFrame | undefined {
    return this.state.lastDrawn;
  }

  /** Forgets the last good programs and values, the timeline and the measured speed, before another project. */
  reset(): void {
    this.lastReport = undefined;
    this.state = new ProjectState(this.options.beforeSlowCompile);
  }

  dispose(): void {
    this.events.events = {};
    this.context.dispose();
    if (this.media !== this.options.media) this.media.keep(undefined);
    this.reset();
  }

  frameInputs(live: LiveInputs): FrameInputs {
    return { ...this.state.frameInputs(live), ...this.media.frameInputs() };
  }

  /** Returns an evaluator of one pass, in which a faulty field has its last good value. */
  evaluator(live: LiveInputs, pass: number): Evaluator {
    return new Evaluator(live.project, this.frameInputs(live), this.state.lastGood, pass);
  }

  /**
   * Compiles, evaluates and preflights a live frame, and emits `compiled` if the project is still the same by then.
   * The inputs are asked for again after each wait, since the user goes on editing.
   */
  async prepare(inputs: () => LiveInputs, options: PrepareOptions = {}): Promise<PreparedFrame> {
    for (;;) {
      const renderer = await this.context.whenReady();
      await this.media.ready(() => inputs().project);
      const { state } = this;
      const live = inputs();
      const isWanted = (): boolean => inputs().revision === live.revision;
      const meshing = this.media.surfaces?.prepare(live.project, this.frameInputs(live), isWanted);
      if (meshing && !((await meshing) && state === this.state && renderer === this.context.renderer))
        continue;
      const compiling = this.compile(renderer, live.project);
      if (compiling && !(options.keepsOldPrograms && state.programs.runnables().size)) {
        await compiling;
        continue;
      }
      const evaluate = this.evaluate(live, options.playback);
      const results = state.preflightResults(compiling ? undefined : live.revision);
      const prepared = await preflight(renderer, state.programs, evaluate, results);
      if (!this.findingsOf && !options.skipsFirstReports) await this.loadReporting();
      const findings = await this.findingsOf?.(prepared, live.project, this.media);
      const now = inputs();
      const isOutdated = state !== this.state || live.revision !== now.revision;
      if (compiling || isOutdated || renderer !== this.context.renderer) return prepared;
      state.programs.markGood(prepared.runnables);
      if (this.rescale(prepared, now)) continue;
      if (findings) this.events.emit('compiled', (this.lastReport = this.reportOf(prepared, findings)));
      return prepared;
    }
  }

  /** Fetches the code that words a frame's problems, which the first picture does not need. The page reports a failure. */
  async loadReporting(): Promise<void> {
    this.findingsOf = (await import('./findings').catch(() => undefined))?.findingsOf;
  }

  /** Runs a project without drawing it, so that its programs and values stand in for those that a later edit breaks. */
  async warmUp(project: Project, inputs: () => LiveInputs): Promise<void> {
    const renderer = await this.context.whenReady();
    const { programs, lastGood } = this.state;
    programs.update(project, renderer);
    const evaluate = evaluationOf(project, this.frameInputs(inputs()), lastGood);
    programs.markGood((await preflight(renderer, programs, evaluate, new PreflightResults())).runnables);
  }

  /**
   * Draws a live frame, waits for the GPU, and emits `drawn`. Returns true if another should follow, because it was fast
   * enough to raise the preview's scale, or a pixel that an expression reads has changed.
   */
  async draw(prepared: PreparedFrame, size: Size, options: DrawOptions = {}): Promise<boolean> {
    const {
      paint = () => this.showFrame(prepared, prepared.frame),
      mirrors = [],
      isBehind = false,
    } = options;
    const { state } = this;
    const { timeline, resolution } = state;
    const renderers = [prepared.renderer, ...mirrors.flatMap(({ context }) => context.renderer ?? [])];
    const pictures = (): number =>
      [this, ...mirrors].reduce((sum, { context }) => sum + context.picturesDrawn, 0);
    const [start, picturesBefore, scale] = [performance.now(), pictures(), resolution.scale];
    state.lastDrawn = prepared;
    timeline.advance(renderers, prepared);
    paint();
    const reading = readPixelsOf(prepared);
    await Promise.all(renderers.map(({ gl }) => gpuFinished(gl, options.onWait)));
    const duration = performance.now() - start;
    timeline.measure(duration, isBehind);
    state.pixels = reading && (await reading);
    if (state === this.state) this.events.emit('drawn', prepared);
    const hasRoom =
      pictures() > picturesBefore && resolution.measure(size, scale, duration, frameCostOf(prepared));
    return hasRoom || !isEqual(state.pixels, prepared.frameInputs.pixels);
  }

  /** Puts a picture on the canvas: the evaluated frame itself, or one made from it, such as with guides added. */
  showFrame({ frame, evaluators }: EvaluatedFrame, picture: Frame): void {
    const scale = this.state.scalesResolution(evaluators[0].project) ? 1 : this.resolution.scale;
    this.context.show(picture, scale, (renderer, to) => {
      renderer.draw(picture, { to });
      renderer.keep([...new Set([...picture.passes, ...frame.passes])]);
    });
  }

  /** Lends a sequence of frames that depend on nothing but the project, the size and their time. */
  async withFrames<T>(
    project: () => Project,
    size: Size,
    use: (frames: FrameSequence) => Promise<T>,
  ): Promise<T> {
    this.context.tryAgain();
    return this.captures(async () => {
      const renderer = await this.context.whenReady();
      await this.media.ready(project);
      renderer.textures.refreshMissing();
      const frames = frameSequence(this.media, this.shotsOf(renderer, project(), size));
      return use(frames).finally(() => renderer.textures.passes.clearPreviousFrame(true));
    });
  }

  withShot<T>(
    project: () => Project,
    shot: Shot,
    use: (prepared: PreparedFrame) => T | Promise<T>,
  ): Promise<T> {
    return this.withFrames(project, shot, async (frames) => use(await frames(shot.time ?? 0)));
  }

  /** Draws a shot off screen, and reads its pixels back, with the top row first. */
  async capture(project: () => Project, shot: Shot): Promise<ImageData> {
    const { captureFrame } = await import('../render/capture');
    return this.withShot(project, shot, ({ renderer, frame }) => captureFrame(renderer, frame, shot));
  }

  /** Compiles the programs that changed. Returns a promise while the browser compiles some of them in parallel. */
  private compile(renderer: Renderer, project: Project): Promise<unknown> | undefined {
    this.programs.update(project, renderer, true);
    return this.programs.compiling;
  }

  private evaluate(live: LiveInputs, playback: Playback | undefined): Evaluate {
    const { state } = this;
    const drawsOf = playback ? undefined : state.drawsFor(live.project);
    return evaluationOf(live.project, this.frameInputs(live), state.lastGood, playback, drawsOf);
  }

  /** Sets the preview's scale by preflight's times. Returns true if the frame must be evaluated again, for textures of another size. */
  private rescale({ pixelTime, frameInputs: before }: PreparedFrame, live: LiveInputs): boolean {
    this.resolution.adapt(pixelTime, live.size, live.isFullSize);
    const { width, maxPixels } = this.state.frameInputs(live);
    return (
      width !== before.width ||
      (maxPixels !== before.maxPixels && passesOf(live.project).some(({ target }) => target))
    );
  }

  private reportOf({ runnables }: PreparedFrame, findings: Finding[]): CompileReport {
    return {
      findings,
      runnables,
      stalePrograms: [...runnables].flatMap(([name, runnable]) =>
        this.programs.isCurrent(name, runnable) ? [] : name,
      ),
      previewScale: this.resolution.scale,
    };
  }

  /** Returns a function that compiles, evaluates and preflights a shot of the project at any time. */
  private shotsOf(
    renderer: Renderer,
    project: Project,
    size: Size,
  ): (time: number) => Promise<PreparedFrame> {
    const { programs, lastGood } = this.state;
    const { width, height } = project.canvas ?? size;
    const results = new PreflightResults();
    return async (time) => {
      const inputs = {
        time,
        width,
        height,
        mouse: [width / 2, height / 2],
        isShot: true,
        ...this.media.frameInputs(),
      };
      const { surfaces } = this.media;
      if (surfaces) await surfaces.prepare(project, inputs);
      programs.update(project, renderer);
      const prepare = (pixels?: FrameInputs['pixels']): Promise<PreparedFrame> =>
        preflight(
          renderer,
          programs,
          evaluationOf(project, { ...inputs, pixels }, lastGood.forShots()),
          results,
        );
      // A shot has no frame before it, so its pixels are read from a first drawing of itself.
      const first = await prepare();
      const reading = readPixelsOf(first);
      const shot = reading ? await prepare(await reading) : first;
      // A moving surface has another mesh in each shot.
      if (surfaces) renderer.keepMeshes([...shot.frame.passes, ...(this.lastDrawn?.frame.passes ?? [])]);
      return shot;
    };
  }
}
