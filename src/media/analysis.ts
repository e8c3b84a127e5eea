import { fourierMagnitudes } from '../math/fourier';
import { clamp } from '../math/scalar';
import { SOUND_WIDTH } from '../project/signals';

// What a Web Audio AnalyserNode with its default settings gives, when it is read 60 times a second.

/** Every sound is resampled to this rate, which is also Shadertoy's `iSampleRate`. Hertz. */
export const SAMPLE_RATE = 44_100;

const SAMPLES_PER_FRAME = SAMPLE_RATE / 60;
const FFT_SIZE = 2048;
const SMOOTHING = 0.8;
const DECIBELS = { min: -100, max: -30 };
/** After this many frames, smoothing has brought a tone at full scale below the lowest level. */
const REMEMBERED_FRAMES = 48;

const BLACKMAN: Float64Array = Float64Array.from({ length: FFT_SIZE }, (_, i) => {
  const angle = (2 * Math.PI * i) / FFT_SIZE;
  return 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
});

const toByte = (x: number): number => clamp(Math.floor(x), 0, 255);

/** A sound that starts at time 0 and loops. Its texels depend only on the frame's number, and not on what was read before. */
export class AnalyzedSound {
  readonly sampleRate: number = SAMPLE_RATE;
  /** Seconds. */
  readonly duration: number;
  private readonly spectra = new Map<number, Float64Array>();
  private last: { frame: number; texels: number[] } | undefined;

  constructor(readonly channels: readonly Float32Array<ArrayBuffer>[]) {
    this.duration = channels[0].length / SAMPLE_RATE;
  }

  /** Returns the lower half of the spectrum, and then the oldest quarter of the waveform, as Shadertoy takes them. */
  texelsAt(frame: number): readonly number[] {
    if (this.last?.frame === frame) return this.last.texels;
    const smoothed = new Float64Array(SOUND_WIDTH);
    for (let past = Math.max(0, frame - REMEMBERED_FRAMES); past <= frame; past++)
      this.spectrumAt(past).forEach(
        (x, k) => (smoothed[k] += (1 - SMOOTHING) * (x / FFT_SIZE - smoothed[k])),
      );
    const { min, max } = DECIBELS;
    const texels = [
      ...smoothed.map((x) => toByte((255 * (20 * Math.log10(x) - min)) / (max - min))),
      ...this.samplesBefore(frame)
        .slice(0, SOUND_WIDTH)
        .map((x) => toByte(128 * (1 + x))),
    ];
    this.last = { frame, texels };
    return texels;
  }

  /** Returns the samples that lead up to a frame, mixed to one channel. */
  private samplesBefore(frame: number): Float64Array {
    const { channels } = this;
    const samples = new Float64Array(FFT_SIZE);
    const first = frame * SAMPLES_PER_FRAME - FFT_SIZE;
    for (const channel of channels)
      for (let i = Math.max(0, -first); i < FFT_SIZE; i++)
        samples[i] += channel[(first + i) % channel.length] / channels.length;
    return samples;
  }

  private spectrumAt(frame: number): Float64Array {
    const { spectra } = this;
    const spectrum =
      spectra.get(frame) ??
      fourierMagnitudes(
        this.samplesBefore(frame).map((x, i) => x * BLACKMAN[i]),
        SOUND_WIDTH,
      );
    // The most recently used come last. There is room for the screen, a shot, and the times that checks sample.
    spectra.delete(frame);
    spectra.set(frame, spectrum);
    if (spectra.size > 12 * REMEMBERED_FRAMES) spectra.delete(spectra.keys().next().value as number);
    return spectrum;
  }
}
