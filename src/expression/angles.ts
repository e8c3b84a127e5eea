import type { Token } from '../glsl/lexer';
import { FUNCTIONS } from './evaluate';
import { parseExpressionText } from './parse';

export const ANGLE_PARAMETERS: ReadonlySet<string> = new Set(['angle', 'yaw', 'pitch', 'roll', 'fovy']);

interface OpenCall {
  name: string;
  argument: number;
}

function takesAngle({ name, argument }: OpenCall): boolean {
  if (['sin', 'cos', 'tan'].includes(name)) return true;
  return FUNCTIONS.get(name)?.forms.some((form) => ANGLE_PARAMETERS.has(form.split(', ')[argument])) ?? false;
}

function isWholeArgument(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - (tokens[index - 1]?.text === '-' ? 2 : 1)]?.text;
  return ['(', ','].includes(before) && [')', ','].includes(tokens[index + 1]?.text);
}

/**
 * Returns the tokens that are a whole angle argument of a builder, `sin`, `cos` or `tan`: `tilt` in
 * `rotateX(-tilt)`.
 */
export function angleTokens(text: string): Token[] {
  const { tokens } = parseExpressionText(text);
  const calls: OpenCall[] = [];
  return tokens.filter((token, index) => {
    const call = calls.at(-1);
    if (token.text === '(') calls.push({ name: tokens[index - 1]?.text ?? '', argument: 0 });
    else if (token.text === ')') calls.pop();
    else if (token.text === ',' && call) call.argument++;
    return call !== undefined && takesAngle(call) && isWholeArgument(tokens, index);
  });
}

export const angleNames = (text: string): string[] =>
  angleTokens(text).flatMap(({ kind, text: name }) => (kind === 'identifier' ? name : []));
