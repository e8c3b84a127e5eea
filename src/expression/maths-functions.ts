import { SCALAR_OPERATORS } from '../glsl/scalar-operators';
import { isMatrix, numeric } from '../glsl/types';
import { determinant, inverse, multiply, transpose } from '../math/matrix';
import { clamp, degrees, radians } from '../math/scalar';
import { cross, dot, length, normalize, scaled, subtract, type Vector } from '../math/vector';
import type { FunctionDefinition } from './function-definition';
import { componentwise, isNumbers } from './operators';
import { boolean, FLOAT, hasType, scalar, square, vector, type Refusal, type Value } from './value';

// GLSL's built-in functions, on doubles.

type Call = FunctionDefinition['call'] & Pick<FunctionDefinition, 'scalar'>;

/**
 * Defines a function. `forms` are separated by `|`. `call` runs only when the number of arguments fits one of
 * them.
 */
function define(name: string, forms: string, summary: string, call: Call): FunctionDefinition {
  const counts = forms.split('|').map((form) => form.split(',').length);
  return {
    name,
    summary,
    forms: forms.split('|'),
    scalar: call.scalar,
    call: (args) => (counts.includes(args.length) ? call(args) : undefined),
  };
}

function each(apply: (...xs: number[]) => number): Call {
  const call: Call = (args) =>
    args.some(({ type }) => isMatrix(type)) ? undefined : componentwise(args, apply);
  return Object.assign(call, { scalar: apply });
}

const isVector = (value: Value): boolean => isNumbers(value) && !isMatrix(value.type);
const isBooleans = (value: Value): boolean => value.type.base === 'bool' && value.length === undefined;
const isSameType = (args: readonly Value[]): boolean => args.every((arg) => hasType(arg, args[0].type));

/** Wraps a function whose arguments are vectors of one size. */
function onVectors(apply: (...vectors: Vector[]) => number | Vector | Refusal | undefined): Call {
  return (args) => {
    const result = isSameType(args) && isVector(args[0]) ? apply(...args.map(({ data }) => data)) : undefined;
    if (typeof result === 'number') return scalar(result);
    return typeof result === 'object' ? vector(result) : result;
  };
}

function onSquare(apply: (matrix: Vector) => Value | Refusal): Call {
  return ([m]) =>
    isNumbers(m) && isMatrix(m.type) && m.type.rows === m.type.columns ? apply(m.data) : undefined;
}

function booleans(data: number[]): Value {
  return { type: numeric('bool', data.length), data };
}

function comparison(name: string, operator: string): FunctionDefinition {
  const compare = SCALAR_OPERATORS.get(operator);
  return define(name, 'a, b', `a ${operator} b, component by component`, ([a, b]) =>
    compare && isSameType([a, b]) && !isMatrix(a.type)
      ? booleans(a.data.map((x, i) => compare(x, b.data[i])))
      : undefined,
  );
}

function roundEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

function smoothstep(low: number, high: number, x: number): number {
  const t = clamp((x - low) / (high - low), 0, 1);
  return t * t * (3 - 2 * t);
}

const blend = (x: number, y: number, weight: number): number => x * (1 - weight) + y * weight;

function mix([a, b, t]: readonly Value[]): ReturnType<Call> {
  const weight = isBooleans(t) ? vector(t.data) : t;
  return each(blend)([a, b, weight]);
}

function refract([incident, normal, eta]: readonly Value[]): ReturnType<Call> {
  if (!hasType(eta, FLOAT)) return undefined;
  const [ratio] = eta.data;
  return onVectors((i, n) => {
    const k = 1 - ratio ** 2 * (1 - dot(n, i) ** 2);
    return k < 0 ? scaled(i, 0) : subtract(scaled(i, ratio), scaled(n, ratio * dot(n, i) + Math.sqrt(k)));
  })([incident, normal]);
}

const FROM_MATH = {
  sin: 'Sine',
  cos: 'Cosine',
  tan: 'Tangent',
  asin: 'Inverse sine',
  acos: 'Inverse cosine',
  sinh: 'Hyperbolic sine',
  cosh: 'Hyperbolic cosine',
  tanh: 'Hyperbolic tangent',
  asinh: 'Inverse hyperbolic sine',
  acosh: 'Inverse hyperbolic cosine',
  atanh: 'Inverse hyperbolic tangent',
  exp: 'e to the power x',
  log: 'Natural logarithm',
  log2: 'Logarithm to base 2',
  sqrt: 'Square root',
  abs: 'Absolute value',
  sign: '−1, 0 or 1',
  floor: 'Rounds down',
  ceil: 'Rounds up',
  trunc: 'Rounds toward zero',
} as const;

