/** Splits a name into lower-case words: u, mv and matrix for `uMVMatrix`. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+(?:x\d+)?/g) ?? []).map((word) => word.toLowerCase());
}

/** Returns a name's words joined, without leading prefixes that only say what kind of variable it is. */
export function stemOf(name: string, prefixes: readonly string[]): string {
  const words = wordsOf(name);
  while (words.length > 1 && prefixes.includes(words[0])) words.shift();
  return words.join('');
}

/** Builds a lookup table from rows that each have a meaning and its space-separated stems. */
export function byStem<T>(rows: readonly (readonly [meaning: T, stems: string])[]): ReadonlyMap<string, T> {
  return new Map(
    rows.flatMap(([meaning, stems]) => stems.split(' ').map((stem) => [stem, meaning] as const)),
  );
}
