import { weakMemo } from '../base/weak-memo';
import type { Token } from '../glsl/lexer';
import type { Expression } from '../glsl/parse/syntax-tree';
import { allOperands, calleeName, operandsOf } from '../glsl/parse/walk';
import { FUNCTIONS } from './evaluate';
import { parseExpressionText, type ParsedExpression } from './parse';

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

/** The functions whose result is in the unit of their first arguments, with the number of those. */
const SAME_UNIT: ReadonlyMap<string, number> = new Map(
  Object.entries({ abs: 1, min: 2, max: 2, mod: 2, mix: 2, clamp: 3, float: 1, vec2: 2, vec3: 3, vec4: 4 }),
);

/** Any other factor may change the unit, as `PI / 180` does. */
const isHalfOrDouble = (node: Expression): boolean =>
  node.kind === 'number' && [0.5, 2].includes(parseFloat(node.text));

/** Returns the names that are angles if the whole expression is one. */
function termsOf(node: Expression): string[] {
  if (node.kind === 'identifier') return [node.name];
  if (node.kind === 'group' || node.kind === 'prefix') return operandsOf(node).flatMap(termsOf);
  if (node.kind === 'conditional') return [node.whenTrue, node.whenFalse].flatMap(termsOf);
  if (node.kind === 'call') return node.args.slice(0, SAME_UNIT.get(calleeName(node)) ?? 0).flatMap(termsOf);
  if (node.kind !== 'chain') return [];
  let names = termsOf(node.head);
  node.links.forEach(({ operator: { text }, operand }, index) => {
    if (text === '+' || text === '-') names.push(...termsOf(operand));
    else if (text === '*' && index === 0 && isHalfOrDouble(node.head)) names = termsOf(operand);
    else if (!(text === '*' || text === '/') || !isHalfOrDouble(operand)) names = [];
  });
  return names;
}

const inArguments = weakMemo(({ root }: ParsedExpression): string[] =>
  allOperands([root]).flatMap((node) => {
    const name = calleeName(node);
    const isAngle = (_: Expression, argument: number): boolean =>
      name === 'degrees' || takesAngle({ name, argument });
    return name ? operandsOf(node).filter(isAngle).flatMap(termsOf) : [];
  }),
);

/** Returns the names that an expression passes on as angles: `a` and `b` in `rotateX(a / 2 - b)`. */
export const angleNames = (text: string): string[] => inArguments(parseExpressionText(text));

/** Returns the names that are angles if an expression's value is one. */
export const angleTerms = (text: string): string[] => termsOf(parseExpressionText(text).root);
