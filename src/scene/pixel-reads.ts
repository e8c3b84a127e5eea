import { vector, type Refusal, type Value } from '../expression/value';
import type { FrameInputs, PixelRead } from './names';
import type { View } from './views';

const MAX_PIXEL_READS = 16;

interface PixelContext {
  readonly views: readonly View[];
  readonly frameInputs: FrameInputs;
  readonly pixelReads: PixelRead[];
}

/**
 * The value of `pixel(pass, at)`. It asks for that texel to be read after this frame, and gives the nearest one that was
 * read after the last. So a place that follows the pointer is one frame late, and never blank.
 */
export function pixelValue(
  { views, frameInputs, pixelReads }: PixelContext,
  pass: string,
  at: Value,
): Value | Refusal {
  if (!views.some(({ name, target }) => name === pass && target))
    return `No pass named “${pass}” draws into a texture.`;
  if (at.data.length !== 2) return 'The place of a pixel is a vec2, such as mouse.';
  const [x, y] = at.data.map(Math.floor);
  const gap = (read: PixelRead): number =>
    read.pass === pass ? Math.hypot(read.x - x, read.y - y) : Infinity;
  if (pixelReads.every(gap)) {
    if (pixelReads.length >= MAX_PIXEL_READS)
      return `A pass’s expressions can read at most ${MAX_PIXEL_READS} pixels.`;
    pixelReads.push({ pass, x, y });
  }
  const nearest = frameInputs.pixels?.filter((read) => read.pass === pass).sort((a, b) => gap(a) - gap(b));
  return vector(nearest?.at(0)?.color ?? [0, 0, 0, 0]);
}
