import { weakMemo } from '../base/weak-memo';
import type { Analysis } from './analysis';
import type { Expression } from './parse/syntax-tree';
import { allExpressions, rootOf } from './parse/walk';

/** Returns the expressions that a shader writes to: by assignment, by `++` and `--`, and as `out` arguments. */
export const targetsOf: (shader: Analysis) => Expression[] = weakMemo(({ statements }: Analysis) => {
  const outs = new Set(['modf 1']);
  for (const statement of statements) {
    if (statement.kind !== 'function') continue;
    statement.parameters.forEach(({ qualifiers }, i) => {
      if (qualifiers.some(({ text }) => text.endsWith('out'))) outs.add(`${statement.name.text} ${i}`);
    });
  }
  return allExpressions(statements).flatMap((node) => {
    if (node.kind === 'assignment') return node.target;
    if (node.kind === 'prefix' || node.kind === 'postfix')
      return /\+\+|--/.test(node.operator) ? node.operand : [];
    if (node.kind !== 'call') return [];
    const name = node.callee.kind === 'identifier' ? node.callee.name : '';
    return node.args.filter((_, i) => outs.has(`${name} ${i}`));
  });
});

/** Returns the tokens that name a variable where it is written to. */
export const writtenTokens: (shader: Analysis) => ReadonlySet<number> = weakMemo(
  (shader: Analysis) => new Set(targetsOf(shader).map((target) => rootOf(target).first)),
);
