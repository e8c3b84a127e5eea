import type { Size } from '../project/types';
import { gpuFinished } from '../render/fence';
import { frameAt, startOfFrame } from '../scene/names';
import { dependsOn } from './evaluation';
import type { Media } from './media';
import type { PreparedFrame } from './preflight';

/** A picture that depends on nothing but the project, its size and its time in seconds. */
export interface Shot extends Size {
  time?: number;
}

/** Returns the frame at a time. Times must not go back, since the earlier frames of feedback are replayed only once. */
export type FrameSequence = (time: number, signal?: AbortSignal) => Promise<PreparedFrame>;

/** How many frames are replayed before the page gets a turn. */
const BATCH = 8;

export function frameSequence(
  media: Media,
  prepareAt: (time: number) => Promise<PreparedFrame>,
): FrameSequence {
  let replayed = 0;
  return async (time, signal) => {
    let prepared = await prepareAt(time);
    const { renderer } = prepared;
    const frames = dependsOn(prepared, 'feedback') ? frameAt(time) : 0;
    const isBehind = replayed < frames;
    while (replayed < frames) {
      signal?.throwIfAborted();
      const earlier = await prepareAt(startOfFrame(replayed));
      await media.seekVideos(earlier, false);
      renderer.textures.passes.storePreviousFrame(earlier.frame);
      if (++replayed % BATCH === 0) await gpuFinished(renderer.gl);
    }
    if (isBehind) prepared = await prepareAt(time);
    await media.seekVideos(prepared, false);
    return prepared;
  };
}

export function sizeFault({ width, height }: Size, most: number): string | undefined {
  const isValid = [width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= most);
  return isValid ? undefined : `The width and height are whole numbers from 1 to ${most}.`;
}
