import { mat2, mat3, mat4 } from 'gl-matrix';
import { divided, length, type Vector } from './vector';

/** Numbers in double precision, column by column. */
export type Matrix = readonly number[];

/** Ones on the diagonal and zeros elsewhere. */
export function identity(columns: number, rows: number = columns): number[] {
  return Array.from({ length: columns * rows }, (_, i) => (Math.floor(i / rows) === i % rows ? 1 : 0));
}

export const IDENTITY: Matrix = identity(4);

/** `a * b`, where `a` has `rows` rows. Either may be a vector. */
export function multiply(a: Matrix, b: Matrix, rows: number = 4): number[] {
  const inner = a.length / rows;
  const product: number[] = [];
  for (let column = 0; column < b.length; column += inner) {
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let k = 0; k < inner; k++) sum += a[k * rows + row] * b[column + k];
      product.push(sum);
    }
  }
  return product;
}

/** The product of 4 × 4 matrices, from left to right. The last may be a vector. */
export function product(...factors: readonly Matrix[]): Matrix {
  return factors.reduce((a, b) => multiply(a, b), IDENTITY);
}

export function mapPoint(m: Matrix, point: Vector): number[] {
  return divided(multiply(m, [...point, 1]));
}

/** Where an affine map sends the x, y or z axis (0, 1 or 2), or the origin (3). */
export function columnOf(m: Matrix, column: number): number[] {
  return m.slice(4 * column, 4 * column + 3);
}

export function transpose(m: Matrix, rows: number = Math.sqrt(m.length)): number[] {
  const columns = m.length / rows;
  return m.map((_, i) => m[(i % columns) * rows + Math.floor(i / columns)]);
}

/** A matrix from its rows, as written on paper. */
export function fromRows(...rows: readonly (readonly number[])[]): number[] {
  return transpose(rows.flat(), rows[0].length);
}

/** GLSL's matrix-from-matrix constructor: the overlap is kept, and the rest is the identity's. */
export function resize(m: Matrix, oldRows: number, columns: number, rows: number): number[] {
  return identity(columns, rows).map((filler, i) => {
    const row = i % rows;
    return row < oldRows ? (m[Math.floor(i / rows) * oldRows + row] ?? filler) : filler;
  });
}

export function determinant(m: Matrix): number {
  if (m.length === 4) return mat2.determinant(m);
  return m.length === 9 ? mat3.determinant(m) : mat4.determinant(m);
}

/** The sum of the sizes of the determinant's terms: the scale against which it counts as zero. */
function determinantScale(m: Matrix, size: number, column: number = 0, usedRows: number = 0): number {
  if (column === size) return 1;
  let sum = 0;
  for (let row = 0; row < size; row++) {
    const entry = m[column * size + row];
    if (entry !== 0 && !(usedRows & (1 << row))) {
      sum += Math.abs(entry) * determinantScale(m, size, column + 1, usedRows | (1 << row));
    }
  }
  return sum;
}

/**
 * True when the determinant is only rounding error, or one axis is (as in `scale(1, cos(PI / 2))`).
 * Neither test depends on the matrix's overall scale or on its translation.
 */
function isSingular(m: Matrix): boolean {
  const size = Math.sqrt(m.length);
  const axes = [0, 1, 2].slice(0, size).map((column) => length(m.slice(column * size, (column + 1) * size)));
  return (
    Math.abs(determinant(m)) <= 1e-13 * determinantScale(m, size) ||
    Math.min(...axes) < 1e-15 * Math.max(...axes)
  );
}

/** The inverse of a square matrix, or undefined when it is singular. */
export function inverse(m: Matrix): number[] | undefined {
  if (isSingular(m)) return undefined;
  const result = [...m];
  if (m.length === 4) mat2.invert(result, m);
  else if (m.length === 9) mat3.invert(result, m);
  else mat4.invert(result, m);
  return result;
}
