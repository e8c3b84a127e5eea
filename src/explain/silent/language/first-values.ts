import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import { covers } from '../../../glsl/parse/walk';
import { insertion, lineStart, type TextEdit } from '../../../glsl/rewrite';
import { definitionsOf, isTyped, symbolAt } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { safeName, safeTypeName } from '../../../glsl/translate/names';
import type { Type } from '../../../glsl/types';
import { STRAY_VALUE, type Substitution } from './trial';

// Gives a first value to a variable that has none: a stray one for a trial, or a chosen one for a fix.

const MAX_ELEMENTS = 256;

function strayValue(type: Type): string | undefined {
  if (type.kind === 'numeric') return `${type.name}(${type.base === 'float' ? STRAY_VALUE : 1})`;
  const parts =
    type.kind === 'struct'
      ? type.fields.map((field) => strayValue(field.type))
      : type.kind === 'array' && type.length && type.length <= MAX_ELEMENTS
        ? new Array<string | undefined>(type.length).fill(strayValue(type.element))
        : [undefined];
  return parts.includes(undefined) ? undefined : `${safeTypeName(type)}(${parts.join(', ')})`;
}

const takesInitializer = ({ storage }: VariableSymbol): boolean =>
  storage === 'local' || storage === 'global';

/** Returns the token after which a variable can get its first value: its declarator's last, or its function's `{`. */
function startOf(shader: Analysis, variable: VariableSymbol): number | undefined {
  const { name, array } = variable.declarator;
  const owner = definitionsOf(shader).find((definition) =>
    variable.storage === 'parameter'
      ? covers(definition, name.token)
      : symbolAt(shader, definition.name.token) === shader.main,
  );
  const token = takesInitializer(variable)
    ? (array?.last ?? name.token)
    : owner && shader.tokens.findIndex(({ text }, i) => i > owner.name.token && text === '{');
  return token === undefined || isSupplied(shader.tokens[token]) ? undefined : token;
}

export function strayFirstValue(shader: Analysis, variable: VariableSymbol): Substitution | undefined {
  const { type, storage } = variable;
  // Only the first element of an array of outputs is drawn.
  const isIndexed = storage === 'output' && type.kind === 'array';
  const [token, value] = [startOf(shader, variable), strayValue(isIndexed ? type.element : type)];
  if (token === undefined || !value) return undefined;
  const target = `${shader.isStrict ? variable.name : safeName(variable)}${isIndexed ? '[0]' : ''}`;
  const added = takesInitializer(variable) ? `= ${value}` : `${target} = ${value};`;
  return { stage: shader.stage, token, change: (text) => `${text} ${added}` };
}

export function firstValueEdit(
  shader: Analysis,
  variable: VariableSymbol,
  value: string,
): TextEdit | undefined {
  const { tokens, source } = shader;
  const token = startOf(shader, variable);
  if (token === undefined || !isTyped(shader, token)) return undefined;
  if (takesInitializer(variable)) return insertion(tokens[token].end, ` = ${value}`);
  const { start, startsLine } = tokens[token + 1];
  const gap = startsLine ? `\n${/^[ \t]*/.exec(source.slice(lineStart(source, start)))?.[0]}` : ' ';
  return insertion(tokens[token].end, `${gap}${variable.name} = ${value};`);
}
