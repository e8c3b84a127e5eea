import { FLOAT, type Refusal, type Value } from '../../expression/value';
import { sizeOf } from '../../glsl/types';
import { normalMatrixOf } from '../../math/matrix';

// Runs a tape. An instruction is four integers: its operation, where its result goes, and two operands.
// Registers are doubles, and a vector or matrix takes several in a row.

export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
export const SINE = 4;
export const COSINE = 5;
/** Multiplies two 4 × 4 matrices. */
export const PRODUCT = 6;
export const NORMAL_MATRIX = 7;
/** Makes a rotation matrix. Its operands are the registers of the angle and of the axis's index. */
export const ROTATION = 8;
/** Copies numbers. Its operands are how many, and where their registers are listed. */
export const GATHER = 9;
/** Calls a function. Its operands are the index of the call, and where the registers of its arguments are listed. */
export const CALL = 10;
/** Copies a tape input to registers. Its operand is the input's index. */
export const INPUT = 11;
/** Copies registers to a column of the output. Its operands are the first register, and the row. */
export const OUTPUT = 12;

/** A function of the expression language, for arguments of fixed types. */
export interface Call {
  apply: (args: Value[]) => Value | Refusal | undefined;
  /** A value of each argument's type. */
  sampleArguments: readonly Value[];
}

/** The few values, such as the time and the camera, from which a tape computes the uniforms of every node. */
export type TapeInputs = readonly (readonly number[])[];

/** The numbers of each column. */
export type TapeOutput = readonly Float64Array[];

export interface Tape {
  code: Int32Array;
  /** The registers, with the constants already in place. */
  registers: Float64Array;
  calls: readonly Call[];
  lists: Int32Array;
  /** The columns of the output, with their constants in place. A run fills in the rest. */
  columns: readonly { numbers: readonly number[]; stride: number }[];
}

/**
 * Multiplies two 4 × 4 matrices, and returns the sum of the product's entries. It does not share code with `multiply`
 * in math/matrix.ts, which takes whole lists and allocates its result. This works in place at offsets of one typed
 * array.
 */
// prettier-ignore
function product(r: Float64Array, to: number, a: number, b: number): number {
  const a0 = r[a], a1 = r[a + 1], a2 = r[a + 2], a3 = r[a + 3], a4 = r[a + 4], a5 = r[a + 5], a6 = r[a + 6], a7 = r[a + 7];
  const a8 = r[a + 8], a9 = r[a + 9], a10 = r[a + 10], a11 = r[a + 11], a12 = r[a + 12], a13 = r[a + 13], a14 = r[a + 14], a15 = r[a + 15];
  let sum = 0;
  for (let column = 0; column < 16; column += 4) {
    const x = r[b + column], y = r[b + column + 1], z = r[b + column + 2], w = r[b + column + 3];
    const p = a0 * x + a4 * y + a8 * z + a12 * w, q = a1 * x + a5 * y + a9 * z + a13 * w;
    const s = a2 * x + a6 * y + a10 * z + a14 * w, t = a3 * x + a7 * y + a11 * z + a15 * w;
    r[to + column] = p; r[to + column + 1] = q; r[to + column + 2] = s; r[to + column + 3] = t;
    sum += p + q + (s + t);
  }
  return sum;
}

/**
 * Computes a normal matrix as cofactors over the determinant. For a nearly singular matrix, `normalMatrixOf` decides.
 */
