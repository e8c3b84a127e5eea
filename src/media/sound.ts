import type { Bytes } from '../base/bytes';
import { kindOfBytes } from '../files/file-kinds';
import { failure, success, type Outcome } from '../project/outcome';
import { AnalyzedSound, SAMPLE_RATE } from './analysis';

/** Decoded in stereo, a sound of this length takes about 200 MB. */
const MAX_MINUTES = 10;
/** How many milliseconds a browser may take to find a sound's length. */
const LENGTH_TIMEOUT = 3000;

const UNPLAYABLE = 'damaged, or a sound that this browser cannot play. MP3 and WAV play everywhere';

/** Returns the length that the file states, in seconds, without decoding it. It is 0 if the browser cannot tell. */
async function statedLength(bytes: Bytes): Promise<number> {
  const element = new Audio();
  await new Promise((resolve) => {
    element.onloadedmetadata = element.onerror = resolve;
    setTimeout(resolve, LENGTH_TIMEOUT);
    element.src = URL.createObjectURL(new Blob([bytes]));
    element.load();
  });
  const { duration, src } = element;
  element.removeAttribute('src');
  element.load();
  URL.revokeObjectURL(src);
  return Number.isFinite(duration) ? duration : 0;
}

const tooLong = (seconds: number): Outcome<never> | undefined =>
  seconds > 60 * MAX_MINUTES
    ? failure(`a sound of ${Math.ceil(seconds / 60)} minutes, and the limit is ${MAX_MINUTES}`)
    : undefined;

/** Decodes a sound. A failure's message completes “The file is …”. */
export async function readSound(bytes: Bytes): Promise<Outcome<AnalyzedSound>> {
  // The content is checked first, because a browser would also accept a playlist, and fetch the addresses in it.
  const kind = kindOfBytes(bytes);
  if (kind !== 'sound' && kind !== 'video') return failure(UNPLAYABLE);
  const refusal = tooLong(await statedLength(bytes));
  if (refusal) return refusal;
  const buffer = await new OfflineAudioContext(1, 1, SAMPLE_RATE)
    .decodeAudioData(bytes.slice().buffer)
    .catch(() => undefined);
  if (!buffer?.length) return failure(UNPLAYABLE);
  // Of surround sound, the first two channels are the front left and right.
  const channels = [0, 1].slice(0, buffer.numberOfChannels).map((i) => buffer.getChannelData(i));
  return tooLong(buffer.duration) ?? success(new AnalyzedSound(channels));
}
