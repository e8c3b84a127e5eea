import type { Span } from '../../../glsl/diagnostic';
import type { Token } from '../../../glsl/lexer';
import { readNumber } from '../../../glsl/literal';
import type { Expression, TokenRange } from '../../../glsl/parse/syntax-tree';
import { calleeName } from '../../../glsl/parse/walk';
import { SCALAR_OPERATORS } from '../../../glsl/scalar-operators';
import { swizzleIndexes } from '../../../glsl/types';
import { radians } from '../../../math/scalar';

// Evaluates code with an arbitrary number for each unknown. What holds for those numbers holds for nearly all.

/** A shader, the body of a macro, or an expression of the project. */
export interface Code {
  tokens: readonly Token[];
  source: string;
  spanOf(range: TokenRange): Span;
  definitionOf(node: Expression): [Code, Expression] | undefined;
  /** Returns the number of components. */
  sizeOf(node: Expression): number;
}

export interface Wave {
  name: 'sin' | 'cos';
  angle: number;
}

/** A number, with the sines and cosines that it was made from. */
export interface Sample {
  value: number;
  waves: readonly Wave[];
}

/** Bounds the work where definitions use each other many times over. */
const MAX_STEPS = 400;

export const keyOf = ({ tokens }: Code, { first, last }: TokenRange): string =>
  tokens
    .slice(first, last + 1)
    .map(({ text }) => text)
    .join(' ');

export const isClose = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9;

/** Returns the sine or cosine that a sample is, apart from its sign. */
export const soleWave = ({ value, waves }: Sample): Wave | undefined =>
  waves.findLast(({ name, angle }) => isClose(Math.abs(value), Math.abs(Math[name](angle))));

/** An unknown vector has length 1, as the axis of a rotation does. */
function unknown(code: Code, node: Expression): Sample[] {
  const seed = [...keyOf(code, node)].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) % 9973, 7);
  const values = Array.from(
    { length: code.sizeOf(node) },
    (_, i) => 0.3 + (((seed + 1) * (i + 1) * 0.618034) % 0.9),
  );
  const length = values.length > 1 ? Math.hypot(...values) : 1;
  return values.map((value) => ({ value: value / length, waves: [] }));
}

function combined(left: Sample[], operator: string, right: Sample[]): Sample[] {
  return (left.length > right.length ? left : right).map((_, i) => {
    const [a, b] = [left[i] ?? left[0], right[i] ?? right[0]];
    return {
      value: SCALAR_OPERATORS.get(operator)?.(a.value, b.value) ?? NaN,
      waves: [...a.waves, ...b.waves],
    };
  });
}

function called(name: string, args: Sample[]): Sample[] | undefined {
  if (name === 'sin' || name === 'cos')
    return args.map(({ value: angle }) => ({ value: Math[name](angle), waves: [{ name, angle }] }));
  if (name === 'radians') return args.map((arg) => ({ ...arg, value: radians(arg.value) }));
  if (name === 'float') return args;
  return Array.from({ length: Number(name.at(-1)) }, (_, i) => args[i] ?? args[0]);
}

/** Returns a sample for each component of an expression. */
export function samplesOf(
  code: Code,
  node: Expression,
  budget: { steps: number } = { steps: MAX_STEPS },
): Sample[] {
  const of = (part: Expression): Sample[] => samplesOf(code, part, budget);
  const compute = (): (Sample | undefined)[] | undefined => {
    switch (node.kind) {
      case 'number':
        return [{ value: readNumber(node.text)?.value ?? NaN, waves: [] }];
      case 'group':
        return of(node.inner);
      case 'prefix':
        return combined([{ value: 0, waves: [] }], node.operator, of(node.operand));
      case 'chain':
        return node.links.reduce(
          (left, { operator, operand }) => combined(left, operator.text, of(operand)),
          of(node.head),
        );
      case 'identifier': {
        const definition = code.definitionOf(node);
        return definition && samplesOf(...definition, budget);
      }
      case 'member': {
        const whole = of(node.object);
        return swizzleIndexes(node.field.text)?.map((i) => whole.at(i));
      }
      case 'index':
        return node.index?.kind === 'number' && code.sizeOf(node) === 1
          ? [of(node.object).at(Number(node.index.text))]
          : undefined;
      case 'call':
        return /^(sin|cos|radians|float|vec[234])$/.test(calleeName(node))
          ? called(calleeName(node), node.args.flatMap(of))
          : undefined;
      default:
        return undefined;
    }
  };
  const samples = budget.steps-- > 0 ? compute() : undefined;
  return samples?.length && samples.every((sample) => sample !== undefined) ? samples : unknown(code, node);
}
