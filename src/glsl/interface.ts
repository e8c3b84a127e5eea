import type { Analysis } from './analysis';
import type { Storage } from './check/symbols';
import { constantText } from './constant-text';
import { MAX_NESTING } from './diagnostic';
import type { Expression } from './parse/syntax-tree';
import type { UniformHints } from './preprocess/host-directives';
import { renamedBlocks, sharedLengths, type BlockNames } from './shared-globals';
import { isSupplied } from './sources';
import type { ArrayType, NumericType, SamplerType, Type } from './types';
import { usageOf } from './usage';

/** A uniform that holds numbers or textures. A struct has one of these for each of its members. */
export interface Uniform {
  /** The GLSL path, such as `lights[1].color`. */
  name: string;
  /** The same path as WebGL reports it, which uses a block's own name and not its instance's. */
  linkedName: string;
  type: NumericType | SamplerType;
  /** The array's length. Undefined for a uniform that is not an array. */
  length: number | undefined;
  used: boolean;
  /** The comment that ends the declaration's line. */
  comment: string;
  /** The initial value that desktop GLSL lets a uniform have, as text for the expression language. */
  initializer?: string;
  /** What the host's directives say about the uniform. */
  hints?: UniformHints;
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

/** More slots than any GPU has. The compiler refuses such a shader, so this only bounds our own work. */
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

/** Returns the highest index with which an array is used, or Infinity if some index is not a plain number. */
function highestIndex({ references, tokens }: Analysis, name: string): number {
  return references.reduce((highest, { symbol, role, token }) => {
    if (symbol?.name !== name || role !== 'use') return highest;
    const isPlain = tokens[token + 2]?.kind === 'number' && tokens[token + 3]?.text === ']';
    return Math.max(highest, isPlain ? Number(tokens[token + 2].text) : Infinity);
  }, 0);
}

function uniformsOf(
  shader: Analysis,
  lengths: ReadonlyMap<ArrayType, number>,
  blockNames: BlockNames,
): Uniform[] {
  const isUsed = usageOf(shader);
  const uniforms: Uniform[] = [];
  let budget = MAX_UNIFORM_SLOTS;
  let linkedRoot = '';
  let initializer: Expression | undefined;
  /** `indexes` has the index of each element and member on the way from the variable. */
  const visit = (name: string, names: string[], indexes: number[], type: Type, token: number): void => {
    const element = type.kind === 'array' ? type.element : type;
    const length =
      type.kind === 'array' ? Math.min(lengths.get(type) ?? type.length ?? 1, budget) : undefined;
    if (budget <= 0 || names.length > MAX_NESTING) return;
    if (element.kind === 'numeric' || element.kind === 'sampler') {
      uniforms.push({
        name,
        linkedName: name.replace(/^\w+/, linkedRoot),
        type: element,
        length,
        used: isUsed(names),
        comment: trailingComment(shader, token),
        initializer: initializer && constantText(shader, initializer, indexes),
        hints: shader.uniformHints.get(name),
      });
      budget -= length ?? 1;
    } else if (element.kind === 'struct') {
      for (let i = 0; i < (length ?? 1) && budget-- > 0; i++) {
        const owner = length === undefined ? name : `${name}[${i}]`;
        for (const [member, field] of element.fields.entries()) {
          const path = length === undefined ? [...indexes, member] : [...indexes, i, member];
          visit(`${owner}.${field.name}`, [...names, field.name], path, field.type, field.token);
        }
      }
    }
  };
  for (const { storage, name, type, declaration, declarator } of shader.globals) {
    linkedRoot = (declaration.kind === 'interface-block' && declaration.type.name?.text) || name;
    if (storage !== 'uniform') continue;
    const first = uniforms.length;
    initializer = declarator.initializer;
    visit(blockNames.get(declaration) ?? name, [name], [], type, declarator.name.token);
    if (!isSupplied(shader.tokens[declarator.name.token])) continue;
    // Of a uniform that a host declares, only the members and elements that the shader reads are listed.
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

/** Returns a program's uniforms and attributes. They are read from its declarations, so unused ones are included. */
export function interfaceOf(vertex: Analysis, fragment: Analysis): ProgramInterface {
  const uniforms = new Map<string, Uniform>();
  const [lengths, blockNames] = [sharedLengths({ vertex, fragment }), renamedBlocks({ vertex, fragment })];
  for (const uniform of [vertex, fragment].flatMap((shader) => uniformsOf(shader, lengths, blockNames))) {
    const first = uniforms.get(uniform.name) ?? uniform;
    uniforms.set(uniform.name, {
      ...first,
      used: first.used || uniform.used,
      comment: first.comment || uniform.comment,
      hints: first.hints ?? uniform.hints,
      initializer: first.initializer ?? uniform.initializer,
    });
  }
  return { uniforms: [...uniforms.values()], attributes: variablesOf(vertex, 'input') };
}
