import type { Token } from '../glsl/lexer';
import { readNumber } from '../glsl/literal';
import type { Expression } from '../glsl/parse/syntax-tree';
import { applyTextEdits, type TextEdit } from '../glsl/rewrite';
import { evaluateExpression } from './evaluate';
import { parseExpressionText, spanOf, type ParsedExpression } from './parse';
import { isFault, type Value } from './value';

// Reads and rewrites the text of expressions, so that a widget changes only the part that it stands for.

export function partOf(parsed: ParsedExpression, node: Expression): TextEdit {
  const { start, end } = spanOf(parsed, node);
  return { start, end, text: parsed.text.slice(start, end) };
}

/** Returns the factors of a product, from left to right. Any other expression is returned as a single factor. */
export function factorsOf(text: string): TextEdit[] {
  const parsed = parseExpressionText(text);
  if (parsed.fault) return [];
  const { root } = parsed;
  const isProduct = root.kind === 'chain' && root.links.every(({ operator }) => operator.text === '*');
  return (isProduct ? [root.head, ...root.links.map(({ operand }) => operand)] : [root]).map((node) =>
    partOf(parsed, node),
  );
}

/** Returns `factor * text`, with brackets where `text` needs them. */
export function multiplyOnLeft(factor: string, text: string): string {
  const { kind } = parseExpressionText(text).root;
  const isTight = factorsOf(text).length > 1 || (kind !== 'chain' && kind !== 'conditional');
  return `${factor} * ${isTight ? text : `(${text})`}`;
}

/** Returns the arguments of `name(…)`, if that call is the whole expression or its leftmost factor. */
export function leadingCall(text: string, name: string): TextEdit[] | undefined {
  const parsed = parseExpressionText(text);
  if (parsed.fault) return undefined;
  const node = factorsOf(text).length > 1 && parsed.root.kind === 'chain' ? parsed.root.head : parsed.root;
  const isCall = node.kind === 'call' && node.callee.kind === 'identifier' && node.callee.name === name;
  return isCall ? node.args.map((arg) => partOf(parsed, arg)) : undefined;
}

/** Returns the value of a constant expression, or undefined for any other. */
export function constantValue(text: string): Value | undefined {
  const value = evaluateExpression(text);
  return isFault(value) ? undefined : value;
}

/** Whether the token at `index` names a value, as opposed to a function or a swizzle. */
function isValueName(tokens: readonly Token[], index: number): boolean {
  return (
    tokens[index].kind === 'identifier' && tokens[index - 1]?.text !== '.' && tokens[index + 1]?.text !== '('
  );
}

/** Returns the names of the values that an expression reads. */
export function valueNames(text: string): string[] {
  const { tokens } = parseExpressionText(text);
  return tokens.flatMap((token, index) => (isValueName(tokens, index) ? token.text : []));
}

export function renameInExpression(text: string, from: string, to: string): string {
  const { tokens } = parseExpressionText(text);
  const uses = tokens.filter((token, index) => token.text === from && isValueName(tokens, index));
  return applyTextEdits(
    text,
    uses.map(({ start, end }) => ({ start, end, text: to })),
  );
}

const QUOTING_CALLS = { world: ['world'], texture: ['texture', 'textureSize', 'playTime', 'pixel'] };

/** Rewrites the name in quotes in each call that names a node or a texture, as in `world("…")`. */
export function mapQuoted(text: string, callee: 'world' | 'texture', map: (name: string) => string): string {
  const strings = parseExpressionText(text).tokens.filter(
    ({ kind }, i, all) => kind === 'string' && QUOTING_CALLS[callee].includes(all[i - 2]?.text),
  );
  return applyTextEdits(
    text,
    strings.map(({ start, end }) => ({
      start: start + 1,
      end: end - 1,
      text: map(text.slice(start + 1, end - 1)),
    })),
  );
}

export interface Literal extends TextEdit {
  value: number;
}

/** Returns the numbers written in an expression. A number includes its unary minus sign. */
export function literalsOf(text: string): Literal[] {
  const { tokens } = parseExpressionText(text);
  return tokens.flatMap((token, index) => {
    const literal = token.kind === 'number' ? readNumber(token.text) : undefined;
    if (!literal) return [];
    const beforeSign: Token | undefined = tokens[index - 2];
    const followsOperand = beforeSign && (beforeSign.kind !== 'operator' || ')]'.includes(beforeSign.text));
    const isNegative = tokens[index - 1]?.text === '-' && !followsOperand;
    const start = isNegative ? tokens[index - 1].start : token.start;
    return {
      start,
      end: token.end,
      text: text.slice(start, token.end),
      value: isNegative ? -literal.value : literal.value,
    };
  });
}

export function replaceLiteral(text: string, literal: Literal, value: number): string {
  // `a-1` must not become `a--1`, which GLSL reads as a decrement.
  const gap = value < 0 && text[literal.start - 1] === '-' ? ' ' : '';
  return applyTextEdits(text, [{ ...literal, text: gap + String(value) }]);
}
