import type { Analysis } from '../analysis';
import type { Stage } from '../diagnostic';
import { renamedBlocks, sharedLengths, type BlockNames } from '../shared-globals';
import { sizeOf, typeName, type ArrayType, type Type } from '../types';
import { pairVaryings, varyingsOf, type Varying } from '../varyings';
import { declareAsVariable, partsOf, type Part } from './compound-varyings';
import { replaceUses, requalify } from './declarations';
import type { MainWrapper } from './instrument';
import { mangled, safeName } from './names';
import type { Output } from './output';

/** How one varying is declared and read, once both stages agree on it. */
interface Link {
  name: string;
  isFlat: boolean;
  /** The varying is `noperspective`, for which GLSL ES 3.00 has no qualifier. */
  isNoPerspective: boolean;
  /** Set when the varying crosses in parts. */
  parts: Part[] | undefined;
}

export interface Links {
  varyings: Record<Stage, Varying[]>;
  of: Map<Varying, Link>;
  /** Built-in varyings that the fragment shader reads and that are no outputs of the vertex shader. */
  unwritten: Varying[];
  lengths: ReadonlyMap<ArrayType, number>;
  blockNames: BlockNames;
}

const hasQualifier = (varying: Varying | undefined, word: string): boolean =>
  [varying?.declaration, varying?.symbol.declaration].some((declaration) =>
    declaration?.qualifiers.some(({ text }) => text === word),
  );

function isInteger(type: Type): boolean {
  return type.kind === 'array' ? isInteger(type.element) : type.kind === 'numeric' && type.base !== 'float';
}

/** Whether a type is a long array of small elements. WebGL gives each element of an array a whole row of four. */
const packsBadly = (type: Type): boolean =>
  type.kind === 'array' &&
  (type.length ?? 0) > 8 &&
  type.element.kind === 'numeric' &&
  sizeOf(type.element) <= 2;

export function linksOf(shaders: Readonly<Record<Stage, Analysis>>): Links {
  const varyings = { vertex: varyingsOf(shaders.vertex), fragment: varyingsOf(shaders.fragment) };
  const pairs = pairVaryings(varyings.vertex, varyings.fragment);
  const lengths = sharedLengths(shaders);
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
      !fixed && !isFlat && (hasQualifier(input, 'noperspective') || hasQualifier(output, 'noperspective'));
    const isAlone = [output, input].every(
      (varying) => !varying || varying.declaration.declarators.length === 1,
    );
    const element = type.kind === 'array' ? type.element : type;
    const whole = type.kind === 'array' ? { ...type, length: lengths.get(type) ?? type.length } : type;
    const isSplit =
      !fixed &&
      (element.kind === 'struct' || (type !== element && isAlone && (isNoPerspective || packsBadly(whole))));
    const parts = isSplit ? partsOf(output ?? either, whole) : undefined;
    const shared = {
      name: fixed?.name ?? (isPlain ? safeName({ kind: 'variable', name: key }) : mangled(key)),
      isFlat,
      isNoPerspective: isNoPerspective && (type.kind === 'numeric' || parts !== undefined),
      parts,
    };
    for (const varying of [output, input]) if (varying) of.set(varying, shared);
  };
  for (const output of varyings.vertex) link(output, undefined, output);
  for (const [input, output] of pairs) link(output, input, input);
  return {
    varyings,
    of,
    lengths,
    blockNames: renamedBlocks(shaders),
    unwritten: [...pairs].flatMap(([input, output]) => (!output && input.key.startsWith('gl_') ? input : [])),
  };
}

const direction = (stage: Stage, isFlat: boolean): string =>
  `${isFlat ? 'flat ' : ''}${stage === 'vertex' ? 'out' : 'in'}`;

function declare(qualifiers: string, { type }: Varying, name: string): string {
  return type.kind === 'array'
    ? `${qualifiers} ${typeName(type.element)} ${name}[${type.length}];`
    : `${qualifiers} ${typeName(type)} ${name};`;
}

