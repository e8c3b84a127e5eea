import type { Uniform } from '../glsl/interface';
import { sizeOf } from '../glsl/types';

/**
 * The values of one uniform for any number of draws, addressed like a vertex attribute: the numbers for the draw
 * with a given `row` begin at `start + row * stride`. Matrices go column by column, and arrays are flat.
 * Draws share columns, because a list for each uniform of each node makes a frame of 10,000 nodes three times slower.
 */
export interface UniformColumn {
  uniform: Uniform;
  /** Never changed, so a frame stays valid for as long as it is held. */
  numbers: ArrayLike<number>;
  start: number;
  /** 0 when every row has the same value. */
  stride: number;
}

/** The part of a draw that gives its uniforms. Read it with `uniformsOf`. */
export interface UniformRow {
  /** A column for each uniform that the shaders use, except samplers, in the order of their declarations. */
  columns: readonly UniformColumn[];
  row: number;
}

/** A column with the same value in every row. */
export function constantColumn(uniform: Uniform, numbers: readonly number[]): UniformColumn {
  return { uniform, numbers, start: 0, stride: 0 };
}

/** Returns each uniform of a draw with its numbers. */
export function uniformsOf({ columns, row }: UniformRow): [Uniform, number[]][] {
  return columns.map(({ uniform, numbers, start, stride }) => {
    const { type, length = 1 } = uniform;
    const first = start + row * stride;
    const size = type.kind === 'numeric' ? sizeOf(type) * length : 0;
    return [uniform, Array.prototype.slice.call(numbers, first, first + size)];
  });
}
