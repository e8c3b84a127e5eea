import type { Analysis } from '../analysis';
import { readNumber } from '../literal';
import { GENERATED_PREFIX, safeName } from './names';
import type { Output } from './output';

/** Turns `1f` and `1.0lf` into plain floats, and turns implicit conversions and lists in braces into constructors. */
export function lowerValues({ conversions, tokens, lists }: Analysis, output: Output): void {
  tokens.forEach(({ kind, text }, index) => {
    if (kind !== 'number' || readNumber(text)?.base !== 'float') return;
    const digits = text.replace(/l?f$/i, '');
    output.replace(index, /^\d+$/.test(digits) ? `${digits}.0` : digits);
  });
  for (const { first, last, type } of lists) {
    if (tokens[last].text !== '}') continue;
    output.replace(first, `${type.replace(/^\w+/, (name) => safeName({ kind: 'struct', name }))}(`);
    if (tokens[last - 1].text === ',') output.replace(last - 1, '');
    output.replace(last, ')');
  }
  for (const conversion of conversions) output.wrap(conversion, `${conversion.to.name}(`, ')');
}

/** Rewrites swizzles of scalars and `.length()` of vectors, which only newer GLSL has. */
export function lowerMembers({ splats, lengths, version = 0 }: Analysis, output: Output): void {
  if (version <= 300) return;
  for (const { first, last, to } of splats) {
    output.remove({ first: last - 1, last });
    output.wrap({ first, last }, `${to.name}(`, ')');
  }
  for (const { first, last, length } of lengths) {
    output.remove({ first: last - 3, last });
    output.wrap({ first, last }, '(', `, ${length})`);
  }
}

/** Removes `const` where the initialiser is not constant. Desktop GLSL allows that, and means only read-only. */
export function dropReadOnlyConsts({ references }: Analysis, output: Output): void {
  for (const { symbol, role } of references) {
    if (
      role !== 'declaration' ||
      symbol?.kind !== 'variable' ||
      (symbol.storage !== 'global' && symbol.storage !== 'local')
    )
      continue;
    for (const { text, token } of symbol.declaration.qualifiers)
      if (text === 'const') output.replace(token, '');
  }
}

/**
 * Removes each uniform's initialiser, which the scene applies instead. Moves each non-constant initialiser of
 * a global into a function, and returns the statements that call those functions.
 */
export function deferInitializers({ globals }: Analysis, output: Output): string[] {
  return globals.flatMap(
    ({ storage, declaration, declarator: { name, initializer }, hasConstantInitializer }, index) => {
      if (!initializer) return [];
      const assignment = { first: initializer.first - 1, last: initializer.last };
      if (storage === 'uniform') output.remove(assignment);
      if (storage === 'uniform' || storage === 'const' || (storage === 'global' && hasConstantInitializer))
        return [];
      const setter = `${GENERATED_PREFIX}initialize${index}`;
      output.insertAfter(declaration.last, [
        { text: `void ${setter}() {`, origin: undefined },
        ...output.copy({ first: name.token, last: name.token }),
        ...output.copy(assignment),
        { text: '; }', origin: undefined },
      ]);
      output.remove(assignment);
      return [`${setter}();`];
    },
  );
}
