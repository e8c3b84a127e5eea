import type { Analysis } from '../glsl/analysis';
import type { UserSymbol } from '../glsl/check/symbols';
import type { Position, Stage } from '../glsl/diagnostic';
import { allExpressions } from '../glsl/parse/walk';
import { definitionsOf, symbolAt } from '../glsl/scope';
import { isSupplied, locate } from '../glsl/sources';
import type { Field, StructType } from '../glsl/types';
import { pairVaryings, varyingsOf } from '../glsl/varyings';
import { nameAt, stageText, type Text } from './caret';

/** Maps each token that declares or uses a field to that field and its struct or block. */
export function fieldsIn(shader: Analysis): Map<number, { owner: StructType; field: Field }> {
  const fields = new Map<number, { owner: StructType; field: Field }>();
  const named = shader.references.flatMap(({ symbol }) =>
    symbol && symbol.kind !== 'function' ? symbol.type : [],
  );
  for (const owner of new Set(named))
    if (owner.kind === 'struct') for (const field of owner.fields) fields.set(field.token, { owner, field });
  for (const node of allExpressions(shader.statements)) {
    const owner = node.kind === 'member' ? shader.types.get(node.object) : undefined;
    if (node.kind !== 'member' || owner?.kind !== 'struct') continue;
    const field = owner.fields.find(({ name }) => name === node.field.text);
    if (field) fields.set(node.field.token, { owner, field });
  }
  return fields;
}

/** Returns the token that declares a symbol. For a function, the definition is preferred to a prototype. */
export function declarationOf(shader: Analysis, symbol: UserSymbol): number {
  const body = definitionsOf(shader).find(({ name }) => symbolAt(shader, name.token) === symbol);
  return (
    body?.name.token ??
    shader.references.find((reference) => reference.symbol === symbol && reference.role === 'declaration')
      ?.token ??
    -1
  );
}

export interface Spot extends Position {
  stage: Stage;
  file?: string;
}

function spotOf({ stage, files }: Analysis, offset: number): Spot {
  return { stage, ...locate(files, offset) };
}

/**
 * Returns where the name at an offset is declared. For a varying's declaration in the fragment shader,
 * returns its declaration in the vertex shader.
 */
export function definitionAt({ shader, project, program }: Text, offset: number): Spot | undefined {
  const { source, tokens, macroNames } = shader;
  const token = nameAt(shader, offset);
  const symbol = symbolAt(shader, token);
  const declared = symbol ? declarationOf(shader, symbol) : fieldsIn(shader).get(token)?.field.token;
  if (declared === token && shader.stage === 'fragment') {
    const vertex = stageText(project, program, 'vertex').shader;
    const output = [...pairVaryings(varyingsOf(vertex), varyingsOf(shader))].find(
      ([input]) => input.symbol === symbol,
    )?.[1];
    const other = output && vertex.tokens[output.symbol.declarator.name.token];
    if (other && !isSupplied(other)) return spotOf(vertex, other.start);
  }
  if (declared !== undefined)
    return isSupplied(tokens[declared]) ? undefined : spotOf(shader, tokens[declared].start);
  const word =
    (/\w*$/.exec(source.slice(Math.max(0, offset - 200), offset))?.[0] ?? '') +
    (/^\w*/.exec(source.slice(offset))?.[0] ?? '');
  const macro = macroNames.has(word)
    ? new RegExp(String.raw`#[ \t]*define[ \t]+(?=${word}\b)`).exec(source)
    : null;
  return macro ? spotOf(shader, macro.index + macro[0].length) : undefined;
}
