import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../project/limits';
import { failure, success, type Outcome } from '../project/outcome';
import type { Film } from './film';

export async function writeGif({ width, height, rate, frames }: Film): Promise<Outcome<Blob>> {
  const gif = GIFEncoder();
  for await (const { data } of frames) {
    const palette = quantize(data, 256);
    gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay: 1000 / rate });
    if (gif.bytesView().length > MAX_FILE_BYTES)
      return failure(`The GIF would be ${FILE_TOO_LARGE}. Make it smaller or shorter, or export a video.`);
  }
  gif.finish();
  return success(new Blob([gif.bytesView()], { type: 'image/gif' }));
}
