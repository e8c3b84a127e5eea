import type { Bytes } from '../../base/bytes';
import { decodeHdr } from './decode';

self.onmessage = ({ data }: MessageEvent<Bytes>): void => {
  const outcome = decodeHdr(data);
  self.postMessage(outcome, { transfer: outcome.ok ? [outcome.value.halves.buffer] : [] });
};
