import type { Analysis } from './analysis';
import { BUILT_IN_VARIABLES } from './built-ins';
import type { UserSymbol } from './check/symbols';
import type { Stage } from './diagnostic';
import type { TokenRange } from './parse/syntax-tree';
import { allStatements, covers, statementsAround } from './parse/walk';

// Finds the names that can be written at a place in a shader, for completion and for spelling suggestions.

/** Returns the last token that starts before an offset in the same file, or −1 if there is none. */
export function tokenBefore({ tokens, files }: Analysis, offset: number): number {
  const base = files.findLast((file) => file.base <= offset)?.base ?? 0;
  return tokens.findLastIndex(({ start }) => base <= start && start < offset);
}

/** Returns the symbols that are in scope just after a token, with the innermost last. */
export function visibleAfter(shader: Analysis, token: number): UserSymbol[] {
  const { statements, tokens, references } = shader;
  // A block that unfinished code leaves open continues to the end of the text.
  const isOpen = (range: TokenRange): boolean =>
    covers(range, token) && (token < range.last || !'};'.includes(tokens[token].text));
  const outer = statementsAround(statements, token).at(0);
  const closed = allStatements(outer ? [outer] : []).filter(
    (statement) => ['block', 'loop', 'function'].includes(statement.kind) && !isOpen(statement),
  );
  const globals = new Set<UserSymbol>(shader.globals);
  return references.flatMap(({ role, symbol, token: at, within }) => {
    if (role !== 'declaration' || !symbol || at > token) return [];
    if (symbol.kind === 'variable' ? globals.has(symbol) : !within) return symbol;
    return outer && covers(outer, at) && !closed.some((range) => covers(range, at)) ? symbol : [];
  });
}

/** Returns the names of the built-in variables that a shader's stage and version have. */
export function builtInVariablesOf({ stage, isStrict }: { stage: Stage; isStrict: boolean }): string[] {
  return [...BUILT_IN_VARIABLES.keys()].filter(
    (name) =>
      !/^gl_(?!DepthRange)/.test(name) ||
      (/Position|Size|ID$/.test(name) === (stage === 'vertex') && !(isStrict && /Color|Data/.test(name))),
  );
}
