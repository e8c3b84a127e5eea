import type { Analysis } from './analysis';
import type { VariableSymbol } from './check/symbols';
import type { Stage } from './diagnostic';
import type { Declaration } from './parse/syntax-tree';
import { typeName, type ArrayType, type Type } from './types';
import { pairVaryings, varyingsOf } from './varyings';

// What one stage's declarations mean for the uniforms and varyings of the other.

type Shaders = Readonly<Record<Stage, Analysis>>;

export type BlockNames = ReadonlyMap<Declaration, string>;

const uniformsIn = ({ globals }: Analysis): Map<string, VariableSymbol> =>
  new Map(
    globals.flatMap((symbol) => (symbol.storage === 'uniform' ? [[symbol.name, symbol] as const] : [])),
  );

/** Returns the uniforms that have one name in both stages, each as the vertex shader's and the fragment shader's. */
function uniformPairs({ vertex, fragment }: Shaders): (readonly [VariableSymbol, VariableSymbol])[] {
  const firsts = uniformsIn(vertex);
  return [...uniformsIn(fragment)].flatMap(([name, second]) => {
    const first = firsts.get(name);
    return first ? [[first, second] as const] : [];
  });
}

/** Returns the types of the members that two structs have under one name. */
function memberPairs(a: Type, b: Type): (readonly [Type, Type])[] {
  if (a.kind !== 'struct' || b.kind !== 'struct') return [];
  const others = new Map(b.fields.map(({ name, type }) => [name, type]));
  return a.fields.flatMap(({ name, type }) => {
    const other = others.get(name);
    return other ? [[type, other] as const] : [];
  });
}

/**
 * Returns the arrays that grow to the length that they have in the other stage. Those are the arrays that their indexes
 * give a length, and built-in ones such as `gl_TexCoord`.
 */
export function sharedLengths(shaders: Shaders): Map<ArrayType, number> {
  const lengths = new Map<ArrayType, number>();
  const share = (a: Type, b: Type, isOpen: boolean): void => {
    if (a.kind !== 'array' || b.kind !== 'array' || !a.length || !b.length || a.length === b.length) return;
    const shorter = a.length < b.length ? a : b;
    if (isOpen || shorter.isImplicit) lengths.set(shorter, Math.max(a.length, b.length));
  };
  for (const [first, second] of uniformPairs(shaders))
    for (const [a, b] of [[first.type, second.type], ...memberPairs(first.type, second.type)])
      share(a, b, false);
  for (const [input, output] of pairVaryings(varyingsOf(shaders.vertex), varyingsOf(shaders.fragment)))
    if (output) share(output.type, input.type, input.key.startsWith('gl_'));
  return lengths;
}

/**
 * Returns the fragment shader's uniform blocks that go by the block's name and not the instance's, because the vertex
 * shader has a different block with that instance name, and their members clash.
 */
export function renamedBlocks(shaders: Shaders): BlockNames {
  return new Map(
    uniformPairs(shaders).flatMap(([first, second]) => {
      const clashes =
        second.declaration.kind === 'interface-block' &&
        typeName(first.type) !== typeName(second.type) &&
        memberPairs(first.type, second.type).some(([a, b]) => typeName(a) !== typeName(b));
      return clashes ? [[second.declaration, typeName(second.type)] as const] : [];
    }),
  );
}
