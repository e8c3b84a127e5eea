import { multiply } from '../math/matrix';
import type { Frame, FramePass } from '../scene/frame';
import type { Rectangle } from '../scene/views';
import { overlap } from './placement';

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
    const [across, up] = [view.width / part.width, view.height / part.height];
    const [right, top] = [
      across - 1 - (2 * tileOffset[0]) / part.width,
      up - 1 - (2 * tileOffset[1]) / part.height,
    ];
    const crop = [across, 0, 0, 0, 0, up, 0, 0, 0, 0, 1, 0, right, top, 0, 1];
    return {
      ...pass,
      tileOffset,
      rectangle: { ...part, x: part.x - tile.x, y: part.y - tile.y },
      clipToGl: multiply(crop, pass.clipToGl),
    };
  });
  return { ...frame, width: tile.width, height: tile.height, passes };
}
