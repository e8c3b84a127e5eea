/** A name's words in lower case: `uMVMatrix` is u, mv and matrix. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+(?:x\d+)?/g) ?? []).map((word) => word.toLowerCase());
}

/** The words run together, without those at the front that only say what kind of variable it is. */
export function stemOf(name: string, prefixes: readonly string[]): string {
  const words = wordsOf(name);
  while (words.length > 1 && prefixes.includes(words[0])) words.shift();
  return words.join('');
}

/** A lookup from rows of a meaning and its stems. */
export function byStem<T>(rows: readonly (readonly [meaning: T, stems: string])[]): ReadonlyMap<string, T> {
  return new Map(
    rows.flatMap(([meaning, stems]) => stems.split(' ').map((stem) => [stem, meaning] as const)),
  );
}
