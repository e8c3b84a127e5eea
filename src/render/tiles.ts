import type { Frame, FramePass } from '../scene/frame';
import type { Rectangle } from '../scene/views';
import { cropped, overlap } from './placement';

/**
 * Returns one rectangle of a frame as a frame of its own, so that a picture can be larger than the GPU's largest
 * framebuffer.
 */
export function tileOf(frame: Frame, tile: Rectangle): Frame {
  const passes = frame.passes.map((pass): FramePass => {
    const { rectangle: view } = pass;
    const part = overlap(view, tile);
    if (!pass.isShown || !part.width || !part.height) return { ...pass, isShown: false };
    const tileOffset = [part.x - view.x, part.y - view.y];
    return {
      ...pass,
      tileOffset,
      rectangle: { ...part, x: part.x - tile.x, y: part.y - tile.y },
      clipToGl: cropped(pass.clipToGl, view, part),
    };
  });
  return { ...frame, width: tile.width, height: tile.height, passes };
}