// prettier-ignore
function normalMatrix(r: Float64Array, to: number, m: number): number {
  const a = r[m], b = r[m + 1], c = r[m + 2], d = r[m + 4], e = r[m + 5], f = r[m + 6], g = r[m + 8], h = r[m + 9], i = r[m + 10];
  const determinant = a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g);
  const squares = a * a + b * b + c * c + d * d + e * e + f * f + g * g + h * h + i * i;
  if (!(determinant * determinant > 1e-12 * squares * squares * squares))
    return store(r, to, normalMatrixOf([...r.subarray(m, m + 16)]));
  const s = 1 / determinant;
  r[to] = s * (e * i - f * h); r[to + 1] = s * (f * g - d * i); r[to + 2] = s * (d * h - e * g);
  r[to + 3] = s * (c * h - b * i); r[to + 4] = s * (a * i - c * g); r[to + 5] = s * (b * g - a * h);
  r[to + 6] = s * (b * f - c * e); r[to + 7] = s * (c * d - a * f); r[to + 8] = s * (a * e - b * d);
  return s;
}

function rotation(r: Float64Array, to: number, angle: number, axis: number): void {
  const from = ((axis | 0) + 1) % 3;
  const toward = (from + 1) % 3;
  for (let i = 0; i < 16; i++) r[to + i] = 0;
  r[to + 15] = r[to + 5 * (axis | 0)] = 1;
  r[to + 5 * from] = r[to + 5 * toward] = Math.cos(angle);
  r[to + 4 * toward + from] = -(r[to + 4 * from + toward] = Math.sin(angle));
}

/** Copies numbers to registers. Returns their sum, or NaN if there are none. */
function store(r: Float64Array, to: number, numbers: readonly number[] | undefined): number {
  if (!numbers) return NaN;
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) sum += r[to + i] = numbers[i];
  return sum;
}

function load(r: Float64Array, from: number, { type, length }: Value): Value {
  if (type === FLOAT && length === undefined) return { type, data: [r[from]] };
  const data: number[] = [];
  for (let i = 0, size = sizeOf(type) * (length ?? 1); i < size; i++) data.push(r[from + i]);
  return length === undefined ? { type, data } : { type, data, length };
}

function call(
  { registers, lists }: Tape,
  to: number,
  { apply, sampleArguments }: Call,
  listed: number,
): number {
  const args = new Array<Value>(sampleArguments.length);
  for (let i = 0; i < args.length; i++) args[i] = load(registers, lists[listed + i], sampleArguments[i]);
  const result = apply(args);
  return store(registers, to, typeof result === 'object' ? result.data : undefined);
}

/** Writes into `output`, which must have the constants of the columns in place. Returns false if any result is not finite. */
export function runTape(tape: Tape, inputs: TapeInputs, output: TapeOutput): boolean {
  const { code, registers: r, calls, lists, columns } = tape;
  // A NaN or an infinity in any result makes the sum of all results non-finite, so one test finds it.
  let sum = 0;
  for (let at = 0; at < code.length; at += 4) {
    const to = code[at + 1];
    const a = code[at + 2];
    const b = code[at + 3];
    switch (code[at]) {
      case ADD:
        sum += r[to] = r[a] + r[b];
        break;
      case SUBTRACT:
        sum += r[to] = r[a] - r[b];
        break;
      case MULTIPLY:
        sum += r[to] = r[a] * r[b];
        break;
      case DIVIDE:
        sum += r[to] = r[a] / r[b];
        break;
      case SINE:
        r[to] = Math.sin(r[a]);
        break;
      case COSINE:
        r[to] = Math.cos(r[a]);
        break;
      case ROTATION:
        rotation(r, to, r[a], r[b]);
        break;
      case GATHER:
        for (let i = 0; i < a; i++) r[to + i] = r[lists[b + i]];
        break;
      case PRODUCT:
        sum += product(r, to, a, b);
        break;
      case NORMAL_MATRIX:
        sum += normalMatrix(r, to, a);
        break;
      case CALL:
        sum += call(tape, to, calls[a], b);
        break;
      case INPUT:
        sum += store(r, to, inputs[a]);
        break;
      case OUTPUT: {
        const numbers = output[to];
        const { stride } = columns[to];
        for (let i = 0, start = b * stride; i < stride; i++) numbers[start + i] = r[a + i];
      }
    }
    if (sum - sum !== 0) return false;
  }
  return true;
}
