import { callText } from '../expression/calls';
import { constantValue } from '../expression/edit';

/** A number in a sketch, written as a Clipspace expression. */
export interface Quantity {
  text: string;
  /** The precedence of the text's outermost operator, which decides where brackets are needed. */
  precedence: 'sum' | 'product' | 'atom';
  /** True for a Processing `int`. Dividing one by another drops the remainder. */
  isInt: boolean;
}

const RANKS = { sum: 0, product: 1, atom: 2 } as const;

export const atom = (text: string | number, isInt: boolean = false): Quantity => ({
  text: String(text),
  precedence: 'atom',
  isInt,
});

export const called = (name: string, args: readonly Quantity[], isInt?: boolean): Quantity =>
  atom(
    callText(
      name,
      args.map(({ text }) => text),
    ),
    isInt,
  );

const bracketed = ({ text, precedence }: Quantity, least: number): string =>
  RANKS[precedence] >= least ? text : `(${text})`;

export function negated(value: Quantity): Quantity {
  const text = bracketed(value, RANKS.product);
  return {
    ...value,
    text: text.startsWith('-') ? `-(${text})` : `-${text}`,
    precedence: value.precedence === 'product' ? 'product' : 'atom',
  };
}

export function combined(a: Quantity, operator: string, b: Quantity): Quantity {
  const precedence = operator === '+' || operator === '-' ? 'sum' : 'product';
  const result: Quantity = {
    text: `${bracketed(a, RANKS[precedence])} ${operator} ${bracketed(b, RANKS[precedence] + 1)}`,
    precedence,
    isInt: a.isInt && b.isInt,
  };
  const isWhole = operator !== '/' || !result.isInt || Number.isInteger(constantValue(result.text)?.data[0]);
  return isWhole ? result : called('trunc', [result], true);
}
