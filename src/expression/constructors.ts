import { isMatrix, sizeOf, type Base, type NumericType } from '../glsl/types';
import { identity, resize } from '../math/matrix';
import { describeType, hasType, valueTypeOf, type Refusal, type Value } from './value';

/** Converts a number as GLSL does when it stores it in a type of this base. */
export function convertTo(base: Base, x: number): number {
  if (base === 'bool') return Number(x !== 0);
  return base === 'float' ? x : Math.trunc(x) + 0;
}

function components(type: NumericType, args: readonly Value[]): readonly number[] | Refusal {
  const size = sizeOf(type);
  if (args.some((arg) => arg.length !== undefined)) return `${type.name} cannot be made from an array.`;
  if (args.length === 1) {
    const [{ type: from, data }] = args;
    if (data.length === 1 && isMatrix(type)) return identity(type.columns, type.rows).map((x) => x * data[0]);
    if (data.length === 1) return new Array<number>(size).fill(data[0]);
    if (isMatrix(type) && isMatrix(from)) return resize(data, from.rows, type.columns, type.rows);
  }
  if (isMatrix(type) && args.some((arg) => isMatrix(arg.type))) {
    return `${type.name} takes one matrix alone, or else numbers and vectors.`;
  }
  const data = args.flatMap((arg) => arg.data);
  // Only the last argument may have unused components.
  const fits = data.length >= size && data.length - args[args.length - 1].data.length < size;
  return fits
    ? data.slice(0, size)
    : `${type.name} needs ${size} ${size > 1 ? 'numbers' : 'number'}, not ${data.length}.`;
}

export function construct(type: NumericType, args: readonly Value[]): Value | Refusal {
  const data = components(type, args);
  return typeof data === 'string'
    ? data
    : { type: valueTypeOf(type), data: data.map((x) => convertTo(type.base, x)) };
}

/** Evaluates an array constructor: `vec2[](a, b)`, or with the size given, `vec2[2](a, b)`. */
export function constructArray(
  element: NumericType,
  size: Value | undefined,
  args: readonly Value[],
): Value | Refusal {
  const type = valueTypeOf(element);
  const stray = args.find((arg) => !hasType(arg, type));
  if (stray) return `An array of ${element.name} cannot hold a ${describeType(stray)}.`;
  if (!args.length) return 'An array needs at least one element.';
  if (size && size.data[0] !== args.length)
    return `This array needs ${size.data[0]} elements, not ${args.length}.`;
  return {
    type,
    length: args.length,
    data: args.flatMap(({ data }) => data.map((x) => convertTo(element.base, x))),
  };
}
