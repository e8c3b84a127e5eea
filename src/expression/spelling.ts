import { distance } from 'fastest-levenshtein';

/** Returns the edit distance between two names. Swapping two neighbouring letters counts as one edit. */
function editDistance(a: string, b: string): number {
  const at = [...a].findIndex((letter, i) => letter !== b[i]);
  return at >= 0 && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b ? 1 : distance(a, b);
}

/** Returns the candidate that a name is most likely a misspelling of. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = name.length < 5 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= least || name.length > 100) continue;
    const apart = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (apart < least && apart < name.length) [best, least] = [candidate, apart];
  }
  return best;
}

/** Returns " Did you mean …?" for the nearest candidate, or an empty text when none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const best = nearest(name, candidates);
  return best === undefined ? '' : ` Did you mean “${best}”?`;
}
