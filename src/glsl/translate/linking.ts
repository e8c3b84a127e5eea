import type { Analysis } from '../analysis';
import type { Stage } from '../diagnostic';
import { typeName, type Type } from '../types';
import { pairVaryings, varyingsOf, type Varying } from '../varyings';
import { replaceUses, requalify } from './declarations';
import { mangled, safeName } from './names';
import type { Output } from './output';

/** How one varying is declared and read, once both stages agree on it. */
interface Link {
  name: string;
  isFlat: boolean;
  /** The varying is `noperspective`, for which GLSL ES 3.00 has no qualifier. */
  isNoPerspective: boolean;
}

export interface Links {
  varyings: Record<Stage, Varying[]>;
  of: Map<Varying, Link>;
  /** Built-in varyings that the fragment shader reads and the vertex shader never mentions. */
  unwritten: Varying[];
}

const hasQualifier = (varying: Varying | undefined, word: string): boolean =>
  [varying?.declaration, varying?.symbol.declaration].some((declaration) =>
    declaration?.qualifiers.some(({ text }) => text === word),
  );

function isInteger(type: Type): boolean {
  return type.kind === 'array' ? isInteger(type.element) : type.kind === 'numeric' && type.base !== 'float';
}

export function linksOf(shaders: Readonly<Record<Stage, Analysis>>): Links {
  const varyings = { vertex: varyingsOf(shaders.vertex), fragment: varyingsOf(shaders.fragment) };
  const pairs = pairVaryings(varyings.vertex, varyings.fragment);
  const of = new Map<Varying, Link>();
  const link = (output: Varying | undefined, input: Varying | undefined, either: Varying): void => {
    const { key, type } = output ?? either;
    // A strict shader cannot be changed, so the other shader adopts its name for the varying.
    const fixed = (shaders.vertex.isStrict && output) || (shaders.fragment.isStrict && input) || undefined;
    const isPlain = !key.includes('.') && (input?.key ?? key) === key;
    const isFlat =
      isInteger(type) ||
      (fixed ? hasQualifier(fixed, 'flat') : hasQualifier(input, 'flat') || hasQualifier(output, 'flat'));
    const isNoPerspective =
      !fixed &&
      !isFlat &&
      type.kind === 'numeric' &&
      (hasQualifier(input, 'noperspective') || hasQualifier(output, 'noperspective'));
    const shared = {
      name: fixed?.name ?? (isPlain ? safeName({ kind: 'variable', name: key }) : mangled(key)),
      isFlat,
      isNoPerspective,
    };
    for (const varying of [output, input]) if (varying) of.set(varying, shared);
  };
  for (const output of varyings.vertex) link(output, undefined, output);
  for (const [input, output] of pairs) link(output, input, input);
  return {
    varyings,
    of,
    unwritten: [...pairs].flatMap(([input, output]) => (!output && input.key.startsWith('gl_') ? input : [])),
  };
}

function declare(direction: 'in' | 'out', { type }: Varying, name: string): string {
  return type.kind === 'array'
    ? `${direction} ${typeName(type.element)} ${name}[${type.length}];`
    : `${direction} ${typeName(type)} ${name};`;
}

/** Declares and renames a stage's varyings as `Links` says. Returns the statements that must run after its `main`. */
export function linkVaryings(shader: Analysis, output: Output, { varyings, of, unwritten }: Links): string[] {
  const { stage } = shader;
  const own = new Map(varyings[stage].map((varying) => [varying.name, varying]));
  const after: string[] = [];
  const backColors = new Map<Varying, string>();
  for (const varying of varyings[stage]) {
    const { name, isFlat, isNoPerspective } = of.get(varying) ?? { name: varying.name };
    requalify(
      shader,
      output,
      varying.declaration,
      `${isFlat ? 'flat ' : ''}${stage === 'vertex' ? 'out' : 'in'}`,
    );
    const declarator = varying.declaration.declarators.find(
      (other) => other.name.text === (varying.field ?? varying.name),
    );
    if (declarator) output.replace(declarator.name.token, name);
    // Interpolation divides by w. Multiplying by w here, and by 1/w in the fragment shader, undoes the
    // perspective correction.
    if (isNoPerspective && stage === 'vertex') after.push(`${name} *= gl_Position.w;`);
    const back =
      varying.key.startsWith('gl_Front') &&
      varyings.vertex.find(({ key }) => key === varying.key.replace('Front', 'Back'));
    if (back && stage === 'fragment') {
      backColors.set(varying, mangled(back.key));
      output.prepend(declare('in', back, mangled(back.key)));
    }
  }
  if (stage === 'vertex')
    for (const varying of unwritten) output.prepend(declare('out', varying, mangled(varying.key)));
  replaceUses(shader, output, (symbol, member, isUse) => {
    const varying = own.get(member === undefined ? symbol.name : `${symbol.name}.${member}`);
    const link = varying?.symbol === symbol && isUse ? of.get(varying) : undefined;
    if (!varying || !link || stage === 'vertex') return link?.name;
    if (backColors.has(varying)) return `(gl_FrontFacing ? ${link.name} : ${backColors.get(varying)})`;
    return link.isNoPerspective ? `(${link.name} * gl_FragCoord.w)` : link.name;
  });
  return after;
}
