import type { Uniform } from '../glsl/interface';
import { isDictionary } from '../project/dictionary';
import { isEqual } from '../project/equality';

/**
 * The values of one uniform for any number of draws, addressed like a vertex attribute: the numbers for the draw
 * with a given `row` begin at `row * stride`. Matrices go column by column, and arrays are flat.
 * Draws share columns, because a list for each uniform of each node makes a frame of 10,000 nodes three times slower.
 */
export interface UniformColumn {
  uniform: Uniform;
  /** Always reads the same, for as long as a frame is held. With a stride, keep the column and not this list, whose memory may be used again. */
  readonly numbers: ArrayLike<number>;
  /** The size of one value, or 0 when `numbers` is a single value for every row. */
  stride: number;
}

/** The part of a draw that gives its uniforms. Read it with `uniformsOf`. */
export interface UniformRow {
  /** A column for each uniform that the shaders use, except samplers, in the order of their declarations. */
  columns: readonly UniformColumn[];
  row: number;
}

/** Returns a column with the same value in every row. */
export function constantColumn(uniform: Uniform, numbers: readonly number[]): UniformColumn {
  return { uniform, numbers, stride: 0 };
}

export const isColumn = (value: unknown): value is UniformColumn =>
  isDictionary(value) && 'stride' in value && 'uniform' in value;

/**
 * Compares two columns. `isEqual` is several times slower for these long lists of numbers, because its loop also sees
 * lists of objects.
 */
export function isSameColumn(a: UniformColumn, b: UniformColumn): boolean {
  const [own, other] = [a.numbers, b.numbers];
  if (a.stride !== b.stride || own.length !== other.length) return false;
  if (own !== other) for (let i = 0; i < own.length; i++) if (!Object.is(own[i], other[i])) return false;
  return isEqual(a.uniform, b.uniform);
}

/** Returns each uniform of a draw with its numbers. */
export function uniformsOf({ columns, row }: UniformRow): [Uniform, readonly number[]][] {
  return columns.map(({ uniform, numbers, stride }) => [
    uniform,
    Array.from({ length: stride || numbers.length }, (_, i) => numbers[row * stride + i]),
  ]);
}
