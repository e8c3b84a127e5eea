import { debounced, serialQueue, type Debounced, type SerialQueue } from '../base/scheduling';
import type { AssetStore, Contents } from '../media/asset-store';
import type { Project } from '../project/types';
import { captureFrame } from '../render/capture';
import { newCanvas } from '../render/context';
import { Engine, type EngineOptions } from './engine';
import type { Shot } from './frame-sequence';
import type { MediaSource } from './media';
import type { PreparedFrame } from './preflight';

/** How long after its last job the engine frees what it holds. Milliseconds. */
const IDLE_TIME = 2000;

/** Prepares a shot of a project, and lends its frame. */
export type Shoot = <T>(
  project: Project,
  shot: Shot,
  use: (prepared: PreparedFrame) => T | Promise<T>,
) => Promise<T>;

interface OffscreenOptions extends Pick<MediaSource, 'webcam'>, Pick<EngineOptions, 'beforeSlowCompile'> {
  /** Returns the project whose assets stay decoded between jobs, since it is drawn again after each edit. */
  keptProject?: () => Project;
}

function runOn<T>(engine: Engine, job: (shoot: Shoot) => Promise<T>): Promise<T> {
  engine.reset();
  return job((project, shot, use) => {
    engine.media.keep(project);
    return engine.withShot(
      () => project,
      shot,
      (prepared) => {
        prepared.renderer.keep(prepared.frame.passes);
        return use(prepared);
      },
    );
  });
}

/**
 * Draws projects that are not open, on an engine of its own: presets for the gallery, an exercise's target, and what
 * students hand in. No project gets the last good programs or values of another.
 */
export class OffscreenRenderer {
  private engine: Engine | undefined;
  private jobAssets: AssetStore | undefined;
  private readonly jobs: SerialQueue = serialQueue();
  private readonly releaseWhenIdle: Debounced = debounced(() => {
    this.engine?.context.release();
    this.engine?.media.keep(this.options.keptProject?.());
  }, IDLE_TIME);

  constructor(
    private readonly assets: AssetStore,
    private readonly options: OffscreenOptions = {},
  ) {}

  /** Runs a job with the engine to itself, so that its shots share their programs. `contents` are assets that only it has. */
  run<T>(contents: Contents | undefined, job: (shoot: Shoot) => Promise<T>): Promise<T> {
    return this.jobs(async () => {
      this.releaseWhenIdle.cancel();
      this.jobAssets = this.assets.fork(contents);
      try {
        const engine = this.openEngine();
        const first = runOn(engine, job);
        await first.catch(() => undefined);
        // A lost context reads as an empty picture, so the job runs once more on a new one.
        return await (engine.context.renderer ? first : runOn(this.openEngine(), job));
      } finally {
        this.jobAssets = undefined;
        this.releaseWhenIdle();
      }
    });
  }

  capture(project: Project, shot: Shot, contents?: Contents): Promise<ImageData> {
    return this.run(contents, (shoot) =>
      shoot(project, shot, ({ renderer, frame }) => captureFrame(renderer, frame, shot)),
    );
  }

  private openEngine(): Engine {
    if (this.engine?.context.renderer) return this.engine;
    this.engine?.dispose();
    const { webcam, beforeSlowCompile } = this.options;
    const read: MediaSource['read'] = async (content) => this.jobAssets?.read(content);
    const engine = (this.engine = new Engine({ media: { read, webcam }, beforeSlowCompile }));
    if (!engine.context.open(newCanvas)) throw new Error('The browser gave no second graphics context.');
    // A lost context is not replaced at once, which could evict the Result's. The next job makes a new engine.
    engine.on('lost', () => engine.dispose());
    return engine;
  }
}
