import type { Analysis } from '../../../glsl/analysis';
import type { UserSymbol } from '../../../glsl/check/symbols';
import type { Expression } from '../../../glsl/parse/syntax-tree';
import {
  allExpressions,
  allOperands,
  allStatements,
  calleeName,
  rootOf,
  ungrouped,
} from '../../../glsl/parse/walk';
import { isTyped, symbolAt } from '../../../glsl/scope';
import { typeName, UNKNOWN } from '../../../glsl/types';
import { definitionOf } from './definitions';

/** A division by the w of a vector. */
export interface Division {
  /** The chain or the `/=` that divides. */
  node: Expression;
  divisor: Expression;
  /** The vector whose w it is. */
  vector: Expression;
}

function vectorWithW(shader: Analysis, divisor: Expression): Expression | undefined {
  const node = ungrouped(definitionOf(shader, ungrouped(divisor)) ?? divisor);
  if (node.kind !== 'member' && node.kind !== 'index') return undefined;
  const component =
    node.kind === 'member' ? node.field.text : node.index?.kind === 'number' && node.index.text;
  const isW = component === 'w' || component === 'q' || component === '3';
  return isW && typeName(shader.types.get(node.object) ?? UNKNOWN) === 'vec4' ? node.object : undefined;
}

export function divisionsByW(shader: Analysis): Division[] {
  return allExpressions(shader.statements).flatMap((node) => {
    const links = node.kind === 'chain' ? node.links.filter(({ operator }) => operator.text === '/') : [];
    const divisors =
      node.kind === 'assignment' && node.operator === '/='
        ? [node.value]
        : links.map(({ operand }) => operand);
    return divisors.flatMap((divisor) => {
      const vector = vectorWithW(shader, divisor);
      return vector && isTyped(shader, divisor.first - 1) ? { node, divisor, vector } : [];
    });
  });
}

/** Returns the variables that get a quotient, perhaps scaled or moved, but through no function. */
export function holdersOf(shader: Analysis, { node: quotient }: Division): Set<UserSymbol | undefined> {
  const writes = [
    ...allStatements(shader.statements).flatMap((statement) =>
      statement.kind === 'declaration'
        ? statement.declarators.flatMap(({ name, initializer }) =>
            initializer ? { token: name.token, value: initializer } : [],
          )
        : [],
    ),
    ...allExpressions(shader.statements).flatMap((node) =>
      node.kind === 'assignment'
        ? { token: rootOf(node.target).first, value: node === quotient ? node : node.value }
        : [],
    ),
  ].sort((a, b) => a.token - b.token);
  const holders = new Set<UserSymbol | undefined>();
  for (const { token, value } of writes) {
    const parts = allOperands([value]);
    const isLinear = parts.every((part) => part.kind !== 'call' || /^vec/.test(calleeName(part)));
    const holds = (part: Expression): boolean =>
      part === quotient || (part.kind === 'identifier' && holders.has(symbolAt(shader, part.first)));
    if (isLinear && parts.some(holds) && symbolAt(shader, token)) holders.add(symbolAt(shader, token));
  }
  return holders;
}
