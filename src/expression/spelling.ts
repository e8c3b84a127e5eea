import { distance } from 'fastest-levenshtein';

/** " Did you mean …?" for the nearest candidate, or nothing when none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let least = name.length < 5 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= least || name.length > 100) continue;
    const apart = distance(name.toLowerCase(), candidate.toLowerCase());
    if (apart < least && apart < name.length) [best, least] = [candidate, apart];
  }
  return best === undefined ? '' : ` Did you mean “${best}”?`;
}
