import { weakMemo } from '../../../base/weak-memo';
import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import type { Expression, ExpressionOf, Statement, TokenRange } from '../../../glsl/parse/syntax-tree';
import { allExpressions, allStatements, rootOf } from '../../../glsl/parse/walk';
import { definitionsOf, symbolAt } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import type { NumericType } from '../../../glsl/types';
import { reachableUses } from '../../../glsl/usage';
import { targetsOf } from '../../../glsl/writes';

// Questions about a shader's code that the checks on the use of the language share.

export function variableAt(shader: Analysis, token: number): VariableSymbol | undefined {
  const symbol = symbolAt(shader, token);
  return symbol?.kind === 'variable' ? symbol : undefined;
}

export function numericTypeOf({ types }: Analysis, node: Expression): NumericType | undefined {
  const type = types.get(node);
  return type?.kind === 'numeric' ? type : undefined;
}

export const tokensText = ({ tokens }: Analysis, { first, last }: TokenRange): string =>
  tokens
    .slice(first, last + 1)
    .map(({ text }) => text)
    .join(' ');

/** Returns the part of a chain that stands before one of its links: `a * b` for the `+` of `a * b + c`. */
export function leftOf(chain: ExpressionOf<'chain'>, link: number): Expression {
  const links = chain.links.slice(0, link);
  return link ? { ...chain, links, last: chain.links[link].operator.token - 1 } : chain.head;
}

/** Returns the user's global declarations, and the user's functions that `main` reaches. */
export const runningCode: (shader: Analysis) => Statement[] = weakMemo((shader: Analysis) => {
  const { tokens, statements } = shader;
  const called = new Set(reachableUses(shader).map(({ token }) => tokens[token].text)).add('main');
  return statements.filter(
    (statement) =>
      statement.last >= statement.first &&
      !isSupplied(tokens[statement.first]) &&
      (statement.kind !== 'function' || called.has(statement.name.text)),
  );
});

/** One way in which a variable gets a value. `value` is undefined for `++`, `--` and an `out` argument. */
interface Assignment {
  operator: string;
  value: Expression | undefined;
}

const assignmentsIn = weakMemo((shader: Analysis) => {
  const found = new Map<VariableSymbol | undefined, Assignment[]>();
  const add = (token: number, operator: string, value?: Expression): void => {
    const variable = variableAt(shader, token);
    found.set(variable, found.get(variable) ?? []);
    found.get(variable)?.push({ operator, value });
  };
  for (const statement of allStatements(shader.statements))
    for (const { name, initializer } of statement.kind === 'declaration' ? statement.declarators : [])
      if (initializer) add(name.token, '=', initializer);
  const targets = new Set(targetsOf(shader));
  const definitions = new Map(definitionsOf(shader).map((each) => [symbolAt(shader, each.name.token), each]));
  for (const node of allExpressions(shader.statements)) {
    if (node.kind === 'assignment') {
      add(rootOf(node.target).first, node.operator, node.value);
      targets.delete(node.target);
    } else if (node.kind === 'call')
      definitions
        .get(symbolAt(shader, node.first))
        ?.parameters.forEach(({ declarators }, i) =>
          add(declarators.at(0)?.name.token ?? -1, '=', node.args.at(i)),
        );
  }
  for (const target of targets) add(rootOf(target).first, '=');
  return found;
});

/** Returns all that a variable or a part of it is ever given: its initialiser, its assignments, a parameter's arguments. */
export const assignmentsTo = (shader: Analysis, variable: VariableSymbol): Assignment[] =>
  assignmentsIn(shader).get(variable) ?? [];

/** Returns what a call of the user's own function may return, or undefined for any other call. */
export function returnedBy(shader: Analysis, call: ExpressionOf<'call'>): Expression[] | undefined {
  const symbol = symbolAt(shader, call.first);
  if (symbol?.kind !== 'function') return undefined;
  return allStatements(
    definitionsOf(shader).filter(({ name }) => symbolAt(shader, name.token) === symbol),
  ).flatMap((statement) => (statement.kind === 'return' && statement.expression) || []);
}

/** Returns the variables from which an expression may be computed, directly or through others. */
export function variablesBehind(shader: Analysis, range: TokenRange): Set<VariableSymbol> {
  const found = new Set<VariableSymbol>();
  const add = ({ first, last }: TokenRange): void => {
    for (let token = first; token <= last; token++) {
      const variable = variableAt(shader, token);
      if (variable) found.add(variable);
    }
  };
  add(range);
  for (const variable of found)
    for (const { value } of assignmentsTo(shader, variable)) if (value) add(value);
  return found;
}
