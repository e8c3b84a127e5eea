import { mat2, mat3, mat4 } from 'gl-matrix';
import { divided, type Vector } from './vector';

/** A matrix in double precision, stored column by column. */
export type Matrix = readonly number[];

/** Returns a matrix with ones on the diagonal and zeros elsewhere. */
export function identity(columns: number, rows: number = columns): number[] {
  return resize([], 0, columns, rows);
}

export const IDENTITY: Matrix = identity(4);

/**
 * Returns a new 4 × 4 identity. The literal starts with a fraction, so that the JavaScript engine stores
 * doubles from the start and need not convert the array later.
 */
export function identity4(): number[] {
  const m = [0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  m[0] = 1;
  return m;
}

/** The 4 × 4 product, unrolled because a large scene spends most of its time here. The `0 +` turns −0 into 0. */
// prettier-ignore
function multiply4(a: Matrix, b: Matrix): number[] {
  const a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3], a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7];
  const a8 = a[8], a9 = a[9], a10 = a[10], a11 = a[11], a12 = a[12], a13 = a[13], a14 = a[14], a15 = a[15];
  const product = identity4();
  for (let column = 0; column < 16; column += 4) {
    const x = b[column], y = b[column + 1], z = b[column + 2], w = b[column + 3];
    product[column] = 0 + a0 * x + a4 * y + a8 * z + a12 * w;
    product[column + 1] = 0 + a1 * x + a5 * y + a9 * z + a13 * w;
    product[column + 2] = 0 + a2 * x + a6 * y + a10 * z + a14 * w;
    product[column + 3] = 0 + a3 * x + a7 * y + a11 * z + a15 * w;
  }
  return product;
}

/** Returns `a * b`, where `a` has `rows` rows. Either may be a vector. */
export function multiply(a: Matrix, b: Matrix, rows: number = 4): number[] {
  if (rows === 4 && a.length === 16 && b.length === 16) return multiply4(a, b);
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

/** Returns the product of 4 × 4 matrices, from left to right. The last factor may be a vector. */
export function product(...factors: readonly Matrix[]): Matrix {
  return factors.reduce((a, b) => multiply(a, b), IDENTITY);
}

export function mapPoint(m: Matrix, point: Vector): number[] {
  return divided(multiply(m, [...point, 1]));
}

/** Returns where an affine transform sends the x, y or z axis (0, 1 or 2), or the origin (3). */
export function columnOf(m: Matrix, column: number): number[] {
  return m.slice(4 * column, 4 * column + 3);
}

export function transpose(m: Matrix, rows: number = Math.sqrt(m.length)): number[] {
  const columns = m.length / rows;
  const transposed = m.slice();
  for (let column = 0; column < columns; column++)
    for (let row = 0; row < rows; row++) transposed[row * columns + column] = m[column * rows + row];
  return transposed;
}

/** Builds a matrix from its rows, as written on paper. */
export function fromRows(...rows: readonly (readonly number[])[]): number[] {
  return transpose(rows.flat(), rows[0].length);
}

/**
 * Resizes as GLSL's matrix-from-matrix constructor does: the overlap is kept, and the rest comes from the
 * identity.
 */
export function resize(m: Matrix, oldRows: number, columns: number, rows: number): number[] {
  const resized: number[] = [];
  for (let column = 0; column < columns; column++)
    for (let row = 0; row < rows; row++)
      resized.push(
        row < oldRows && column * oldRows < m.length ? m[column * oldRows + row] : Number(row === column),
      );
  return resized;
}

export function determinant(m: Matrix): number {
  if (m.length === 4) return mat2.determinant(m);
  return m.length === 9 ? mat3.determinant(m) : mat4.determinant(m);
}

/** Returns the sum of the absolute values of the determinant's terms. A determinant far below that counts as zero. */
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
 * Returns true when the determinant, or the length of one axis, is only rounding error, as in `scale(1,
 * cos(PI / 2))`. Neither test depends on the matrix's overall scale or on its translation.
 */
function isSingular(m: Matrix): boolean {
  const size = Math.sqrt(m.length);
  const volume = Math.abs(determinant(m));
  let shortest = Infinity;
  let longest = 0;
  let all = 1;
  for (let column = 0; column < size; column++) {
    let sum = 0;
    for (let row = 0; row < size; row++) sum += Math.abs(m[column * size + row]);
    all *= sum;
    if (column === 3) break;
    shortest = Math.min(shortest, sum);
    longest = Math.max(longest, sum);
  }
  // `all` is never less than the determinant's scale, and is much quicker to find.
  return shortest < 1e-15 * longest || (volume <= 1e-13 * all && volume <= 1e-13 * determinantScale(m, size));
}

/** Returns the inverse of a square matrix, or undefined when it is singular. */
export function inverse(m: Matrix): number[] | undefined {
  if (isSingular(m)) return undefined;
  const result = [...m];
  if (m.length === 4) mat2.invert(result, m);
  else if (m.length === 9) mat3.invert(result, m);
  else mat4.invert(result, m);
  return result;
}

/**
 * Returns the inverse transpose of a 4 × 4 matrix's linear part, which transforms normals. Returns undefined
 * when that part is singular.
 */
export function normalMatrixOf(m: Matrix): number[] | undefined {
  const transposed = [m[0], m[4], m[8], m[1], m[5], m[9], m[2], m[6], m[10]];
  const linear = [m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]];
  return isSingular(linear) ? undefined : (mat3.invert(transposed, transposed) as number[]);
}
