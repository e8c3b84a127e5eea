import type { Size } from '../project/types';
import { gpuFinished } from '../render/fence';
import { sourcesOf } from '../scene/frame';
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

/** A shot can be drawn in tiles, but a texture of its size cannot. A fixed canvas that is too large is a listed problem. */
function checkTextureSize({ renderer: { limits }, frame, evaluators }: PreparedFrame): void {
  const ofMemory = evaluators
    .flatMap(({ problems, view }) => (view.target?.size ? [] : [...problems.values()]))
    .find(({ code }) => code === 'texture-memory');
  if (ofMemory) throw new Error(ofMemory.message);
  if (limits.fits(frame) || evaluators[0].project.canvas) return;
  if (
    evaluators.some(({ view: { target } }) => target && !target.size) ||
    sourcesOf(frame.passes).some((source) => source.kind === 'previous' && source.pass === undefined)
  )
    throw new Error(
      `This project needs a texture of the picture’s size, and this graphics card’s limit is ${limits.side} pixels a side. Choose a smaller size.`,
    );
}

export function frameSequence(
  media: Media,
  prepareAt: (time: number) => Promise<PreparedFrame>,
): FrameSequence {
  let replayed = 0;
  return async (time, signal) => {
    let prepared = await prepareAt(time);
    const { renderer } = prepared;
    checkTextureSize(prepared);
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
