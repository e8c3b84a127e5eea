import type { Analysis } from '../analysis';
import type { VariableSymbol } from '../check/symbols';
import { typeName, type NumericType } from '../types';
import { usageOf } from '../usage';
import { locationOf } from '../varyings';
import { requalify } from './declarations';
import { GENERATED_PREFIX, safeName } from './names';
import type { Output } from './output';

/**
 * Returns the output that goes to the screen: the written output with the lowest location, or else the first
 * written one.
 */
export function colorOutput(fragment: Analysis): VariableSymbol | undefined {
  const isUsed = usageOf(fragment);
  const written = fragment.globals.filter(({ storage, name }) => storage === 'output' && isUsed([name]));
  return written
    .toSorted(
      (a, b) => (locationOf(fragment, a.declaration) ?? 0) - (locationOf(fragment, b.declaration) ?? 0),
    )
    .at(0);
}

/**
 * Whether the shader writes a colour. WebGL refuses to draw colour with a shader that writes none, or writes
 * integers.
 */
export function writesColor(fragment: Analysis): boolean {
  const type = colorOutput(fragment)?.type;
  return type !== undefined && !(fragment.isStrict && /^[iu]/.test(typeName(type)));
}

/** The arguments that pad a colour to four channels, by its number of channels. */
const CHANNEL_PADDING = ['', ', 0.0, 0.0, 1.0', ', 0.0, 1.0', ', 1.0', ''];

export const asVec4 = (name: string, { rows }: NumericType): string =>
  `vec4(${name}${CHANNEL_PADDING[rows]})`;

interface ColorVariable {
  name: string;
  type: NumericType;
  asVec4: string;
}

export const outputsOf = ({ globals }: Analysis): VariableSymbol[] =>
  globals.filter(({ storage }) => storage === 'output');

/** Turns the user's outputs into plain variables. Returns the one that goes to the screen. */
export function colorAsVariable(fragment: Analysis, output: Output): ColorVariable | undefined {
  for (const { declaration } of outputsOf(fragment)) requalify(fragment, output, declaration, '');
  const color = colorOutput(fragment);
  const type = color?.type.kind === 'array' ? color.type.element : color?.type;
  if (!color || type?.kind !== 'numeric') return undefined;
  const name = `${fragment.isStrict ? color.name : safeName(color)}${color.type.kind === 'array' ? '[0]' : ''}`;
  return { name, type, asVec4: asVec4(name, type) };
}

/**
 * Leaves the shader with one output, a vec4. If the user's outputs differ from that, returns the statement
 * that copies one to it.
 */
export function singleColor(fragment: Analysis, output: Output): string[] {
  const outputs = outputsOf(fragment);
  const type = colorOutput(fragment)?.type;
  if (!fragment.isParsed || (outputs.length === 1 && type && typeName(type) === 'vec4')) {
    for (const { declaration } of outputs) requalify(fragment, output, declaration, 'out');
    return [];
  }
  const color = colorAsVariable(fragment, output);
  const name = `${GENERATED_PREFIX}screenColor`;
  if (color) output.prepend(`out vec4 ${name};`);
  return color ? [`${name} = ${color.asVec4};`] : [];
}
