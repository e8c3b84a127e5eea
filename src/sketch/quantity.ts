import { callText } from '../expression/calls';
import { constantValue } from '../expression/edit';

/** A number of a sketch, as an expression of ours. */
export interface Quantity {
  text: string;
  /** How tightly its text holds together. */
  binding: 'sum' | 'product' | 'tight';
  /** It is an `int` of Processing's, so that dividing it by another drops the remainder. */
  isInt: boolean;
}

const RANKS = { sum: 0, product: 1, tight: 2 } as const;

export const tight = (text: string | number, isInt: boolean = false): Quantity => ({
  text: String(text),
  binding: 'tight',
  isInt,
});

export const called = (name: string, args: readonly Quantity[], isInt?: boolean): Quantity =>
  tight(
    callText(
      name,
      args.map(({ text }) => text),
    ),
    isInt,
  );

const bracketed = ({ text, binding }: Quantity, least: number): string =>
  RANKS[binding] >= least ? text : `(${text})`;

export function negated(value: Quantity): Quantity {
  const text = bracketed(value, RANKS.product);
  return {
    ...value,
    text: text.startsWith('-') ? `-(${text})` : `-${text}`,
    binding: value.binding === 'product' ? 'product' : 'tight',
  };
}

export function combined(a: Quantity, operator: string, b: Quantity): Quantity {
  const binding = operator === '+' || operator === '-' ? 'sum' : 'product';
  const result: Quantity = {
    text: `${bracketed(a, RANKS[binding])} ${operator} ${bracketed(b, RANKS[binding] + 1)}`,
    binding,
    isInt: a.isInt && b.isInt,
  };
  const isWhole = operator !== '/' || !result.isInt || Number.isInteger(constantValue(result.text)?.data[0]);
  return isWhole ? result : called('trunc', [result], true);
}
