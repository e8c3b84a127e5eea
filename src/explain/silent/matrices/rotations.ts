import { weakMemo } from '../../../base/weak-memo';
import { parseExpressionText, spanOf as spanInExpression } from '../../../expression/parse';
import type { Analysis } from '../../../glsl/analysis';
import type { Span } from '../../../glsl/diagnostic';
import type { Expression, Statement } from '../../../glsl/parse/syntax-tree';
import {
  allExpressions,
  allOperands,
  allStatements,
  calleeName,
  expressionsOf,
  statementsIn,
} from '../../../glsl/parse/walk';
import type { TextEdit } from '../../../glsl/rewrite';
import { isTyped, spanOf } from '../../../glsl/scope';
import { sizeOf } from '../../../glsl/types';
import { entry } from '../../../project/dictionary';
import type { Project } from '../../../project/types';
import { definitionOf } from './definitions';
import { assignedMatrixFlaws, matrixFlaw } from './rotation-matrices';
import { pairFlaws } from './rotation-sums';
import type { Code } from './samples';
import type { Flaw } from './terms';

// Finds code that is one slip away from a rotation.

const MACRO = /^([ \t]*#[ \t]*define[ \t]+\w+(?:\([^)\n]*\))?)(.*)$/gm;

function flawsIn(code: Code, nodes: readonly Expression[]): Flaw[] {
  return nodes.flatMap((node) =>
    node.kind === 'call' && /^vec[234]$/.test(calleeName(node))
      ? pairFlaws(code, node.args)
      : (matrixFlaw(code, node) ?? []),
  );
}

function expressionCode(source: string, variables: Project['variables']): [Code, Expression] {
  const parsed = parseExpressionText(source);
  const code: Code = {
    tokens: parsed.tokens,
    source,
    spanOf: (range) => spanInExpression(parsed, range),
    sizeOf: () => 1,
    definitionOf(node) {
      const text = node.kind === 'identifier' ? entry(variables, node.name) : undefined;
      return typeof text === 'string' ? expressionCode(text, variables) : undefined;
    },
  };
  return [code, parsed.root];
}

export function expressionFlaws(text: string, variables: Project['variables']): Flaw[] {
  if (!/mat[234]|rows|vec[234]/.test(text) || parseExpressionText(text).fault) return [];
  const [code, root] = expressionCode(text, variables);
  return flawsIn(code, allOperands([root]));
}

/** The tokens of a macro's body have no place of their own in a shader, so each body is read by itself. */
function macroFlaws({ source }: Analysis): Flaw[] {
  return [...source.matchAll(MACRO)].flatMap(({ index, 1: head, 2: body }) => {
    const moved = <T extends Span>(span: T): T => ({
      ...span,
      start: span.start + index + head.length,
      end: span.end + index + head.length,
    });
    return expressionFlaws(body, {}).map((flaw) => ({
      ...flaw,
      span: moved(flaw.span),
      mends: flaw.mends.map((mend) => ({ ...mend, textEdits: mend.textEdits.map(moved<TextEdit>) })),
    }));
  });
}

export const shaderFlaws: (shader: Analysis) => Flaw[] = weakMemo((shader: Analysis) => {
  if (!['sin', 'cos'].every((name) => shader.tokens.some(({ text }) => text === name))) return [];
  const code: Code = {
    tokens: shader.tokens,
    source: shader.source,
    spanOf: (range) => spanOf(shader, range),
    sizeOf(node) {
      const type = shader.types.get(node);
      return type?.kind === 'numeric' ? sizeOf(type) : 1;
    },
    definitionOf(node) {
      const definition = definitionOf(shader, node);
      return definition && [code, definition];
    },
  };
  const isOwn = ({ first, last }: Expression): boolean => isTyped(shader, first) || isTyped(shader, last);
  const valuesIn = (block: Statement): Expression[] =>
    block.kind === 'block' || block.kind === 'function'
      ? statementsIn(block).flatMap(expressionsOf).filter(isOwn)
      : [];
  return [
    ...flawsIn(code, allExpressions(shader.statements).filter(isOwn)),
    ...allStatements(shader.statements)
      .map(valuesIn)
      .flatMap((values) => [...pairFlaws(code, values, true), ...assignedMatrixFlaws(code, values)]),
    ...macroFlaws(shader),
  ];
});
