import type { Analysis } from '../analysis';
import { readNumber } from '../literal';
import { VIEWPORT_HEIGHT } from '../prelude/other-versions';
import { GENERATED_PREFIX, mangled, safeName } from './names';
import type { Output } from './output';

const MAX_FLOAT = (2 - 2 ** -23) * 2 ** 127;

/** Turns `1f` and `1.0lf` into plain floats, and turns implicit conversions and lists in braces into constructors. */
export function lowerValues({ conversions, tokens, lists }: Analysis, output: Output): void {
  tokens.forEach(({ kind, text }, index) => {
    const literal = kind === 'number' ? readNumber(text) : undefined;
    if (literal?.base !== 'float') return;
    // ANGLE reads any number above the largest float as infinity, even one that rounds to that float.
    const digits = Math.fround(literal.value) === MAX_FLOAT ? '3.402823466e38' : text.replace(/l?f$/i, '');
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

/** Whether the shader's GLSL has swizzles of scalars, and `.length()` of vectors and matrices. */
const hasNewerMembers = ({ version = 0, tokens }: Analysis): boolean =>
  version > 300 || tokens.some(({ kind, text }) => kind === 'directive' && text.includes('_420pack'));

/** Rewrites swizzles of scalars, and `.length()` of a vector or a matrix that has to be computed. */
export function lowerMembers(shader: Analysis, output: Output): void {
  if (!hasNewerMembers(shader)) return;
  for (const { first, last, to } of shader.splats) {
    output.remove({ first: last - 1, last });
    output.wrap({ first, last }, `${to.name}(`, ')');
  }
  for (const { first, last, length, isConstant } of shader.lengths) {
    if (!length || isConstant) continue;
    output.remove({ first: last - 3, last });
    output.wrap({ first, last }, '(', `, ${length})`);
  }
}

/** Replaces the other `.length()` calls of vectors and matrices with numbers, which can size an array. */
export function foldLengths(shader: Analysis, output: Output): void {
  if (!hasNewerMembers(shader)) return;
  for (const { first, last, length, isConstant } of shader.lengths)
    if (length && isConstant)
      for (let token = first; token <= last; token++)
        output.replace(token, token === first ? `${length}` : '');
}

/** Makes `gl_FragCoord` count from the top, or put the middles of pixels at whole numbers, if its layout says so. */
export function lowerFragCoord(shader: Analysis, output: Output): void {
  const { references, tokens, statements } = shader;
  const layout = statements
    .filter(
      (statement) =>
        statement.kind === 'declaration' && statement.declarators.at(0)?.name.text === 'gl_FragCoord',
    )
    .flatMap(({ first, last }) => tokens.slice(first, last).map(({ text }) => text));
  const [isFromTop, isWhole] = ['origin_upper_left', 'pixel_center_integer'].map((word) =>
    layout.includes(word),
  );
  if (!isFromTop && !isWhole) return;
  const y = `${isFromTop ? `${mangled(VIEWPORT_HEIGHT)} - ` : ''}gl_FragCoord.y`;
  for (const { token } of references)
    if (tokens[token].text === 'gl_FragCoord')
      output.replace(token, `vec4(vec2(gl_FragCoord.x, ${y})${isWhole ? ' - 0.5' : ''}, gl_FragCoord.zw)`);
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
