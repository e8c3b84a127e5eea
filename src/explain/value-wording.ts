import { significant } from '../math/scalar';

// Words for what a check of an exercise wanted and found.

const USUAL_DIGITS = 3;
const MAX_DIGITS = 9;

/** Writes a number, or a vector in brackets. What is only rounding error is written as 0. */
export function numbersText(numbers: readonly number[], digits: number = USUAL_DIGITS): string {
  const rounded = (x: number): number =>
    Math.abs(x) >= 10 ** digits ? Math.round(x) : significant(x, digits);
  const list = numbers.map((x) => String(Math.abs(x) < 1e-7 ? 0 : rounded(x)).replace(/^-/, '−')).join(', ');
  return numbers.length === 1 ? list : `(${list})`;
}

/** Writes two values, with as many digits as it takes to tell them apart. */
export function textsApart(wanted: readonly number[], found: readonly number[]): [string, string] {
  for (let digits = USUAL_DIGITS; digits <= MAX_DIGITS; digits++) {
    const [a, b] = [numbersText(wanted, digits), numbersText(found, digits)];
    if (a !== b) return [a, b];
  }
  return [numbersText(wanted), numbersText(found)];
}

export function wantedAndFound(wanted: readonly number[], found: readonly number[]): string {
  const [a, b] = textsApart(wanted, found);
  return `wanted ${a}, but found ${b}`;
}

export const listed = (words: readonly string[]): string => new Intl.ListFormat('en').format(words);

/** Names a number of a matrix, which is stored column by column. */
export const cellName = (index: number, rows: number): string =>
  `row ${(index % rows) + 1}, column ${Math.floor(index / rows) + 1}`;
