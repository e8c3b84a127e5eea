import { AnalyzedSound, SAMPLE_RATE } from './analysis';

/** Seconds. */
const BEAT = 0.5;
/** The lowest note of each chord, in semitones above A at 55 Hz, and its third. Each lasts two beats. */
const CHORDS = [
  [0, 3],
  [-4, 4],
  [3, 4],
  [-2, 4],
];

/** A note with overtones that starts softly and dies away. `age` is in seconds. */
function pluck(semitones: number, age: number, length: number): number {
  const phase = 2 * Math.PI * 55 * 2 ** (semitones / 12) * age;
  return Math.sin(phase + 1.5 * Math.sin(phase)) * Math.min(1, 300 * age) * (1 - age / length) ** 2;
}

/** Makes the built-in music: drums, a bass and a broken chord, which together reach every part of the spectrum. */
export function builtInMusic(): AnalyzedSound {
  let seed = 1;
  const samples = Float32Array.from({ length: 2 * CHORDS.length * BEAT * SAMPLE_RATE }, (_, i) => {
    const time = i / SAMPLE_RATE;
    const [beat, sinceBeat, half] = [Math.floor(time / BEAT), time % BEAT, BEAT / 2];
    const [root, third] = CHORDS[beat >> 1];
    const note = root + 36 + [0, third, 7, 12][Math.floor(time / half) % 4];
    seed = (seed * 16807) % 2147483647;
    const noise = seed / 1073741824 - 1;
    const kick = Math.sin(300 * sinceBeat + 25 * (1 - Math.exp(-30 * sinceBeat))) * Math.exp(-12 * sinceBeat);
    const cymbals = 0.02 + 0.1 * Math.exp(-40 * (time % half)) + 0.2 * (beat % 2) * Math.exp(-18 * sinceBeat);
    return (
      0.35 * kick +
      cymbals * noise +
      0.2 * pluck(root + 12, sinceBeat, BEAT) +
      0.15 * pluck(note, time % half, half)
    );
  });
  return new AnalyzedSound([samples]);
}
