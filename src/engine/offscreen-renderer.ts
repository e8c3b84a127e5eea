import { debounced, serialQueue, type Debounced, type SerialQueue } from '../base/scheduling';
import type { AssetStore, Contents } from '../media/asset-store';
import type { Project } from '../project/types';
import { captureFrame } from '../render/capture';
import { newCanvas } from '../render/context';
import { Engine } from './engine';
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
    this.engine?.media.keep(undefined);
  }, IDLE_TIME);

  constructor(
    private readonly assets: AssetStore,
    private readonly webcam?: MediaSource['webcam'],
    private readonly beforeSlowCompile?: () => void,
  ) {}

  /** Runs a job with the engine to itself, so that its shots share their programs. `contents` are assets that only it has. */
  run<T>(contents: Contents | undefined, job: (shoot: Shoot) => Promise<T>): Promise<T> {
    return this.jobs(async () => {
      const engine = this.openEngine();
      this.releaseWhenIdle.cancel();
      this.jobAssets = this.assets.fork(contents);
      engine.reset();
      const shoot: Shoot = (project, shot, use) => {
        engine.media.keep(project);
        return engine.withShot(
          () => project,
          shot,
          (prepared) => {
            prepared.renderer.keep(prepared.frame.passes);
            return use(prepared);
          },
        );
      };
      return job(shoot).finally(() => {
        this.jobAssets = undefined;
        this.releaseWhenIdle();
      });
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
    const { webcam, beforeSlowCompile } = this;
    const read: MediaSource['read'] = async (content) => this.jobAssets?.read(content);
    const engine = (this.engine = new Engine({ media: { read, webcam }, beforeSlowCompile }));
    if (!engine.context.open(newCanvas)) throw new Error('The browser gave no second graphics context.');
    // A replacement could evict another context, so it waits for the next job.
    engine.on('lost', () => engine.dispose());
    return engine;
  }
}
