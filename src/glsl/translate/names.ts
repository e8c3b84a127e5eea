import type { Analysis } from '../analysis';
import { BUILT_IN_FUNCTIONS, RENAMED_FUNCTIONS, RENAMED_VARIABLES } from '../built-ins';
import type { UserSymbol } from '../check/symbols';
import { LATER_KEYWORDS, LATER_TYPE, RESERVED_IN_ES300 } from '../keywords';
import { TYPE_ALIASES, typeName, type Type } from '../types';
import type { Output } from './output';

/** The prefix of every name that translation generates or has to change. */
export const GENERATED_PREFIX = '_cs_';

/**
 * Returns a name that GLSL ES 3.00 allows, for a user's name or a path such as `ubo.model`. It avoids two
 * underscores in a row, which are reserved.
 */
export function mangled(name: string): string {
  return GENERATED_PREFIX + name.replaceAll('.', 'CsDot').replace(/(?<=^|_)_/g, 'CsBar');
}

/** Restores the user's own names in a name or a message from the compiler. */
export function restoreNames(text: string): string {
  return text.replace(/_cs_(\w*)/g, (_, name: string) =>
    name.replaceAll('CsDot', '.').replaceAll('CsBar', '_'),
  );
}

const TEXTURE_FUNCTIONS: ReadonlySet<string> = new Set([
  ...RENAMED_FUNCTIONS.values(),
  'textureSize',
  'texelFetch',
]);

const isReserved = (name: string): boolean =>
  RESERVED_IN_ES300.has(name) ||
  LATER_KEYWORDS.has(name) ||
  LATER_TYPE.test(name) ||
  /^(gl|_?webgl)_|__/.test(name);

/** Returns the name that a user's symbol has in the translated GLSL. */
export function safeName({ kind, name }: Pick<UserSymbol, 'kind' | 'name'>): string {
  const clashes =
    isReserved(name) || (kind === 'variable' ? TEXTURE_FUNCTIONS : BUILT_IN_FUNCTIONS).has(name);
  return clashes ? mangled(name) : name;
}

export const safeFieldName = (name: string): string => (isReserved(name) ? mangled(name) : name);

/** Returns a type as the translated GLSL spells it. */
export function safeTypeName(type: Type): string {
  if (type.kind === 'array') return `${safeTypeName(type.element)}[${type.length}]`;
  return type.kind === 'struct' ? safeName(type) : typeName(type);
}

/** Renames the user's symbols whose names GLSL ES 3.00 has taken, and the built-ins that it calls by another name. */
export function renameAll({ references, fieldTokens, tokens }: Analysis, output: Output): void {
  tokens.forEach(({ text }, index) => {
    const alias = TYPE_ALIASES.get(text);
    if (alias) output.replace(index, alias);
  });
  for (const { symbol, token, role } of references) {
    const { text } = tokens[token];
    if (!symbol)
      output.replace(token, (role === 'call' ? RENAMED_FUNCTIONS : RENAMED_VARIABLES).get(text) ?? text);
    else if (symbol.kind === 'variable' && symbol.hidesParameter)
      output.replace(token, `${GENERATED_PREFIX}local${symbol.declarator.name.token}`);
    else output.replace(token, safeName(symbol));
  }
  for (const token of fieldTokens) output.replace(token, safeFieldName(tokens[token].text));
}
