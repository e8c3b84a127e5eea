import type { Analysis } from '../analysis';
import type { Declaration, Declarator } from '../parse/syntax-tree';
import type { ArrayType, Type } from '../types';
import type { Output } from './output';

// GLSL ES 3.00 needs a size for every array that has no initialiser, and translation also takes initialisers away.

interface Declared {
  declaration: Declaration;
  declarator: Declarator;
  type: Type;
}

/** Returns every variable that is not a parameter, and every member of a block. */
function variablesAndMembers({ references }: Analysis): Declared[] {
  return references.flatMap(({ symbol, token }): Declared[] => {
    if (
      symbol?.kind !== 'variable' ||
      symbol.declarator.name.token !== token ||
      symbol.storage === 'parameter'
    )
      return [];
    const block = symbol.type.kind === 'array' ? symbol.type.element : symbol.type;
    if (symbol.declaration.kind !== 'interface-block' || block.kind !== 'struct') return [symbol];
    const members = (symbol.declaration.type.members ?? []).flatMap((declaration) =>
      declaration.declarators.map((declarator) => ({ declaration, declarator })),
    );
    return [symbol, ...members.map((member, i) => ({ ...member, type: block.fields[i].type }))];
  });
}

function removeRedeclarations({ redeclarations }: Analysis, output: Output): void {
  const removed = new Set(redeclarations.map(({ declarator }) => declarator));
  for (const declaration of new Set(redeclarations.map((redeclared) => redeclared.declaration))) {
    const { declarators } = declaration;
    const firstKept = declarators.findIndex((declarator) => !removed.has(declarator));
    if (firstKept < 0) output.remove(declaration);
    else
      declarators.forEach((declarator, i) => {
        const [first, last] = [declarator.name.token, declarator.array?.last ?? declarator.name.token];
        // A name goes with the comma on the side of the first name that stays.
        if (removed.has(declarator))
          output.remove(i < firstKept ? { first, last: last + 1 } : { first: first - 1, last });
      });
  }
}

/** Writes the size of each array that is declared with `[]`. `shared` has the lengths that the other stage changes. */
export function sizeArrays(shader: Analysis, output: Output, shared: ReadonlyMap<ArrayType, number>): void {
  const all = variablesAndMembers(shader);
  const unknown = new Set(
    all.flatMap(({ declaration, type }) => (type.kind === 'array' && !type.length ? declaration : [])),
  );
  for (const { declaration, declarator, type } of all) {
    const suffix = declarator.array ?? declaration.type.array;
    if (type.kind !== 'array' || !suffix || (suffix.size && !shared.has(type))) continue;
    if (declarator.array ? !type.length || declaration.type.array : unknown.has(declaration)) continue;
    output.remove(suffix);
    output.insertAfter(declarator.name.token, [
      { text: `[${shared.get(type) ?? type.length}]`, origin: undefined },
    ]);
  }
  removeRedeclarations(shader, output);
}
