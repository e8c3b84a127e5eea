import { COLOR_TOLERANCE } from './pass-inspector';

/** The number of equal ranges into which brightness is divided. */
const LEVELS = 32;
/** A picture whose brightness carries this many bits for each pixel has all the shading that is asked for. */
const ENOUGH_BITS = 3;
/** The brightest tenth of a picture should be this far from black, and the darkest tenth this far from white. */
const ENOUGH_RANGE = 0.4;
/** The share of the canvas that a picture should cover. */
const ENOUGH_COVERAGE = 0.03;

/**
 * Returns how well a picture shows its shading, from 0 to 1. A picture that is flat, washed out, nearly black or tiny
 * scores low. `colors` are RGBA bytes, and `background` is RGB from 0 to 1.
 */
export function visibilityOf(colors: Uint8Array, background: readonly number[]): number {
  const counts = new Array<number>(LEVELS).fill(0);
  let drawn = 0;
  for (let i = 0; i < colors.length; i += 4) {
    if ([0, 1, 2].every((c) => Math.abs(colors[i + c] - 255 * background[c]) <= COLOR_TOLERANCE)) continue;
    // The mean of luma and the largest channel, so that a pure blue does not count as dark.
    const luma = 0.3 * colors[i] + 0.59 * colors[i + 1] + 0.11 * colors[i + 2];
    const brightness = (luma + Math.max(colors[i], colors[i + 1], colors[i + 2])) / 512;
    counts[Math.floor(LEVELS * brightness)]++;
    drawn++;
  }
  if (!drawn) return 0;
  const shares = counts.map((count) => count / drawn);
  const entropy = shares.reduce((sum, share) => (share ? sum - share * Math.log2(share) : sum), 0);
  const percentile = (part: number): number => {
    let darker = 0;
    return (shares.findIndex((share) => (darker += share) >= part) + 0.5) / LEVELS;
  };
  const white = shares[LEVELS - 1];
  return (
    Math.min(1, entropy / ENOUGH_BITS) *
    Math.min(1, percentile(0.9) / ENOUGH_RANGE) *
    Math.min(1, (1 - percentile(0.1)) / ENOUGH_RANGE) *
    Math.min(1, (4 * drawn) / colors.length / ENOUGH_COVERAGE) *
    (1 - white ** 2)
  );
}
