import { cachedByText } from '../base/text-cache';
import { diagnosticAt, MAX_SHADER_SIZE, OVER_SIZE_LIMIT, type Span } from '../glsl/diagnostic';
import { describeStrayToken, lex, type Token } from '../glsl/lexer';
import { Cursor } from '../glsl/parse/cursor';
import { parseAssignment } from '../glsl/parse/expressions';
import type { Expression, TokenRange } from '../glsl/parse/syntax-tree';
import type { Fault } from './value';

export interface ParsedExpression {
  text: string;
  tokens: Token[];
  root: Expression;
  /** The first syntax error. */
  fault: Fault | undefined;
}

function parse(text: string): ParsedExpression {
  const isTooLong = text.length > MAX_SHADER_SIZE;
  const { tokens } = lex(isTooLong ? '' : text);
  const cursor = new Cursor(tokens);
  const root = parseAssignment(cursor);
  if (!cursor.atEnd) cursor.expected('an operator');
  const stray = tokens.find(({ kind }) => kind === 'invalid');
  let fault: Fault | undefined = cursor.overflow ?? cursor.errors[0];
  if (stray) fault = diagnosticAt(stray, describeStrayToken(stray));
  if (isTooLong) fault = { start: 0, end: 0, message: `This expression is ${OVER_SIZE_LIMIT}.` };
  return { text, tokens, root, fault };
}

export const parseExpressionText: (text: string) => ParsedExpression = cachedByText(2_000_000, parse);

/** Returns the span of a node in its expression's text. */
export function spanOf({ tokens }: ParsedExpression, { first, last }: TokenRange): Span {
  return { start: tokens[first].start, end: tokens[last].end };
}