export const MATHS_FUNCTIONS: readonly FunctionDefinition[] = [
  ...(Object.keys(FROM_MATH) as (keyof typeof FROM_MATH)[]).map((name) =>
    define(
      name,
      'x',
      FROM_MATH[name],
      each((x) => Math[name](x)),
    ),
  ),
  define('radians', 'degrees', 'Degrees to radians', each(radians)),
  define('degrees', 'radians', 'Radians to degrees', each(degrees)),
  define(
    'atan',
    'y, x|x',
    'Inverse tangent',
    each((y, x = 1) => Math.atan2(y, x)),
  ),
  define('pow', 'x, y', 'x to the power y', each(Math.pow)),
  define(
    'exp2',
    'x',
    '2 to the power x',
    each((x) => 2 ** x),
  ),
  define(
    'inversesqrt',
    'x',
    '1 / sqrt(x)',
    each((x) => 1 / Math.sqrt(x)),
  ),
  define(
    'round',
    'x',
    'Rounds, with halves away from zero',
    each((x) => Math.sign(x) * Math.round(Math.abs(x))),
  ),
  define('roundEven', 'x', 'Rounds, with halves to the even number', each(roundEven)),
  define(
    'fract',
    'x',
    'x − floor(x)',
    each((x) => x - Math.floor(x)),
  ),
  define(
    'mod',
    'x, y',
    'x − y * floor(x / y)',
    each((x, y) => x - y * Math.floor(x / y)),
  ),
  define('min', 'a, b', 'The smaller', each(Math.min)),
  define('max', 'a, b', 'The larger', each(Math.max)),
  define('clamp', 'x, low, high', 'x, kept between two bounds', each(clamp)),
  define('mix', 'a, b, t', 'From a at t = 0 to b at t = 1', Object.assign(mix, { scalar: blend })),
  define(
    'step',
    'edge, x',
    '0 below the edge, and 1 from there on',
    each((edge, x) => Number(x >= edge)),
  ),
  define('smoothstep', 'low, high, x', 'A smooth rise from 0 to 1', each(smoothstep)),
  // These are always false, because a NaN or an infinity becomes a fault where it arises.
  ...['isnan', 'isinf'].map((name) =>
    define(name, 'x', 'False for every value', ([x]) =>
      isVector(x) ? booleans(x.data.map(() => 0)) : undefined,
    ),
  ),
  define('length', 'v', 'The length of a vector', onVectors(length)),
  define(
    'distance',
    'p, q',
    'The distance between two points',
    onVectors((p, q) => length(subtract(p, q))),
  ),
  define('dot', 'a, b', 'Dot product', onVectors(dot)),
  define(
    'cross',
    'vec3 a, vec3 b',
    'Cross product',
    onVectors((a, b) => (a.length === 3 ? cross(a, b) : undefined)),
  ),
  define(
    'normalize',
    'v',
    'The unit vector along v',
    onVectors((v) => normalize(v) ?? 'A zero vector has no direction.'),
  ),
  define(
    'faceforward',
    'n, i, ref',
    'n, turned to face against i',
    onVectors((n, i, ref) => scaled(n, dot(ref, i) < 0 ? 1 : -1)),
  ),
  define(
    'reflect',
    'i, n',
    'i, reflected off a surface',
    onVectors((i, n) => subtract(i, scaled(n, 2 * dot(n, i)))),
  ),
  define('refract', 'i, n, eta', 'i, bent by a surface', refract),
  define('matrixCompMult', 'a, b', 'Multiplies two matrices cell by cell', (args) =>
    isSameType(args) && isMatrix(args[0].type) ? componentwise(args, (a, b) => a * b) : undefined,
  ),
  define('outerProduct', 'column, row', 'A column times a row', ([column, row]) =>
    [column, row].every((v) => isVector(v) && v.type !== FLOAT)
      ? {
          type: numeric('float', column.type.rows, row.type.rows),
          data: multiply(column.data, row.data, column.type.rows),
        }
      : undefined,
  ),
  define('transpose', 'matrix', 'Swaps rows and columns', ([m]) =>
    isNumbers(m) && isMatrix(m.type)
      ? { type: numeric('float', m.type.columns, m.type.rows), data: transpose(m.data, m.type.rows) }
      : undefined,
  ),
  define(
    'determinant',
    'square matrix',
    'The factor by which volumes grow',
    onSquare((m) => scalar(determinant(m))),
  ),
  define(
    'inverse',
    'square matrix',
    'The matrix that undoes it',
    onSquare((m) => {
      const result = inverse(m);
      return result ? square(result) : 'This matrix is singular: it flattens space, so it has no inverse.';
    }),
  ),
  comparison('lessThan', '<'),
  comparison('lessThanEqual', '<='),
  comparison('greaterThan', '>'),
  comparison('greaterThanEqual', '>='),
  comparison('equal', '=='),
  comparison('notEqual', '!='),
  define('any', 'bvec', 'Whether some component is true', ([v]) =>
    isBooleans(v) ? boolean(v.data.includes(1)) : undefined,
  ),
  define('all', 'bvec', 'Whether every component is true', ([v]) =>
    isBooleans(v) ? boolean(!v.data.includes(0)) : undefined,
  ),
  define('not', 'bvec', 'Negates each component', ([v]) =>
    isBooleans(v) ? booleans(v.data.map((x) => 1 - x)) : undefined,
  ),
];