/** Declares a varying for each part of a split one. Returns the statements that copy the parts out or in. */
function copyParts({ stage }: Analysis, output: Output, variable: string, link: Link): string[] {
  return (link.parts ?? []).map(({ path, type, qualifiers }) => {
    const name = mangled(link.name + path.replace(/\[(\d+)]/g, '.$1'));
    const isFlat = link.isFlat || isInteger(type) || qualifiers.includes('flat');
    const isNoPerspective = !isFlat && (link.isNoPerspective || qualifiers.includes('noperspective'));
    output.prepend(`${direction(stage, isFlat)} ${type.name} ${name};`);
    return stage === 'vertex'
      ? `${name} = ${variable}${path}${isNoPerspective ? ' * gl_Position.w' : ''};`
      : `${variable}${path} = ${name}${isNoPerspective ? ' * gl_FragCoord.w' : ''};`;
  });
}

/** Declares and renames a stage's varyings as `Links` says. Returns the statements that must run around its `main`. */
export function linkVaryings(
  shader: Analysis,
  output: Output,
  { varyings, of, unwritten }: Links,
): MainWrapper {
  const { stage } = shader;
  const own = new Map(varyings[stage].map((varying) => [varying.name, varying]));
  const { before, after }: MainWrapper = { before: [], after: [] };
  const backColors = new Map<Varying, string>();
  for (const varying of varyings[stage]) {
    const link = of.get(varying);
    if (!link) continue;
    const { declaration, symbol } = varying;
    const name = declaration.kind === 'interface-block' ? safeName(symbol) : link.name;
    const declarator = declaration.declarators.find(
      (other) => other.name.text === (varying.field ?? varying.name),
    );
    if (declarator) output.replace(declarator.name.token, name);
    if (link.parts) {
      declareAsVariable(shader, output, varying);
      if (stage === 'vertex') after.push(...copyParts(shader, output, name, link));
      else if (varying.used) before.push(...copyParts(shader, output, name, link));
      continue;
    }
    requalify(shader, output, declaration, direction(stage, link.isFlat));
    // OpenGL clamps these colours before it interpolates them.
    if (stage === 'vertex' && /^gl_(Front|Back)(Secondary)?Color$/.test(varying.key))
      after.push(`${name} = clamp(${name}, 0.0, 1.0);`);
    // Interpolation divides by w. Multiplying by w here, and by 1/w in the fragment shader, undoes the
    // perspective correction.
    if (link.isNoPerspective && stage === 'vertex') after.push(`${name} *= gl_Position.w;`);
    const back =
      varying.key.startsWith('gl_Front') &&
      varyings.vertex.find(({ key }) => key === varying.key.replace('Front', 'Back'));
    if (back && stage === 'fragment') {
      backColors.set(varying, mangled(back.key));
      output.prepend(declare(direction(stage, of.get(back)?.isFlat ?? false), back, mangled(back.key)));
    }
  }
  for (const varying of stage === 'vertex' ? unwritten : []) {
    const qualifiers = direction(stage, of.get(varying)?.isFlat ?? false);
    // The vertex shader's `gl_ClipDistance` is a plain variable until the fragment shader reads it.
    const plain = shader.globals.find(({ name }) => name === varying.key);
    if (plain) requalify(shader, output, plain.declaration, qualifiers);
    else output.prepend(declare(qualifiers, varying, mangled(varying.key)));
  }
  replaceUses(shader, output, (symbol, member, isUse) => {
    const varying = own.get(member === undefined ? symbol.name : `${symbol.name}.${member}`);
    const link = varying?.symbol === symbol && isUse ? of.get(varying) : undefined;
    if (!varying || !link || link.parts || stage === 'vertex') return link?.name;
    if (backColors.has(varying)) return `(gl_FrontFacing ? ${link.name} : ${backColors.get(varying)})`;
    return link.isNoPerspective ? `(${link.name} * gl_FragCoord.w)` : link.name;
  });
  return { before, after };
}
