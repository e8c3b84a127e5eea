import type { Token } from '../glsl/lexer';
import { Cursor } from '../glsl/parse/cursor';
import { parseExpression } from '../glsl/parse/expressions';
import type { Expression } from '../glsl/parse/syntax-tree';
import { CONTROL_WORDS, type Statement } from './statements';

/**
 * The reason why a statement is skipped. It is thrown, since it can arise anywhere inside a statement, and is caught
 * for each statement.
 */
export class NotUnderstood extends Error {}

export interface SketchFunction {
  name: string;
  parameters: { name: string; type: string }[];
  body: Statement[];
  statement: Statement;
}

const MODIFIERS: ReadonlySet<string> = new Set('public private protected static final async'.split(' '));
export const NUMBER_TYPES: ReadonlySet<string> = new Set(['float', 'double', 'int', 'long']);

/** The function name that `[a, b]` is rewritten to, so that the GLSL parser accepts it. No sketch can use this name. */
export const LIST = '[list]';

const withoutModifiers = (tokens: readonly Token[]): Token[] =>
  tokens.slice(
    Math.max(
      0,
      tokens.findIndex(({ text }) => !MODIFIERS.has(text)),
    ),
  );

/**
 * Recognises a function definition: `void f(float a) {`, `function f(a) {`, `p.f = function (a) {` or `const f = (a) =>
 * {`.
 */
export function functionOf(statement: Statement): SketchFunction | undefined {
  const { tokens, block } = statement;
  const words = tokens.map(({ text }) => text);
  const [opening, equals] = [words.indexOf('('), words.indexOf('=')];
  const isAssigned = equals > 0 && (opening < 0 || equals < opening);
  const name = tokens[(isAssigned ? equals : opening) - 1] as Token | undefined;
  const looksLikeOne = isAssigned
    ? words.includes('function') || words.at(-1) === '>'
    : opening > 1 && words.at(-1) === ')';
  if (!block || name?.kind !== 'identifier' || !looksLikeOne || CONTROL_WORDS.has(words[0])) return undefined;
  const list = opening < 0 ? [] : words.slice(opening + 1, words.lastIndexOf(')'));
  const parameters = list
    .join(' ')
    .split(' , ')
    .filter(Boolean)
    .map((parameter) => parameter.split(' '));
  return {
    name: name.text,
    parameters: parameters.map((parts) => ({ name: parts[parts.length - 1], type: parts.at(-2) ?? '' })),
    body: block,
    statement,
  };
}

/** Rewrites `new X(…)`, `[a, b]` and `(float) x` into forms that the GLSL parser accepts. */
function asGlsl(tokens: readonly Token[]): Token[] {
  const lists: boolean[] = [];
  return tokens.flatMap((token, i) => {
    const as = (text: string, kind: Token['kind'] = 'operator'): Token => ({ ...token, kind, text });
    const isCast = (first: number): boolean =>
      tokens[first]?.text === '(' &&
      NUMBER_TYPES.has(tokens[first + 1]?.text) &&
      tokens[first + 2]?.text === ')';
    // A cast has a prefix operator's precedence. `~` stands for a cast to int and `!` for one to float, since neither
    // is supported otherwise.
    if (isCast(i - 1)) return as(token.text === 'int' || token.text === 'long' ? '~' : '!');
    if (token.text === 'new' || isCast(i) || isCast(i - 2)) return [];
    if (token.text === '~' || token.text === '!')
      throw new NotUnderstood(`“${token.text}” is not arithmetic that is understood.`);
    if (token.text === '[') {
      const before = tokens[i - 1] as Token | undefined;
      lists.push(!before || (before.kind === 'operator' && !')]'.includes(before.text)));
      return lists.at(-1) ? [as(LIST, 'identifier'), as('(')] : token;
    }
    return token.text === ']' && lists.pop() ? as(')') : token;
  });
}

/** Parses a statement into the expressions between its commas. For a declaration, `type` is its first word. */
export function parseStatement(statement: Statement): {
  type: string | undefined;
  expressions: Expression[];
} {
  const tokens = withoutModifiers(statement.tokens);
  const isDeclaration =
    tokens.length > 1 &&
    tokens[0].kind === 'identifier' &&
    tokens[1].kind === 'identifier' &&
    tokens[0].text !== 'new';
  const cursor = new Cursor(asGlsl(isDeclaration ? tokens.slice(1) : tokens));
  const root = parseExpression(cursor);
  if (!cursor.atEnd) cursor.expected('the end of the statement');
  const fault = cursor.overflow ?? cursor.errors.at(0);
  if (fault) throw new NotUnderstood(fault.message);
  const isList = root.kind === 'chain' && root.links[0].operator.text === ',';
  return {
    type: isDeclaration ? tokens[0].text : undefined,
    expressions: isList ? [root.head, ...root.links.map(({ operand }) => operand)] : [root],
  };
}

/** Splits a callee of the form `f` or `receiver.f`. */
export function calleeOf(callee: Expression): { name: string; receiver: string | undefined } {
  if (callee.kind === 'identifier') return { name: callee.name, receiver: undefined };
  if (callee.kind === 'member' && callee.object.kind === 'identifier')
    return { name: callee.field.text, receiver: callee.object.name };
  throw new NotUnderstood('Only a function, or a method of a named object, can be called.');
}
