import { mentionsBuiltIn, type Analysis } from '../analysis';
import { BUILT_IN_FUNCTIONS, RENAMED_FUNCTIONS } from '../built-ins';
import type { UserSymbol } from '../check/symbols';
import { PRECISIONS, RESERVED_IN_ES300 } from '../keywords';
import { CORE_EXTENSIONS } from '../preprocess/preprocessor';
import { SAMPLER_TYPE_NAMES } from '../types';
import { GENERATED_PREFIX, type Output } from './output';

// The rules that turn WebGL 1, Processing and other older GLSL into GLSL ES 3.00.

const FRAGMENT_OUTPUTS: ReadonlyMap<string, string> = new Map([
  ['gl_FragColor', ''],
  // Four is the fewest draw buffers that WebGL2 may have.
  ['gl_FragData', '[4]'],
]);
const TEXTURE_FUNCTIONS: ReadonlySet<string> = new Set(RENAMED_FUNCTIONS.values());

/** Extensions must precede all code, and those that are now part of the language are not on offer. */
function hoistExtensions({ tokens }: Analysis, output: Output): void {
  tokens.forEach((token, index) => {
    if (token.kind !== 'directive') return;
    output.replace(index, '');
    const [directive, name] = token.text.split(' ');
    if (directive === '#extension' && !CORE_EXTENSIONS.includes(name)) output.prepend(token.text, token);
  });
}

/** High precision throughout, as on a desktop GPU: the stages always agree, and phones draw the same picture. */
function raisePrecision({ tokens }: Analysis, output: Output): void {
  for (const type of ['float', 'int', ...SAMPLER_TYPE_NAMES]) output.prepend(`precision highp ${type};`);
  tokens.forEach(({ text }, index) => {
    if (PRECISIONS.has(text)) output.replace(index, 'highp');
  });
}

function replaceQualifiers({ statements, stage }: Analysis, output: Output): void {
  const replacements = new Map(
    Object.entries(
      stage === 'vertex' ? { attribute: 'in', varying: 'out' } : { varying: 'in', invariant: '' },
    ),
  );
  for (const statement of statements) {
    if (statement.kind !== 'declaration') continue;
    const isBareInvariant = !statement.declarators.length && statement.qualifiers[0]?.text === 'invariant';
    if (isBareInvariant && stage === 'fragment') output.remove(statement);
    for (const { text, token } of statement.qualifiers) {
      const replacement = replacements.get(text);
      if (replacement !== undefined) output.replace(token, replacement);
    }
  }
}

function clashes(symbol: UserSymbol): boolean {
  if (RESERVED_IN_ES300.has(symbol.name)) return true;
  if (symbol.kind === 'function') return BUILT_IN_FUNCTIONS.has(symbol.name);
  return TEXTURE_FUNCTIONS.has(symbol.name);
}

function renameClashes({ references, fieldTokens, tokens }: Analysis, output: Output): void {
  for (const { symbol, token } of references) {
    if (symbol?.kind === 'variable' && symbol.hidesParameter) {
      output.replace(token, `${GENERATED_PREFIX}local${symbol.declarator.name.token}`);
    } else if (symbol && clashes(symbol)) {
      output.replace(token, GENERATED_PREFIX + symbol.name);
    }
  }
  for (const token of fieldTokens) {
    if (RESERVED_IN_ES300.has(tokens[token].text))
      output.replace(token, GENERATED_PREFIX + tokens[token].text);
  }
}

function replaceBuiltIns(shader: Analysis, output: Output): void {
  const outputs = shader.stage === 'fragment' ? FRAGMENT_OUTPUTS : new Map<string, string>();
  for (const [name, suffix] of outputs) {
    if (mentionsBuiltIn(shader, name)) output.prepend(`out vec4 ${GENERATED_PREFIX}${name}${suffix};`);
  }
  for (const { symbol, token, role } of shader.references) {
    if (symbol) continue;
    const { text } = shader.tokens[token];
    if (role === 'call') output.replace(token, RENAMED_FUNCTIONS.get(text) ?? text);
    else if (outputs.has(text)) output.replace(token, GENERATED_PREFIX + text);
    else if (text === 'gl_FragDepthEXT') output.replace(token, 'gl_FragDepth');
  }
}

function convertIntegers({ conversions, tokens }: Analysis, output: Output): void {
  tokens.forEach(({ text }, index) => {
    if (/^\d+[fF]$/.test(text)) output.replace(index, `${text.slice(0, -1)}.0`);
  });
  for (const conversion of conversions) output.wrap(conversion, `${conversion.to.name}(`, ')');
}

/** Moves each global's initialiser that is not constant into a function, and gives the functions' names. */
function deferInitializers({ globals, references }: Analysis, output: Output): string[] {
  const changeable = new Set(
    references
      .filter(
        ({ symbol }) =>
          symbol?.kind === 'function' || (symbol?.kind === 'variable' && symbol.storage !== 'const'),
      )
      .map(({ token }) => token),
  );
  return globals.flatMap(({ storage, declaration, declarator: { name, initializer } }, index) => {
    if (storage !== 'global' || !initializer) return [];
    const { first, last } = initializer;
    if (!Array.from({ length: last - first + 1 }).some((_, i) => changeable.has(first + i))) return [];
    const assignment = { first: first - 1, last };
    const setter = `${GENERATED_PREFIX}initialize${index}`;
    output.insertAfter(declaration.last, [
      { text: `void ${setter}() {`, origin: undefined },
      ...output.copy({ first: name.token, last: name.token }),
      ...output.copy(assignment),
      { text: '; }', origin: undefined },
    ]);
    output.remove(assignment);
    return [setter];
  });
}

/** Applies every rule, and gives the functions that must be called before `main`. */
export function modernize(shader: Analysis, output: Output): string[] {
  for (const rule of [hoistExtensions, raisePrecision, replaceQualifiers, renameClashes, replaceBuiltIns]) {
    rule(shader, output);
  }
  convertIntegers(shader, output);
  return shader.isParsed ? deferInitializers(shader, output) : [];
}
