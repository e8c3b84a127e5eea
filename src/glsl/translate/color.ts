import type { Analysis } from '../analysis';
import type { VariableSymbol } from '../check/symbols';
import { typeName } from '../types';
import { usageOf } from '../usage';
import { locationOf } from '../varyings';
import { requalify } from './declarations';
import { GENERATED_PREFIX, safeName } from './names';
import type { Output } from './output';

/** The output that goes to the screen: of those that are written, the one with the lowest location, else the first. */
export function colorOutput(fragment: Analysis): VariableSymbol | undefined {
  const isUsed = usageOf(fragment);
  const written = fragment.globals.filter(({ storage, name }) => storage === 'output' && isUsed([name]));
  return written
    .toSorted(
      (a, b) => (locationOf(fragment, a.declaration) ?? 0) - (locationOf(fragment, b.declaration) ?? 0),
    )
    .at(0);
}

/** WebGL refuses to draw colour with a shader that sets none, or that sets integers. */
export function writesColor(fragment: Analysis): boolean {
  const type = colorOutput(fragment)?.type;
  return type !== undefined && !(fragment.isStrict && /^[iu]/.test(typeName(type)));
}

/** What follows one, two, three or four channels to make four. */
const FILLERS = ['', ', 0.0, 0.0, 1.0', ', 0.0, 1.0', ', 1.0', ''];

/** Leaves one output, a vec4. The user's become plain variables if they are anything else, and this gives the statement that copies one. */
export function singleColor(fragment: Analysis, output: Output): string[] {
  const outputs = fragment.globals.filter(({ storage }) => storage === 'output');
  const color = colorOutput(fragment);
  const element = color?.type.kind === 'array' ? color.type.element : color?.type;
  const isAsIs =
    !fragment.isParsed ||
    (outputs.length === 1 && color?.type.kind === 'numeric' && color.type.name === 'vec4');
  for (const { declaration } of outputs) requalify(fragment, output, declaration, isAsIs ? 'out' : '');
  if (isAsIs || !color || element?.kind !== 'numeric') return [];
  const name = `${GENERATED_PREFIX}screenColor`;
  output.prepend(`out vec4 ${name};`);
  return [
    `${name} = vec4(${safeName(color)}${color.type.kind === 'array' ? '[0]' : ''}${FILLERS[element.rows]});`,
  ];
}
