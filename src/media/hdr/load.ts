import type { Bytes } from '../../base/bytes';
import { failure, success, type Outcome } from '../../project/outcome';
import { Texels } from '../../render/texels';
import type { HdrImage } from './decode';

/** A damaged file may keep the decoder busy for ever. It gets this many milliseconds, and 3 more for each kilobyte. */
const TIMEOUT = 30_000;

/** Decodes a Radiance or EXR image in a worker. A failure's message completes “The file is …”. */
export async function loadHdr(bytes: Bytes): Promise<Outcome<HdrImage>> {
  // An exported page is one script with no address, and cannot start a worker.
  if (!import.meta.url) return (await import('./decode')).decodeHdr(bytes);
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<Outcome<HdrImage>>((resolve) => {
    timer = setTimeout(
      () => resolve(failure('damaged, or too slow to decode')),
      TIMEOUT + (3 * bytes.length) / 1000,
    );
    worker.onerror = () => resolve(failure('unreadable just now, because the HDR reader did not load'));
    worker.onmessage = ({ data }: MessageEvent<Outcome<HdrImage>>) => resolve(data);
    worker.postMessage(bytes);
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}

export async function hdrTexels(bytes: Bytes): Promise<Outcome<Texels>> {
  const read = await loadHdr(bytes);
  if (!read.ok) return read;
  const { width, height, halves } = read.value;
  return success(new Texels({ width, height, depth: 1 }, 'halves', () => halves));
}
