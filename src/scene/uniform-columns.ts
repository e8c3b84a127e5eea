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
  /** Never changed, so a frame stays valid for as long as it is held. */
  numbers: readonly number[];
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
  isDictionary(value) && 'stride' in value && 'uniform' in value && Array.isArray(value.numbers);

/**
 * Compares two columns. `isEqual` is several times slower for these long lists of numbers, because its loop also sees
 * lists of objects.
 */
export function isSameColumn(a: UniformColumn, b: UniformColumn): boolean {
  return (
    a.stride === b.stride &&
    a.numbers.length === b.numbers.length &&
    a.numbers.every((x, i) => Object.is(x, b.numbers[i])) &&
    isEqual(a.uniform, b.uniform)
  );
}

/** Returns each uniform of a draw with its numbers. */
export function uniformsOf({ columns, row }: UniformRow): [Uniform, readonly number[]][] {
  return columns.map(({ uniform, numbers, stride }) => [
    uniform,
    stride ? numbers.slice(row * stride, (row + 1) * stride) : numbers,
  ]);
}
