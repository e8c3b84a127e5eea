import { weakMemo } from '../base/weak-memo';
import { Surfaces } from '../scene/surfaces/surfaces';

const pixelsOf: (bitmap: ImageBitmap) => ImageData | undefined = weakMemo((bitmap: ImageBitmap) => {
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context?.drawImage(bitmap, 0, 0);
  return context?.getImageData(0, 0, width, height);
});

/** Returns surfaces whose formulas can read these images, which are listed by the hash of their content. */
export function surfacesReading(bitmaps: ReadonlyMap<string, object>): Surfaces {
  return new Surfaces((content) => {
    const bitmap = bitmaps.get(content);
    return bitmap instanceof ImageBitmap ? pixelsOf(bitmap) : undefined;
  });
}
