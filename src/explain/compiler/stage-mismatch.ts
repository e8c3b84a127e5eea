import type { Analysis } from '../../glsl/analysis';
import type { VariableSymbol } from '../../glsl/check/symbols';
import { replacement, wrapping } from '../../glsl/rewrite';
import { isMatrix, type Type } from '../../glsl/types';
import type { ProblemCode } from '../../project/problem';
import { shaderFinding, type Finding, type Fix } from '../finding';
import type { ProgramContext } from './check';
import { textFix } from './text-fix';
import { conversionAffixes } from './type-conversion';

// A link error has no line, so a mismatch between the stages is found from their declarations, and marked in both.

const nameToken = (
  { tokens }: Analysis,
  symbol: VariableSymbol | undefined,
): Analysis['tokens'][number] | undefined => symbol && tokens[symbol.declarator.name.token];

export function findingInBothStages(
  { vertex, fragment }: ProgramContext['shaders'],
  code: ProblemCode,
  message: string,
  [inVertex, inFragment]: readonly (VariableSymbol | undefined)[],
  fixes: Fix[] = [],
): Finding {
  const main = vertex.references.find(({ symbol }) => symbol && symbol === vertex.main);
  const other = shaderFinding(
    vertex,
    code,
    message,
    nameToken(vertex, inVertex) ?? (main && vertex.tokens[main.token]),
  );
  return {
    ...shaderFinding(fragment, code, message, nameToken(fragment, inFragment), fixes),
    related: [other],
  };
}

export const usesOf = ({ references }: Analysis, symbol: VariableSymbol): number[] =>
  references.flatMap((reference) =>
    reference.symbol === symbol && reference.role === 'use' ? reference.token : [],
  );

/** Returns a fix that declares a variable with another type, and converts it back wherever it is read. */
export function retypeFixes(program: string, shader: Analysis, symbol: VariableSymbol, to: Type): Fix[] {
  const { type, declaration, name } = symbol;
  const written = declaration.type.name;
  if (
    type.kind !== 'numeric' ||
    to.kind !== 'numeric' ||
    isMatrix(type) !== isMatrix(to) ||
    !written ||
    declaration.declarators.length > 1
  )
    return [];
  const textEdits = [
    replacement(shader.tokens[written.token], to.name),
    ...usesOf(shader, symbol).flatMap((token) =>
      wrapping(shader, { first: token, last: token }, ...conversionAffixes(to, type, true)),
    ),
  ];
  return [
    textFix({ program, shader }, `Make “${name}” a ${to.name} in the ${shader.stage} shader`, textEdits),
  ];
}
