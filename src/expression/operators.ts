import { BOOLEAN_OPERATORS, SCALAR_OPERATORS } from '../glsl/scalar-operators';
import { isMatrixProduct, matrixProductType, numeric, swizzleIndexes } from '../glsl/types';
import { multiply } from '../math/matrix';
import {
  BOOL,
  boolean,
  describeType,
  FLOAT,
  hasType,
  MAT4,
  scalar,
  square,
  type Refusal,
  type Value,
} from './value';

const LOGICAL: ReadonlySet<string> = new Set(['&&', '||', '^^']);

export function isNumbers(value: Value): boolean {
  return value.type.base === 'float' && value.length === undefined;
}

/** Applies `apply` component by component, repeating scalars; undefined when the shapes differ. */
export function componentwise(args: readonly Value[], apply: (...xs: number[]) => number): Value | undefined {
  if (args.length === 1 && hasType(args[0], FLOAT)) return scalar(apply(args[0].data[0]));
  const { type, data } = args.find((arg) => arg.data.length > 1) ?? args[0];
  if (!args.every((arg) => isNumbers(arg) && (arg.type === type || arg.type === FLOAT))) return undefined;
  return {
    type,
    data: data.map((_, i) => apply(...args.map((arg) => arg.data[arg.type === FLOAT ? 0 : i]))),
  };
}

function matrixProduct(a: Value, b: Value): Value | undefined {
  const type = isNumbers(a) && isNumbers(b) ? matrixProductType(a.type, b.type) : undefined;
  return type && { type, data: multiply(a.data, b.data, a.type.columns === 1 ? 1 : a.type.rows) };
}

function combine(
  operator: string,
  apply: (a: number, b: number) => number,
  a: Value,
  b: Value,
): Value | undefined {
  if (operator === '==' || operator === '!=') {
    if (a.type !== b.type || a.length !== b.length) return undefined;
    return boolean(a.data.every((x, i) => x === b.data[i]) === (operator === '=='));
  }
  if (BOOLEAN_OPERATORS.has(operator)) {
    const wanted = LOGICAL.has(operator) ? BOOL : FLOAT;
    return hasType(a, wanted) && hasType(b, wanted) ? boolean(apply(a.data[0], b.data[0]) !== 0) : undefined;
  }
  return operator === '*' && isMatrixProduct(a.type, b.type)
    ? matrixProduct(a, b)
    : componentwise([a, b], apply);
}

const ARITHMETIC: ReadonlySet<string> = new Set('+-*/');

/** Returns the function that applies a binary operator. It has fast paths for the commonest operand types. */
export function binaryOperation(operator: string): (a: Value, b: Value) => Value | Refusal {
  const apply = SCALAR_OPERATORS.get(operator);
  if (!apply) return () => `“${operator}” cannot be used here.`;
  const isArithmetic = ARITHMETIC.has(operator);
  return (a, b) => {
    if (isArithmetic && hasType(a, FLOAT) && hasType(b, FLOAT) && b.data[0] !== 0)
      return scalar(apply(a.data[0], b.data[0]));
    if (operator === '*' && hasType(a, MAT4) && hasType(b, MAT4)) return square(multiply(a.data, b.data));
    return applyBinary(operator, apply, a, b);
  };
}

function applyBinary(
  operator: string,
  apply: (a: number, b: number) => number,
  a: Value,
  b: Value,
): Value | Refusal {
  if ((operator === '/' || operator === '%') && isNumbers(b) && b.data.includes(0))
    return 'This divides by zero.';
  const result = combine(operator, apply, a, b);
  if (result) return result;
  const needsW = operator === '*' && a.type.columns === 4 && b.type === numeric('float', 3);
  const advice = needsW ? ' Use vec4(…, 1) for a point, or vec4(…, 0) for a direction.' : '';
  return `“${operator}” cannot combine a ${describeType(a)} with a ${describeType(b)}.${advice}`;
}

export function applyPrefix(operator: string, value: Value): Value | Refusal {
  if (operator === '!' && hasType(value, BOOL)) return boolean(value.data[0] === 0);
  const apply = { '+': (x: number) => x, '-': (x: number) => -x, '~': (x: number) => ~x }[operator];
  return (
    (apply && componentwise([value], apply)) ?? `“${operator}” cannot be applied to a ${describeType(value)}.`
  );
}

export function swizzle(value: Value, letters: string): Value | Refusal {
  const { type, data } = value;
  const picked = type.columns === 1 && value.length === undefined ? swizzleIndexes(letters) : undefined;
  if (!picked?.every((index) => index < type.rows)) return `A ${describeType(value)} has no “.${letters}”.`;
  return { type: numeric(type.base, picked.length), data: picked.map((index) => data[index]) };
}

/** Returns how many elements, columns or components `[]` can reach. */
export function indexCount({ type, length }: Value): number {
  return length ?? (type.columns > 1 ? type.columns : type.rows);
}

export function pick(value: Value, index: Value): Value | Refusal {
  const count = indexCount(value);
  if (count === 1 && value.length === undefined) return `A ${describeType(value)} cannot be indexed.`;
  const [i] = index.data;
  if (!hasType(index, FLOAT) || !Number.isInteger(i) || i < 0 || i >= count) {
    return `An index into a ${describeType(value)} is a whole number from 0 to ${count - 1}.`;
  }
  const size = value.data.length / count;
  const type = value.length === undefined ? numeric(value.type.base, size) : value.type;
  return { type, data: value.data.slice(i * size, (i + 1) * size) };
}
