import type { Analysis } from './analysis';
import type { Storage } from './check/symbols';
import { constantText } from './constant-text';
import { MAX_NESTING } from './diagnostic';
import { isSupplied } from './sources';
import type { NumericType, SamplerType, Type } from './types';
import { usageOf } from './usage';

/** A uniform that holds numbers or textures. A struct is one of these for each of its members. */
export interface Uniform {
  /** The GLSL path, such as `lights[1].color`. */
  name: string;
  /** The same path as WebGL reports it: a block goes by its own name there, and not by its instance's. */
  linkedName: string;
  type: NumericType | SamplerType;
  /** Undefined unless it is an array. */
  length: number | undefined;
  used: boolean;
  /** The comment that ends the declaration's line. */
  comment: string;
  /** What desktop GLSL lets a uniform start as, in plain terms. */
  initializer?: string;
}

/** An attribute or a varying. */
export interface StageInput {
  name: string;
  type: Type;
  used: boolean;
}

export interface ProgramInterface {
  uniforms: Uniform[];
  attributes: StageInput[];
}

/** Both shaders of a program, with the uniforms and attributes that they declare. */
export interface AnalyzedProgram extends ProgramInterface {
  vertex: Analysis;
  fragment: Analysis;
}

/** More than any GPU has room for. The compiler refuses such a shader; this only bounds our own work. */
const MAX_UNIFORM_SLOTS = 16_384;

export function uniformTypeName({ type, length }: Uniform): string {
  return length === undefined ? type.name : `${type.name}[${length}]`;
}

function trailingComment({ source, comments, tokens }: Analysis, token: number): string {
  const { end } = tokens[token];
  if (isSupplied(tokens[token])) return '';
  let low = 0;
  for (let high = comments.length; low < high;) {
    const middle = (low + high) >> 1;
    if (comments[middle].start < end) low = middle + 1;
    else high = middle;
  }
  return low < comments.length && !/[\r\n]/.test(source.slice(end, comments[low].start))
    ? comments[low].text
    : '';
}

/** Infinity unless every use of an array has a plain number for its index. */
function highestIndex({ references, tokens }: Analysis, name: string): number {
  return references.reduce((highest, { symbol, role, token }) => {
    if (symbol?.name !== name || role !== 'use') return highest;
    const isPlain = tokens[token + 2]?.kind === 'number' && tokens[token + 3]?.text === ']';
    return Math.max(highest, isPlain ? Number(tokens[token + 2].text) : Infinity);
  }, 0);
}

function uniformsOf(shader: Analysis): Uniform[] {
  const isUsed = usageOf(shader);
  const uniforms: Uniform[] = [];
  let room = MAX_UNIFORM_SLOTS;
  let linkedRoot = '';
  const visit = (name: string, names: string[], type: Type, token: number): void => {
    const element = type.kind === 'array' ? type.element : type;
    const length = type.kind === 'array' ? Math.min(type.length ?? 1, room) : undefined;
    if (room <= 0 || names.length > MAX_NESTING) return;
    if (element.kind === 'numeric' || element.kind === 'sampler') {
      uniforms.push({
        name,
        linkedName: linkedRoot + name.slice(names[0].length),
        type: element,
        length,
        used: isUsed(names),
        comment: trailingComment(shader, token),
      });
      room -= length ?? 1;
    } else if (element.kind === 'struct') {
      for (let i = 0; i < (length ?? 1) && room-- > 0; i++) {
        const owner = length === undefined ? name : `${name}[${i}]`;
        for (const field of element.fields) {
          visit(`${owner}.${field.name}`, [...names, field.name], field.type, field.token);
        }
      }
    }
  };
  for (const { storage, name, type, declaration, declarator } of shader.globals) {
    linkedRoot = (declaration.kind === 'interface-block' && declaration.type.name?.text) || name;
    if (storage !== 'uniform') continue;
    const first = uniforms.length;
    visit(name, [name], type, declarator.name.token);
    if (declarator.initializer && uniforms[first]?.name === name)
      uniforms[first].initializer = constantText(shader, declarator.initializer);
    if (!isSupplied(shader.tokens[declarator.name.token])) continue;
    // Of what a host declares, only the parts that the shader reads are its own.
    const reach = highestIndex(shader, name);
    uniforms.push(
      ...uniforms
        .splice(first)
        .filter((uniform) => uniform.used && Number(/\[(\d+)]/.exec(uniform.name)?.[1] ?? 0) <= reach),
    );
  }
  return uniforms;
}

function variablesOf(shader: Analysis, storage: Storage): StageInput[] {
  const isUsed = usageOf(shader);
  return shader.globals
    .filter((symbol) => symbol.storage === storage)
    .map(({ name, type }) => ({ name, type, used: isUsed([name]) }));
}

/** What a program asks of the scene, read from its declarations so that unused uniforms are there too. */
export function interfaceOf(vertex: Analysis, fragment: Analysis): ProgramInterface {
  const uniforms = new Map<string, Uniform>();
  for (const uniform of [...uniformsOf(vertex), ...uniformsOf(fragment)]) {
    const first = uniforms.get(uniform.name) ?? uniform;
    uniforms.set(uniform.name, {
      ...first,
      used: first.used || uniform.used,
      comment: first.comment || uniform.comment,
      initializer: first.initializer ?? uniform.initializer,
    });
  }
  return { uniforms: [...uniforms.values()], attributes: variablesOf(vertex, 'input') };
}
