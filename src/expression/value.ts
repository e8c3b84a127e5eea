import type { Diagnostic } from '../glsl/diagnostic';
import { numeric, type NumericType } from '../glsl/types';

/** The value of an expression. The type's base is float or bool: all numbers are doubles. */
export interface Value {
  type: NumericType;
  /** The components, column by column. Booleans are 0 and 1. */
  data: readonly number[];
  /** Set for an array, whose elements follow one another in `data`. */
  length?: number;
  /** The array fills a uniform of any length: it is cut, or filled up with zeros or identities. */
  fitsAnyLength?: boolean;
}

/** Why an expression has no value, and where. */
export interface Fault extends Diagnostic {
  /** Set when the faulty text is the definition of a variable that the expression uses. */
  variable?: string;
  /** Set when the fault is a name that nothing defines. */
  unknownName?: string;
}

/** A reason, in words, why an operation has no result. The evaluator adds the place. */
export type Refusal = string;

export const FLOAT: NumericType = numeric('float');
export const BOOL: NumericType = numeric('bool');
export const MAT4: NumericType = numeric('float', 4, 4);

const VECTORS: readonly NumericType[] = [1, 2, 3, 4].map((size) => numeric('float', size));
const [MAT2, MAT3] = [2, 3].map((size) => numeric('float', size, size));

export const scalar = (x: number): Value => ({ type: FLOAT, data: [x] });
export const boolean = (x: boolean): Value => ({ type: BOOL, data: [Number(x)] });
export const vector = (data: readonly number[]): Value => ({ type: VECTORS[data.length - 1], data });

export function square(data: readonly number[]): Value {
  return { type: data.length === 16 ? MAT4 : data.length === 9 ? MAT3 : MAT2, data };
}

export function isFault(result: object): result is Fault {
  return 'message' in result;
}

export function hasType(value: Value, type: NumericType): boolean {
  return value.type === type && value.length === undefined;
}

/** Returns the type that holds a GLSL type's values in an expression. */
export function valueTypeOf(type: NumericType): NumericType {
  return type.base === 'bool' || type.base === 'float' ? type : numeric('float', type.rows);
}

export function describeType({ type, length }: Pick<Value, 'type' | 'length'>): string {
  return length === undefined ? type.name : `${type.name}[${length}]`;
}

/** Converts a value to the form that the script API returns. */
export function toPlain(value: Value): number | boolean | number[] {
  if (hasType(value, BOOL)) return value.data[0] !== 0;
  return hasType(value, FLOAT) ? value.data[0] + 0 : value.data.map((x) => x + 0);
}
