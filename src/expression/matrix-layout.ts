import type { ExpressionOf } from '../glsl/parse/syntax-tree';
import { allOperands, calleeName } from '../glsl/parse/walk';
import { applyTextEdits, lineStart, type TextEdit } from '../glsl/rewrite';
import { partOf } from './edit';
import { parseExpressionText, type ParsedExpression } from './parse';

// Lays out matrices that are written number by number. `rows(…)` lists rows, and `mat4(…)` lists columns.

interface MatrixLiteral extends TextEdit {
  name: string;
  cells: string[];
  size: number;
}

/** To save width, a matrix starts on a line of its own if its bracket is further right, or its rows are longer. */
const MAX_INDENT = 5;
const MAX_ROW_LENGTH = 20;

function literalOf(parsed: ParsedExpression, call: ExpressionOf<'call'>): MatrixLiteral | undefined {
  const [name, size] = [calleeName(call), Math.sqrt(call.args.length)];
  if (![2, 3, 4].includes(size) || (name !== 'rows' && name !== `mat${size}`)) return undefined;
  return { ...partOf(parsed, call), name, size, cells: call.args.map((arg) => partOf(parsed, arg).text) };
}

/** Returns the outermost literals. One that holds a comment is left as it was typed. */
function matrixLiterals(text: string): MatrixLiteral[] {
  const parsed = parseExpressionText(text);
  const literals: MatrixLiteral[] = [];
  for (const node of parsed.fault ? [] : allOperands([parsed.root])) {
    const literal = node.kind === 'call' && literalOf(parsed, node);
    if (literal && literal.start >= (literals.at(-1)?.end ?? 0) && !/\/[/*]/.test(literal.text))
      literals.push(literal);
  }
  return literals;
}

function laidOut({ name, cells: typed, size }: MatrixLiteral, column: number): string {
  const cells = typed.map((cell) => cell.replace(/\s*\n\s*/g, ' '));
  const widthOf = (index: number): number =>
    Math.max(...cells.filter((_, i) => i % size === index).map(({ length }) => length));
  const lines = Array.from({ length: size }, (_, line) =>
    cells
      .slice(line * size, (line + 1) * size)
      .map((cell, index) => cell.padStart(widthOf(index)))
      .join(', '),
  );
  const indent = column + name.length + 1;
  return indent <= MAX_INDENT && lines[0].length <= MAX_ROW_LENGTH
    ? `${name}(${lines.join(`,\n${' '.repeat(indent)}`)})`
    : `${name}(\n  ${lines.join(',\n  ')})`;
}

/** Returns the text with each matrix literal in lines, and its numbers under one another. Only white space changes. */
export function withMatricesAligned(text: string): string {
  return applyTextEdits(
    text,
    matrixLiterals(text).map((literal) => ({
      ...literal,
      text: laidOut(literal, literal.start - lineStart(text, literal.start)),
    })),
  );
}

/** Returns the name of a constructor in the text whose lines are columns. */
export const columnLiteralIn = (text: string): string | undefined =>
  matrixLiterals(text).find(({ name }) => name !== 'rows')?.name;

/** Rewrites each `mat4(…)` of single numbers as the `rows(…)` with the same value. */
export function writtenByRows(text: string): string {
  const edits = matrixLiterals(text).flatMap(({ name, cells, size, ...span }) => {
    const byRows = cells.map((_, i) => cells[(i % size) * size + Math.floor(i / size)]);
    return name === 'rows' ? [] : { ...span, text: `rows(${byRows.join(', ')})` };
  });
  return withMatricesAligned(applyTextEdits(text, edits));
}

/** Returns the places of the brackets that are open at the end of a text. */
function openBrackets(text: string): number[] {
  const open: number[] = [];
  for (const { text: word, start } of parseExpressionText(text).tokens) {
    if (word === '(' || word === '[') open.push(start);
    else if (word === ')' || word === ']') open.pop();
  }
  return open;
}

/**
 * Returns true when Enter should start a line: inside brackets that are still to be closed, or between two arguments.
 * After a number in a finished call, it only means that the number is done.
 */
export function wantsLineBreak(text: string, caret: number): boolean {
  const before = text.slice(0, caret);
  return openBrackets(before).length > 0 && (openBrackets(text).length > 0 || /[,([]\s*$/.test(before));
}

/** Returns a line break, with the spaces that bring the caret under the first argument. */
export function lineBreakAt(text: string, caret: number): string {
  const bracket = openBrackets(text.slice(0, caret)).at(-1);
  if (bracket === undefined) return '\n';
  const indent = bracket + 1 - lineStart(text, bracket);
  return `\n${' '.repeat(indent <= MAX_INDENT ? indent : 2)}`;
}
