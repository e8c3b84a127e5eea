import type { Engine, PrepareOptions } from '../../engine/engine';
import type { PreparedFrame } from '../../engine/preflight';
import type { LiveInputs } from '../../engine/project-state';
import type { Playback } from '../../guides/composition';
import type { AssetStore } from '../../media/asset-store';
import { mainPass, scenePassOf, withCamera } from '../../project/passes';
import type { Project, Size } from '../../project/types';
import { Evaluator } from '../../scene/evaluator';
import { LastGoodValues } from '../../scene/last-good';
import type { Dependency } from '../../scene/names';
import type { Clock } from '../state/clock';
import type { CoreStore } from '../state/core-store';
import type { Pointer } from '../state/pointer';
import { valueOf } from '../state/tween';
import type { Surface } from './surface';

interface PreviewContext {
  store: CoreStore;
  clock: Clock;
  pointer: Pointer;
  assets: AssetStore;
  resultSurface: Surface;
  spacesSurface: Surface;
}

/** The size of a picture that has not been laid out yet. */
const UNMEASURED: Size = { width: 512, height: 512 };

/** The open project in the Result's engine. It turns the app's state into the engine's inputs, and keeps the two in step. */
export class Preview {
  readonly engine: Engine;
  /** The last state of the open project that was drawn with no error. */
  lastSound: Project | undefined;
  /** The keyboard and the microphone load after the first picture, and put themselves here. */
  devicesAt: LiveInputs['devicesAt'];
  /** The dependencies of each evaluator that `evaluator` has returned. */
  private lent: ReadonlySet<Dependency>[] = [];

  constructor(private readonly app: PreviewContext) {
    const { store, resultSurface } = app;
    this.engine = resultSurface.engine;
    store.subscribe(({ document, history: { present } }, before) => {
      const isSameDocument = document === before.document;
      if (!isSameDocument) {
        this.engine.reset();
        this.lastSound = undefined;
      }
      if (!isSameDocument || present.assets !== before.history.present.assets)
        this.releaseAssets(isSameDocument);
    });
    this.engine.on('compiled', ({ findings }) => {
      if (!findings.some(({ severity, code }) => severity === 'error' || code === 'runaway-loop'))
        this.lastSound = store.drawnProject();
    });
  }

  /** The project as the screen shows it, with held shaders and a temporary camera. */
  get project(): Project {
    const { store } = this.app;
    const { temporaryCamera: moved } = store.getState();
    return moved ? withCamera(store.drawnProject(), moved.pass, moved.camera) : store.drawnProject();
  }

  get canvasSize(): Size {
    const { store, resultSurface, spacesSurface } = this.app;
    const size = resultSurface.pixels ?? spacesSurface.pixels ?? UNMEASURED;
    return store.project().canvas ?? this.engine.context.renderer?.limits.fitted(size) ?? size;
  }

  /** The selected node's steps, as far as they have been played. */
  get playback(): Playback | undefined {
    const { selection: address, playback } = this.app.store.getState();
    return playback && address !== undefined
      ? { address, reading: playback.reading, progress: valueOf(playback.progress) }
      : undefined;
  }

  prepare(options?: PrepareOptions): Promise<PreparedFrame> {
    return this.engine.prepare(() => this.inputs(), options);
  }

  /** Runs a project out of sight, so that its programs and values stand in for those that the open one has broken. */
  async warmUp(project: Project): Promise<void> {
    // A link to a class gets here before the page has made its canvas.
    if (this.app.resultSurface.open()) await this.engine.warmUp(project, () => this.inputs());
  }

  /** Returns an evaluator of one pass as it is now, whether or not steps are being played. */
  evaluator(pass: number = this.app.store.scenePass()): Evaluator {
    const evaluator = this.engine.evaluator(this.inputs(), pass);
    // The list is bounded, since a page with no panels never empties it.
    this.lent = [...this.lent.slice(-50), evaluator.dependencies];
    return evaluator;
  }

  /** Returns an evaluator of the main pass of a project that is not open yet. */
  evaluatorFor(project: Project): Evaluator {
    const pass = scenePassOf(project, mainPass(project));
    return new Evaluator(project, this.engine.frameInputs(this.inputs()), new LastGoodValues(), pass);
  }

  /** Returns true if a value that was read from `evaluator` since the last call may have changed by itself. */
  takeMovingValues(): boolean {
    const { playing } = this.app.store.getState();
    const isMoving = this.lent.some((read) =>
      [...read].some((dependency) => playing || dependency !== 'time'),
    );
    this.lent = [];
    return isMoving;
  }

  /** Settles once the open project's assets are ready, whichever project that is by then. */
  assetsReady(): Promise<void> {
    return this.engine.media.ready(this.app.store.project);
  }

  /** Releases the assets that the open project does not use, and tries the missing ones again. */
  releaseAssets(canUndo: boolean): void {
    const { store, assets } = this.app;
    assets.keep(store.project(), canUndo);
    this.engine.media.keep(store.project());
  }

  private inputs(): LiveInputs {
    const { store, clock, pointer } = this.app;
    return {
      project: this.project,
      revision: store.project(),
      size: this.canvasSize,
      time: clock.time,
      pointerIn: (size) => pointer.inPixels(size),
      devicesAt: this.devicesAt,
      isFullSize: store.getState().isFullSize,
    };
  }
}
