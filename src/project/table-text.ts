import { failure, success, type Outcome } from './outcome';

// Rows of numbers as text, for the clipboard: from a spreadsheet, a CSV file, or an array in a program.

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?f?$/i;

function cellsOf(line: string, separator: RegExp | undefined): string[] {
  // Only between tabs or semicolons can a comma be a decimal sign.
  if (separator) return line.split(separator).map((cell) => cell.trim().replace(',', '.'));
  const bare = line.trim().replace(/,$/, '');
  return bare.split(bare.includes(',') ? /\s*,\s*/ : /\s+/);
}

/** Reads rows of numbers. A first row of words is a heading, and is left out. An empty cell is undefined. */
export function readRows(text: string): Outcome<(number | undefined)[][]> {
  const lines = text
    .replace(/\/\/.*|["[\]{}]|;\s*$/g, '')
    .replaceAll('−', '-')
    .split(/\r\n?|\n/)
    .filter((line) => line.trim());
  // Source code has tabs too, but there a comma ends a line or has a space after it, or numbers have points.
  const isListed = lines.some((line) => /,(\s|$)/.test(line) || (line.includes(',') && line.includes('.')));
  const separator = isListed ? undefined : [/\t/, /;/].find((sign) => lines.some((line) => sign.test(line)));
  const rows = lines.map((line) => cellsOf(line, separator));
  const headings = Number(rows.length > 1 && !rows[0].some((cell) => NUMBER.test(cell)));
  for (const [index, cells] of rows.entries()) {
    const stray = cells.find((cell) => cell && !(NUMBER.test(cell) && Number.isFinite(parseFloat(cell))));
    if (stray && index >= headings)
      return failure(`“${stray.slice(0, 40)}” in row ${index + 1} is not a number.`);
  }
  return rows.length
    ? success(rows.slice(headings).map((cells) => cells.map((cell) => (cell ? parseFloat(cell) : undefined))))
    : failure('That has no numbers.');
}

export const writeRows = (rows: readonly (readonly (string | number | undefined)[])[]): string =>
  rows.map((cells) => cells.join('\t')).join('\n');
