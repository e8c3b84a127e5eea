import { literalsOf, type Literal } from '../expression/edit';
import type { Span } from '../glsl/diagnostic';
import { lex } from '../glsl/lexer';
import { readNumber } from '../glsl/literal';
import { roundTo } from '../math/scalar';

// Finds the numbers and colours in one line of code, for dragging and for the colour picker.

export function numberAt(line: string, column: number): Literal | undefined {
  if (/^\s*#\s*(version|line|extension)/.test(line)) return undefined;
  return literalsOf(line).find(
    ({ start, end, text }) => start <= column && column <= end && !/x/i.test(text),
  );
}

/** How many pixels of dragging change an integer by 1. */
const PIXELS_PER_INTEGER = 8;

/**
 * Returns the text of a number after a drag. The number keeps its type, and steps by its last digit or by
 * hundredths.
 */
export function dragged(line: string, { text, value, start }: Literal, pixels: number): string {
  const [, fraction = '', suffix] = /^[^.]*?(?:\.(\d*))?(?:e[-+]?\d+)?([a-z]*)$/i.exec(text) ?? [];
  const isFloat = readNumber(text.replace(/^-\s*/, ''))?.base === 'float';
  const size = value ? Math.floor(Math.log10(Math.abs(value))) : 0;
  const decimals = Math.min(
    12,
    Math.max(fraction.replace(/0+$/, '').length, size < -1 ? 1 - size : Math.min(2, 2 - size)),
  );
  const moved = isFloat
    ? roundTo(value + pixels * 10 ** -decimals, decimals)
    : value + Math.round(pixels / PIXELS_PER_INTEGER);
  const kept = /u/i.test(suffix) ? Math.max(0, moved) : moved;
  // `a-1` must not become `a--1`, which is a decrement.
  const gap = kept < 0 && line[start - 1] === '-' ? ' ' : '';
  return gap + (isFloat ? kept.toFixed(Math.max(1, decimals)).replace(/(?<=\.\d+)0+$/, '') : kept) + suffix;
}

/** A `vec3` or `vec4` constructor that looks like a colour. The span covers its arguments. */
export interface ColorLiteral extends Span {
  /** Where the constructor's name starts. */
  head: number;
  color: number[];
  /** The value of a full channel: 1, or 255 where the constructor is divided by 255. */
  full: number;
  /** The alpha argument as typed, with the comma before it. Empty for a `vec3`. */
  alpha: string;
}

const NO_COLOR: RegExp = /\b(mat\d|cross|dot|normalize)\b|pos|dir|normal|axis|\bup\b|offset|size/i;
const COLOR: RegExp = /colou?r|tint|albedo|diffuse|ambient|specular|rgb/i;

/** A line that holds only an axis, as a column of a matrix often does. */
const LONE_AXIS: RegExp = /^\s*vec[34]\([01](\.0)?(, ?[01](\.0)?)+\)[,);\s]*$/;

export function colorsIn(line: string): ColorLiteral[] {
  if (LONE_AXIS.test(line)) return [];
  if (NO_COLOR.test(line.split('//')[0]) && !COLOR.test(line)) return [];
  const { tokens } = lex(line);
  return tokens.flatMap(({ text, start: head }, i) => {
    if ((text !== 'vec3' && text !== 'vec4') || tokens[i + 1]?.text !== '(') return [];
    const close = tokens.findIndex((token, at) => at > i && token.text === ')');
    const args = tokens.slice(i + 2, close).filter((token) => token.text !== ',');
    const full =
      tokens[close + 1]?.text === '/' && readNumber(tokens[close + 2]?.text ?? '')?.value === 255 ? 255 : 1;
    const values = args.map((token) =>
      token.kind === 'number' ? (readNumber(token.text)?.value ?? NaN) / full : NaN,
    );
    if (close < 0 || ![1, Number(text[3])].includes(args.length) || !values.every((x) => x <= 1)) return [];
    const color = [0, 1, 2].map((channel) => values[channel] ?? values[0]);
    return {
      head,
      start: tokens[i + 1].end,
      end: tokens[close].start,
      color,
      full,
      alpha: text === 'vec4' ? `, ${args[args.length - 1].text}` : '',
    };
  });
}

export function colorText({ full, alpha }: ColorLiteral, color: readonly number[]): string {
  return (
    color.map((x) => (full * x).toFixed(full === 1 ? 3 : 1).replace(/(?<=\.\d+)0+$/, '')).join(', ') + alpha
  );
}
