import { weakMemo } from '../../../base/weak-memo';
import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import type { TokenRange } from '../../../glsl/parse/syntax-tree';
import { covers, rootOf, statementsAround } from '../../../glsl/parse/walk';
import { isTyped } from '../../../glsl/scope';
import { typeName } from '../../../glsl/types';
import { writtenTokens } from '../../../glsl/writes';
import { runningCode, variableAt } from './code';

/** A declaration that looks as if it were meant to assign to an outer variable of its name. */
interface Shadowing {
  inner: VariableSymbol;
  outer: VariableSymbol;
  /** No other reading of the code makes sense. */
  isCertain: boolean;
}

const declaredAt = ({ declarator }: VariableSymbol): number => declarator.name.token;

function scopeOf({ statements }: Analysis, variable: VariableSymbol): TokenRange {
  const around = statementsAround(statements, declaredAt(variable));
  return around.at(variable.storage === 'parameter' ? -1 : -2) ?? { first: 0, last: Infinity };
}

/** Returns true for a use that only serves to give the same variable a new value, as in `x = 2.0 * x;`. */
function isOwnUpdate(shader: Analysis, token: number): boolean {
  const statement = statementsAround(shader.statements, token).at(-1);
  const node = statement?.kind === 'expression' ? statement.expression : undefined;
  return (
    node?.kind === 'assignment' && variableAt(shader, rootOf(node.target).first) === variableAt(shader, token)
  );
}

function judge(
  shader: Analysis,
  inner: VariableSymbol,
  outer: VariableSymbol,
  usesOf: (variable: VariableSymbol) => number[],
): Shadowing | undefined {
  const { storage, declarator, declaration, hasConstantInitializer } = outer;
  const isPassedOut = storage === 'output' || declaration.qualifiers.some(({ text }) => text.endsWith('out'));
  const [scope, uses] = [scopeOf(shader, inner), usesOf(outer)];
  const isWritten = uses.some((token) => writtenTokens(shader).has(token));
  // An output that is never set has a check of its own.
  if (isPassedOut && !isWritten && (storage === 'output' || shader.setting.prelude?.entryPoints))
    return undefined;
  const loops = statementsAround(shader.statements, scope.first).filter(({ kind }) => kind === 'loop');
  const isReadLater = uses.some(
    (token) =>
      !covers(inner.declaration, token) &&
      (storage === 'global' || token > scope.last || loops.some((loop) => covers(loop, token))),
  );
  if (!isReadLater && !isPassedOut) return undefined;
  const hasNoValue = !isWritten && !declarator.initializer && storage !== 'parameter';
  if (hasNoValue) return { inner, outer, isCertain: true };
  if (usesOf(inner).every((token) => isOwnUpdate(shader, token)))
    return { inner, outer, isCertain: storage !== 'global' };
  // The inner one is in use, so this is a mistake only if the outer one seems to wait for a value.
  if (isWritten || storage !== 'local') return undefined;
  const buildsOnOuter = uses.some((token) => covers(inner.declaration, token));
  if (buildsOnOuter && loops.length && hasConstantInitializer) return { inner, outer, isCertain: true };
  return hasConstantInitializer ||
    (declarator.initializer?.kind === 'identifier' && uses.every((token) => token > scope.last))
    ? { inner, outer, isCertain: false }
    : undefined;
}

export const shadowingsIn: (shader: Analysis) => Shadowing[] = weakMemo((shader: Analysis) => {
  const byName = new Map<string, VariableSymbol[]>();
  const uses = new Map<VariableSymbol, number[]>();
  for (const { symbol, role, token } of shader.references) {
    if (symbol?.kind !== 'variable') continue;
    if (role === 'use') uses.get(symbol)?.push(token);
    else if (!uses.has(symbol)) {
      uses.set(symbol, []);
      byName.set(symbol.name, [...(byName.get(symbol.name) ?? []), symbol]);
    }
  }
  return [...uses.keys()].flatMap((inner) => {
    const at = declaredAt(inner);
    if (inner.storage !== 'local' || !isTyped(shader, at)) return [];
    const outer = byName
      .get(inner.name)
      ?.findLast((other) => declaredAt(other) < at && covers(scopeOf(shader, other), at));
    const canBeMeant =
      outer &&
      /local|global|parameter|output/.test(outer.storage) &&
      typeName(outer.type) === typeName(inner.type) &&
      runningCode(shader).some((statement) => covers(statement, at));
    return (canBeMeant && judge(shader, inner, outer, (variable) => uses.get(variable) ?? [])) || [];
  });
});
