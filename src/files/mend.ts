/** Characters that slides and word processors put into code, each with its replacement. */
const DAMAGE: readonly (readonly [what: string, pattern: string, mended: string])[] = [
  ['non-breaking spaces', String.raw`[^\P{Zs} ]`, ' '],
  ['invisible characters', String.raw`\p{Cf}`, ''],
  ['typographic minus signs', String.raw`[\u2010-\u2015\u2212\ufe63\uff0d]`, '-'],
  ['curly quotes', '[“”„]', '"'],
  ['multiplication signs', '[×∗]', '*'],
  ['ligatures', '[\ufb00-\ufb06]', 'NFKC'],
  ['unusual line breaks', String.raw`[\u2028\u2029\x85\v]`, '\n'],
];

const PATTERN: RegExp = new RegExp(
  [
    String.raw`//[^\n\u2028\u2029\x85\v]*|/\*[^]*?(?:\*/|$)`,
    ...DAMAGE.map(([, pattern]) => `(${pattern})`),
  ].join('|'),
  'gu',
);
const FENCE: RegExp = /^[ \t\u00a0]*(?:```+|~~~+).*$/mu;

export interface Mended {
  /** The whole text, or else the content of each Markdown code fence in it. */
  pieces: string[];
  /** The kinds of damage that were mended. */
  repairs: string[];
}

/** Replaces damaged characters outside comments, and adds each kind of damage that it finds to `repairs`. */
export function mendCharacters(text: string, repairs: Set<string> = new Set()): string {
  return text.replace(/^\ufeff/, '').replace(PATTERN, (found: string, ...groups: unknown[]) => {
    const damage = DAMAGE.find((_, i) => groups[i] !== undefined);
    if (damage) repairs.add(damage[0]);
    return !damage ? found : damage[2] === 'NFKC' ? found.normalize('NFKC') : damage[2];
  });
}

/** Mends code that was copied from slides or a web page. */
export function mend(text: string): Mended {
  const repairs = new Set<string>();
  // A fence inside a block comment is part of that comment.
  const isFenced = FENCE.test(text.replace(/\/\*[^]*?(\*\/|$)/g, ''));
  const parts = isFenced ? text.split(FENCE) : [text];
  if (isFenced) repairs.add('a Markdown fence');
  // If there is only one fence mark, the copied text began or ended inside the fence.
  const fenced = (parts.length > 2 ? parts.filter((_, i) => i % 2) : [parts.join('')]).map((part) =>
    isFenced ? part.replace(/^\n/, '') : part,
  );
  const pieces = fenced.map((piece) => mendCharacters(piece, repairs));
  return { pieces, repairs: [...repairs] };
}

export function describeRepairs(repairs: readonly string[], where: string): string {
  return `Mended ${where}: ${new Intl.ListFormat('en').format(repairs)}.`;
}
