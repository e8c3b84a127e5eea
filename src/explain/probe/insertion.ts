import type { Analysis } from '../../glsl/analysis';
import { lex } from '../../glsl/lexer';
import { Cursor } from '../../glsl/parse/cursor';
import { parseExpression } from '../../glsl/parse/expressions';
import type { Expression } from '../../glsl/parse/syntax-tree';
import { allExpressions } from '../../glsl/parse/walk';
import { rewritten, type TextEdit } from '../../glsl/rewrite';
import { typeName, type NumericType } from '../../glsl/types';
import { failure, success, type Outcome } from '../../project/outcome';
import { quote } from '../finding';
import type { InsertionPoint } from './insertion-points';

/** A shader with one more statement, which is only an expression. */
export interface InsertedExpression {
  textEdits: TextEdit[];
  shader: Analysis;
  value: Expression;
  type: NumericType;
}

/** This comment starts the inserted statement, so that the statement can be found again. */
const MARKER = '/*probe*/';

/**
 * Inserts an expression into the shader, at the first point where its names are declared. The front end then treats it
 * like any other.
 */
export function insertExpression(
  shader: Analysis,
  text: string,
  points: readonly InsertionPoint[],
): Outcome<InsertedExpression> {
  const { tokens } = lex(text);
  const cursor = new Cursor(tokens);
  parseExpression(cursor);
  if (!cursor.atEnd || cursor.errors.length || cursor.overflow)
    return failure(`${quote(text)} is not one GLSL expression.`);
  let fault = 'No code runs there.';
  for (const point of points) {
    const textEdits = point(` ${MARKER}(${tokens.map((token) => token.text).join(' ')}); `);
    const changed = rewritten(shader, textEdits);
    const start = changed.source.indexOf(MARKER) + MARKER.length;
    const value = allExpressions(changed.statements).find(
      ({ first }) => changed.tokens[first]?.start === start,
    );
    const unknown = [...changed.unknownNames].find((name) => !shader.unknownNames.has(name));
    const type = value && changed.types.get(value);
    if (unknown) fault = `“${unknown}” is not declared there.`;
    else if (value && type?.kind === 'numeric') return success({ textEdits, shader: changed, value, type });
    else if (type)
      fault = `${quote(text)} is ${type.kind === 'unknown' ? 'no number, vector or matrix' : `a ${typeName(type)}: pick one part of it`}.`;
  }
  return failure(fault);
}
