import { callText } from '../expression/calls';
import { FUNCTIONS } from '../expression/evaluate';
import { scalar } from '../expression/value';
import { SCALAR_OPERATORS } from '../glsl/scalar-operators';
import { significant } from '../math/scalar';
import { NotUnderstood } from './syntax';

/** The bits of `Quantity.needs`: a slider, the time or the pointer, and a name that the sketch gives no value. */
export const [SLIDER, LIVE, GUESS] = [1, 2, 4];

/** A number or a truth value in a sketch, written as a Clipspace expression. */
export interface Quantity {
  kind: 'number';
  text: string;
  /** The precedence of the text's outermost operator, which decides where brackets are needed. */
  rank: number;
  /** Dividing one Processing `int` by another drops the remainder. */
  type: 'float' | 'int' | 'bool';
  /** Its value in the first frame, with the sliders where they start. */
  now: number;
  /** What it depends on. 0 for a constant. */
  needs: number;
  /** The length of the longest chain of variables behind it. */
  depth: number;
}

const RANKS: ReadonlyMap<string, number> = new Map(
  ['?', '||', '&&', '== !=', '< > <= >=', '+ -', '* / %'].flatMap((operators, rank) =>
    operators.split(' ').map((operator): [string, number] => [operator, rank]),
  ),
);
const [SUM, PRODUCT, ATOM] = [5, 6, 7];
/** A constant with more characters than this is written as its value. */
const MAX_CONSTANT_TEXT = 24;

export function named(
  text: string,
  now: number,
  needs: number = 0,
  type: Quantity['type'] = 'float',
): Quantity {
  return { kind: 'number', text, rank: ATOM, type, now, needs, depth: 0 };
}

export function literal(value: number, type: Quantity['type'] = 'float'): Quantity {
  if (!Number.isFinite(value)) throw new NotUnderstood('This divides by zero, or is not a finite number.');
  const text = type === 'bool' ? value !== 0 : Number.isInteger(value) ? value : significant(value, 9);
  return named(String(text), value + 0, 0, type);
}

export const truth = (value: boolean): Quantity => literal(Number(value), 'bool');
export const [ZERO, ONE] = [literal(0), literal(1)];

export const isExactly = ({ needs, now }: Quantity, value: number): boolean => !needs && now === value;
const isLiteral = ({ needs, text, type }: Quantity): boolean =>
  !needs && (type === 'bool' || !isNaN(Number(text)));

/** A constant that names `PI` or a function keeps its text while that is short, since it reads better than its value. */
function derived(
  parts: readonly Quantity[],
  { text, rank, now, type }: Pick<Quantity, 'text' | 'rank' | 'now' | 'type'>,
  keepsText: boolean = !parts.every(isLiteral),
): Quantity {
  const needs = parts.reduce((all, part) => all | part.needs, 0);
  const isShort = keepsText && type === 'float' && text.length <= MAX_CONSTANT_TEXT && Number.isFinite(now);
  if (!needs && !isShort) return literal(now, type);
  return {
    kind: 'number',
    text,
    rank,
    type,
    now,
    needs,
    depth: Math.max(...parts.map(({ depth }) => depth)),
  };
}

const bracketed = ({ text, rank }: Quantity, least: number): string => (rank >= least ? text : `(${text})`);

export const written = (name: string, args: readonly Quantity[]): string =>
  callText(
    name,
    args.map(({ text }) => text),
  );

/** Applies one of the functions of expressions that take numbers and give a number. */
export function called(name: string, args: readonly Quantity[], type: Quantity['type'] = 'float'): Quantity {
  const result = FUNCTIONS.get(name)?.call(args.map(({ now }) => scalar(now)));
  if (typeof result !== 'object') throw new NotUnderstood(`${name} does not take ${args.length} numbers.`);
  const keepsText = name === 'radians' || name === 'tan' || !args.every(isLiteral);
  return derived(args, { text: written(name, args), rank: ATOM, now: result.data[0], type }, keepsText);
}

export function asFloat(value: Quantity): Quantity {
  if (value.type === 'bool') return chosen(value, ONE, ZERO);
  return value.type === 'int' ? { ...value, type: 'float' } : value;
}

export const asInt = (value: Quantity): Quantity =>
  value.type === 'int' ? value : called('trunc', [asFloat(value)], 'int');
export const asBool = (value: Quantity): Quantity =>
  value.type === 'bool' ? value : combined(value, '!=', 0);

export function negated(value: Quantity): Quantity {
  const text = bracketed(value, PRODUCT);
  return derived([value], {
    text: text.startsWith('-') ? `-(${text})` : `-${text}`,
    rank: value.rank === PRODUCT ? PRODUCT : ATOM,
    now: -value.now,
    type: value.type,
  });
}

export const not = (value: Quantity): Quantity =>
  derived([value], { text: `!${bracketed(value, ATOM)}`, rank: ATOM, now: Number(!value.now), type: 'bool' });

export function chosen(test: Quantity, yes: Quantity, no: Quantity): Quantity {
  if (!test.needs || yes.text === no.text) return test.now ? yes : no;
  const isMixed = yes.type !== no.type;
  const [a, b] = isMixed ? [asFloat(yes), asFloat(no)] : [yes, no];
  return derived([test, a, b], {
    text: `${bracketed(test, 1)} ? ${bracketed(a, 1)} : ${b.text}`,
    rank: 0,
    now: (test.now ? a : b).now,
    type: a.type,
  });
}

/** Returns the operand that an operation leaves as it is, as in `x + 0`. */
function unchanged(a: Quantity, operator: string, b: Quantity): Quantity | undefined {
  const neutral = Number('*/&&'.includes(operator));
  if ('+*&&||'.includes(operator) && isExactly(a, neutral)) return b;
  if ('+-*/&&||'.includes(operator) && isExactly(b, neutral)) return a;
  return operator === '*' ? [a, b].find((factor) => isExactly(factor, 0)) : undefined;
}

export function combined(left: Quantity | number, operator: string, right: Quantity | number): Quantity {
  const rank = RANKS.get(operator) ?? 0;
  const given = [left, right].map((side) => (typeof side === 'number' ? literal(side) : side));
  const takesBools = rank < 3 || (rank === 3 && given.every(({ type }) => type === 'bool'));
  const [a, b] = given.map((side) =>
    takesBools ? asBool(side) : side.type === 'bool' ? asFloat(side) : side,
  );
  const type = rank < SUM ? 'bool' : a.type === 'int' && b.type === 'int' ? 'int' : 'float';
  const same = unchanged(a, operator, b);
  if (same) return { ...same, type };
  const logic = operator === '&&' ? a.now && b.now : a.now || b.now;
  const now = rank < 3 ? logic : (SCALAR_OPERATORS.get(operator)?.(a.now, b.now) ?? NaN);
  const text = `${bracketed(a, rank)} ${operator} ${bracketed(b, rank + 1)}`;
  if (operator === '/' && type === 'int') return asInt(derived([a, b], { text, rank, now, type: 'float' }));
  return derived([a, b], { text, rank, now, type });
}

export const sumOf = (terms: readonly Quantity[]): Quantity =>
  terms.reduce((sum, term) => combined(sum, '+', term), ZERO);
export const lengthOf = (parts: readonly Quantity[]): Quantity =>
  called('sqrt', [sumOf(parts.map((part) => combined(part, '*', part)))]);

/** Returns a list of one step, or an empty list if the step would change nothing. */
export function step(name: 'translate' | 'scale', args: readonly Quantity[]): string[] {
  return args.every((arg) => isExactly(arg, Number(name === 'scale'))) ? [] : [written(name, args)];
}
