import { weakMemo } from '../../../base/weak-memo';
import type { Analysis } from '../../../glsl/analysis';
import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allExpressions, calleeName, operandsOf } from '../../../glsl/parse/walk';
import { definitionsOf, symbolAt } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { constantOf } from '../../../glsl/workload';
import { definitionOf, lastWriteBefore } from './definitions';

/**
 * Returns the numbers and uniforms that reach `sin`, `cos` or `tan` as they are, or halved, through any variables and
 * parameters.
 */
export const angleSources: (shader: Analysis) => Expression[] = weakMemo((shader: Analysis) => {
  const calls = allExpressions(shader.statements).filter((node) => node.kind === 'call');
  const argumentsFor = (node: Expression): Expression[] =>
    definitionsOf(shader).flatMap(({ name, parameters }) => {
      const index = parameters.findIndex(
        ({ declarators }) =>
          symbolAt(shader, declarators.at(0)?.name.token ?? -1) === symbolAt(shader, node.first),
      );
      return index < 0
        ? []
        : calls.flatMap((call) => (calleeName(call) === name.text && operandsOf(call).at(index)) || []);
    });
  const earlier = (node: Expression): Expression[] => {
    if (node.kind === 'group' || node.kind === 'prefix' || node.kind === 'member') return operandsOf(node);
    if (node.kind === 'call') return /^(float|vec[234])$/.test(calleeName(node)) ? node.args : [];
    if (node.kind === 'chain') {
      const [{ operator, operand }, ...more] = node.links;
      if (more.length) return [];
      if (operator.text === '*' && constantOf(shader, node.head) === 0.5) return [operand];
      return constantOf(shader, operand) === { '*': 0.5, '/': 2 }[operator.text] &&
        '*/'.includes(operator.text)
        ? [node.head]
        : [];
    }
    const symbol = node.kind === 'identifier' ? symbolAt(shader, node.first) : undefined;
    if (symbol?.kind !== 'variable') return [];
    const definition = definitionOf(shader, node);
    if (definition) return [definition];
    return symbol.storage === 'parameter' && !lastWriteBefore(shader, node) ? argumentsFor(node) : [];
  };
  const reached = new Set(
    calls.filter((call) => /^(sin|cos|tan)$/.test(calleeName(call))).flatMap(operandsOf),
  );
  for (const node of reached) for (const other of earlier(node)) reached.add(other);
  return [...reached].filter((node) => {
    const symbol = node.kind === 'identifier' ? symbolAt(shader, node.first) : undefined;
    const isUniform = symbol?.kind === 'variable' && symbol.storage === 'uniform';
    return (node.kind === 'number' || isUniform) && !isSupplied(shader.tokens[node.first]);
  });
});
