import { createUniformSetters } from 'twgl.js';
import type { Uniform } from '../glsl/interface';
import { LITERALS } from '../glsl/translate/literals';
import { GENERATED_PREFIX, restoreNames, safeName } from '../glsl/translate/names';
import { sizeOf } from '../glsl/types';
import type { Draw } from '../scene/frame';
import type { UniformColumn } from '../scene/uniform-columns';
import type { BoundTexture } from './textures';
import { UniformBlocks } from './uniform-blocks';

type Numbers = readonly number[] | Float32Array;
type Setter = (value: unknown) => void;

/** Values for the uniforms that Clipspace adds to a shader, by their names without the generated prefix. */
export type OwnUniforms = Record<string, number | readonly number[]>;

/** One uniform of the linked program. */
interface Slot {
  /** What the uniform holds. Floats are in a typed array, which WebGL takes several times faster than a list. */
  value: Float32Array | number[];
  /** The list that `value` was copied from, if it was a whole list. */
  source: UniformColumn['numbers'] | undefined;
  isSet: boolean;
  set: (value: Numbers) => void;
}

export interface Attribute {
  location: number;
  /** The number of locations: more than one for a matrix, which has a location for each column. */
  columns: number;
  /** The size of a matrix's column. */
  rows: number;
  base: 'FLOAT' | 'INT' | 'UNSIGNED_INT';
}

/** Sends WebGL a value that many draws share, unless the uniform holds it already. */
function setShared(slot: Slot, numbers: UniformColumn['numbers']): void {
  if (slot.source === numbers) return;
  const { value } = slot;
  for (let i = 0; i < value.length; i++) value[i] = numbers[i];
  slot.source = numbers;
  slot.isSet = true;
  slot.set(value);
}

/**
 * Sends WebGL one row of a column, unless the uniform holds it already. The loop is not shared with `setShared`,
 * since it is twice as fast while it sees only one kind of list.
 */
function setRow(slot: Slot, numbers: UniformColumn['numbers'], start: number): void {
  const { value } = slot;
  let isChanged = !slot.isSet;
  for (let i = 0; i < value.length; i++) {
    const old = value[i];
    value[i] = numbers[start + i];
    isChanged ||= !Object.is(old, value[i]);
  }
  slot.source = undefined;
  slot.isSet = true;
  if (isChanged) slot.set(value);
}

function activeInfos(count: unknown, get: (index: number) => WebGLActiveInfo | null): WebGLActiveInfo[] {
  return Array.from({ length: Number(count) }, (_, index) => get(index)).filter((info) => info !== null);
}

function attributeOf(gl: WebGL2RenderingContext, location: number, type: GLenum): Attribute {
  const is = (name: string): boolean => gl[name as 'INT'] === type;
  const sizes = [2, 3, 4];
  for (const columns of sizes)
    for (const rows of sizes)
      if (is(`FLOAT_MAT${columns}${rows === columns ? '' : `x${rows}`}`))
        return { location, columns, rows, base: 'FLOAT' };
  const base = (['INT', 'UNSIGNED_INT'] as const).find(
    (name) => is(name) || sizes.some((size) => is(`${name}_VEC${size}`)),
  );
  return { location, columns: 1, rows: 4, base: base ?? 'FLOAT' };
}

/** Whether a uniform is one that Clipspace added, such as `_cs_offset`, and not a user's that had to be renamed. */
function isGenerated(linkedName: string): boolean {
  const name = restoreNames(linkedName);
  return name !== linkedName && /^\w+$/.test(name) && safeName({ kind: 'variable', name }) === name;
}

/** A linked program, addressed by the names in the user's text. */
export class GpuProgram {
  readonly attributes = new Map<string, Attribute>();
  private readonly setters = new Map<string, Setter>();
  private readonly slots = new Map<string, Slot>();
  private readonly settersByLinkedName: Record<string, Setter | undefined>;
  private readonly blocks: UniformBlocks;
  /** The slot for each column of the last draw. */
  private columnSlots: readonly Slot[] = [];

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly program: WebGLProgram,
  ) {
    const setters = createUniformSetters(gl, program) as Record<string, Setter | undefined>;
    this.settersByLinkedName = setters;
    this.blocks = new UniformBlocks(gl, program);
    const uniformCount: unknown = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS);
    for (const { name } of activeInfos(uniformCount, (i) => gl.getActiveUniform(program, i))) {
      const path = name.replace(/\[0\]$/, '');
      const set = setters[path];
      if (set && !isGenerated(path)) this.setters.set(restoreNames(path), set);
    }
    const attributeCount: unknown = gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES);
    for (const { name, type } of activeInfos(attributeCount, (i) => gl.getActiveAttrib(program, i))) {
      const location = gl.getAttribLocation(program, name);
      if (location >= 0) this.attributes.set(restoreNames(name), attributeOf(gl, location, type));
    }
  }

  use(own: OwnUniforms): void {
    this.gl.useProgram(this.program);
    this.setOwn(own);
  }

  /** Sets uniforms while the program is in use. Unlike `use`, it is allowed during transform feedback. */
  setOwn(own: OwnUniforms): void {
    for (const [name, value] of Object.entries(own))
      this.settersByLinkedName[GENERATED_PREFIX + name]?.(value);
  }

  /** `bound` maps a draw's `textures` to those on the GPU. `previous` is the draw just before, if this program ran it. */
  setUniforms(
    { columns, row, textures, literals }: Draw,
    previous: Draw | undefined,
    bound: ReadonlyMap<Draw['textures'], readonly (BoundTexture | null)[][]>,
  ): void {
    if (textures !== previous?.textures)
      bound.get(textures)?.forEach((own, i) => {
        const { name, length } = textures[i][0];
        this.setters.get(name)?.(length === undefined ? own[0] : own);
      });
    if (literals && literals !== previous?.literals) this.settersByLinkedName[LITERALS]?.(literals);
    if (columns !== previous?.columns) this.columnSlots = columns.map(({ uniform }) => this.slotOf(uniform));
    for (let i = 0; i < columns.length; i++) {
      const { numbers, stride } = columns[i];
      if (stride) setRow(this.columnSlots[i], numbers, row * stride);
      else setShared(this.columnSlots[i], numbers);
    }
    this.blocks.upload();
  }

  private slotOf(uniform: Uniform): Slot {
    const { name, type, length = 1 } = uniform;
    let slot = this.slots.get(name);
    if (slot) return slot;
    const size = type.kind === 'numeric' ? sizeOf(type) * length : 0;
    const isFloat = type.kind === 'numeric' && type.base === 'float';
    const value = isFloat ? new Float32Array(size) : new Array<number>(size);
    this.slots.set(name, (slot = { value, source: undefined, isSet: false, set: this.setterFor(uniform) }));
    return slot;
  }

  private setterFor(uniform: Uniform): Slot['set'] {
    const { name, type, length } = uniform;
    const set = this.setters.get(name);
    if (this.blocks.has(uniform)) return (numbers) => this.blocks.set(uniform, numbers);
    if (!set || type.kind !== 'numeric') return () => undefined;
    return length === undefined && sizeOf(type) === 1 ? (numbers) => set(numbers[0]) : set;
  }

  dispose(): void {
    this.blocks.dispose();
    this.gl.deleteProgram(this.program);
  }
}
