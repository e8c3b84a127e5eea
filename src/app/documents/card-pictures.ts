import { serialQueue, type SerialQueue } from '../../base/scheduling';
import { readPreset } from '../../course/presets';
import type { Shot } from '../../engine/frame-sequence';
import type { OffscreenRenderer } from '../../engine/offscreen-renderer';
import type { Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import type { Progress } from '../state/progress';
import { readProject } from './reading';

/** Returns the shot for a card. Its time is a little way in, where an animation has left its first pose. */
export const cardShot = (width: number, height: number): Shot => ({ width, height, time: 0.6 });

const PRESET_SHOT: Shot = cardShot(352, 240);

/** Draws the pictures on the cards of presets and stored projects, one at a time. */
export class CardPictures {
  private readonly queue: SerialQueue = serialQueue();
  private readonly ofPresets = new Map<string, ImageData>();

  constructor(
    private readonly progress: Progress,
    private readonly offscreen: OffscreenRenderer,
  ) {}

  /** Returns undefined if the picture is no longer wanted when its turn comes, or if `load` gives no project. */
  draw(
    load: () => Promise<Outcome<unknown>>,
    shot: Shot,
    isWanted: () => boolean,
    choose: (project: Project) => Project = (project) => project,
  ): Promise<ImageData | undefined> {
    return this.queue(async () => {
      const read = isWanted() ? await readProject(this.progress, await load()) : undefined;
      return read?.ok
        ? this.offscreen.capture(choose(read.value.project), shot, read.value.contents)
        : undefined;
    });
  }

  /** The picture of an exercise is its target. */
  async ofPreset(id: string, isWanted: () => boolean): Promise<ImageData | undefined> {
    const image =
      this.ofPresets.get(id) ??
      (await this.draw(
        () => readPreset(id),
        PRESET_SHOT,
        isWanted,
        (project) => project.exercise?.target ?? project,
      ));
    if (image) this.ofPresets.set(id, image);
    return image;
  }
}
