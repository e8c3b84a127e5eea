import type { Size } from '../project/types';

export interface Film extends Size {
  /** Frames per second. */
  rate: number;
  frames: AsyncIterable<ImageData>;
}

/** The frame rates on offer. A GIF counts time in hundredths of a second, so only its listed rates are exact. */
export const FRAME_RATES = { gif: [10, 20, 25, 50], mp4: [24, 25, 30, 60], webm: [24, 25, 30, 60] } as const;

export type AnimationFormat = keyof typeof FRAME_RATES;
