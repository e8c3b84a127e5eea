import type { Span } from './diagnostic';
import { lex } from './lexer';

/** How many tokens on each side of an expression are compared, to tell its copies apart. */
const CONTEXT = 16;

/** Returns how many times in a row, from 0 up to `limit`, a test holds. */
function runLength(limit: number, holds: (i: number) => boolean): number {
  let count = 0;
  while (count < limit && holds(count)) count++;
  return count;
}

/** Returns the first and last token of `after` that stand for those of `before`. */
function relocateTokens(
  before: readonly string[],
  after: readonly string[],
  first: number,
  last: number,
): [number, number] | undefined {
  const [shorter, growth] = [Math.min(before.length, after.length), after.length - before.length];
  const head = runLength(shorter, (i) => before[i] === after[i]);
  const tail = before.length - runLength(shorter - head, (i) => before.at(-1 - i) === after.at(-1 - i));
  if (last < head) return [first, last];
  if (first >= tail) return [first + growth, last + growth];
  const edited = after.slice(first, last + growth + 1);
  const isEditInside = first <= head && tail <= last + 1 && !edited.some((text) => ';{}'.includes(text));
  if (isEditInside && edited.length) return [first, last + growth];
  const size = last - first + 1;
  const likeness = (at: number): number =>
    runLength(CONTEXT, (i) => before[first - 1 - i] === after[at - 1 - i]) +
    runLength(CONTEXT, (i) => before[last + 1 + i] === after[at + size + i]);
  const copy = [...after.keys()]
    .filter((at) => runLength(size, (i) => before[first + i] === after[at + i]) === size)
    .sort((a, b) => likeness(b) - likeness(a))
    .at(0);
  if (copy !== undefined) return [copy, copy + size - 1];
  // A name that is changed everywhere leaves each token in its place.
  return !growth && before[first - 1] === after[first - 1] ? [first, last] : undefined;
}

/** Returns where an expression of one text is in an edited text. Undefined if it is there no longer. */
export function relocate({ start, end }: Span, before: string, after: string): Span | undefined {
  const [old, edited] = [lex(before).tokens, lex(after).tokens];
  const isInside = (token: Span): boolean => start <= token.start && token.end <= end;
  const first = old.findIndex(isInside);
  const [from, to] = [old, edited].map((tokens) => tokens.map(({ text }) => text));
  const range = first < 0 ? undefined : relocateTokens(from, to, first, old.findLastIndex(isInside));
  return range && { start: edited[range[0]].start, end: edited[range[1]].end };
}
