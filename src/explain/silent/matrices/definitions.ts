import { weakMemo } from '../../../base/weak-memo';
import type { Analysis } from '../../../glsl/analysis';
import type { UserSymbol } from '../../../glsl/check/symbols';
import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allExpressions, rootOf } from '../../../glsl/parse/walk';
import { symbolAt } from '../../../glsl/scope';
import { targetsOf } from '../../../glsl/writes';

const assignmentsByTarget = weakMemo(
  ({ statements }: Analysis) =>
    new Map(
      allExpressions(statements).flatMap((node) =>
        node.kind === 'assignment' ? [[node.target, node] as const] : [],
      ),
    ),
);

const targetsBySymbol = weakMemo((shader: Analysis) => {
  const groups = new Map<UserSymbol | undefined, Expression[]>();
  for (const target of targetsOf(shader)) {
    const symbol = symbolAt(shader, rootOf(target).first);
    const group = groups.get(symbol) ?? [];
    groups.set(symbol, group);
    group.push(target);
  }
  return groups;
});

/** Returns the last place that writes to a variable, above a place where it is read. */
export function lastWriteBefore(shader: Analysis, node: Expression): Expression | undefined {
  return targetsBySymbol(shader)
    .get(symbolAt(shader, node.first))
    ?.findLast((target) => (assignmentsByTarget(shader).get(target) ?? target).last < node.first);
}

/** Returns the expression that a variable was last set to, above a place where it is read. */
export function definitionOf(shader: Analysis, node: Expression): Expression | undefined {
  const symbol = node.kind === 'identifier' ? symbolAt(shader, node.first) : undefined;
  if (symbol?.kind !== 'variable' || symbol.storage === 'uniform') return undefined;
  const target = lastWriteBefore(shader, node);
  if (!target) {
    const { initializer } = symbol.declarator;
    return initializer && initializer.last < node.first ? initializer : undefined;
  }
  const assignment = assignmentsByTarget(shader).get(target);
  return target.kind === 'identifier' && assignment?.operator === '=' ? assignment.value : undefined;
}

/** Returns a name for a new variable, with a number after it if some shader has that name already. */
export function unusedName(shaders: readonly { source: string }[], stem: string): string {
  let name = stem;
  for (let i = 2; shaders.some(({ source }) => source.includes(name)); i++) name = `${stem}${i}`;
  return name;
}
