import { weakMemo } from '../base/weak-memo';
import type { Analysis } from './analysis';
import type { Reference, UserSymbol } from './check/symbols';
import type { Span } from './diagnostic';
import type { FunctionDeclaration, TokenRange } from './parse/syntax-tree';
import { isSupplied } from './sources';

// Maps offsets in the text to tokens, and tokens to the symbols that they name.

const referencesByToken = weakMemo(({ references, tokens }: Analysis) => {
  const byToken = new Array<Reference | undefined>(tokens.length);
  for (const reference of references) byToken[reference.token] = reference;
  return byToken;
});

export const referenceAt = (shader: Analysis, token: number): Reference | undefined =>
  referencesByToken(shader)[token];

export const symbolAt = (shader: Analysis, token: number): UserSymbol | undefined =>
  referenceAt(shader, token)?.symbol;

/** Returns the functions that have a body. */
export const definitionsOf: (shader: Analysis) => FunctionDeclaration[] = weakMemo(
  ({ statements }: Analysis) =>
    statements.flatMap((statement) => (statement.kind === 'function' && statement.body ? statement : [])),
);

/** Whether the user typed the token as it is, as opposed to one that comes from a host or from a macro's body. */
export function isTyped({ tokens, source }: Analysis, token: number): boolean {
  const found = tokens[token] as (typeof tokens)[number] | undefined;
  return found !== undefined && !isSupplied(found) && source.slice(found.start, found.end) === found.text;
}

/** Returns the span of text that some tokens came from. For a macro, the span includes its arguments. */
export function spanOf({ tokens, source }: Analysis, { first, last }: TokenRange): Span {
  const { start } = tokens[first];
  let end = start;
  for (let i = first; i <= last; i++) end = Math.max(end, tokens[i].end);
  const text = source.slice(start, end);
  for (
    let open = text.split('(').length - text.split(')').length;
    open > 0 && source.includes(')', end);
    open--
  )
    end = source.indexOf(')', end) + 1;
  return { start, end };
}

export function textOf(shader: Analysis, range: TokenRange): string {
  const { start, end } = spanOf(shader, range);
  return shader.source.slice(start, end);
}
