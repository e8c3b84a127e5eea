import { asBool, called, combined, literal, truth, type Quantity } from './quantity';
import type { Reading } from './reading';
import { NotUnderstood } from './syntax';
import { is, type Value } from './values';

const BIT_OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
};
const MAX_TEXT = 100_000;

/** Returns a value as a condition. A name with no value becomes a slider from 0 to 1. */
export function testOf(reading: Reading, value: Value): Quantity {
  if (is(value, 'missing')) return combined(reading.number(value, { role: 'switch' }), '>', 0.5);
  return is(value, 'number') ? asBool(value) : truth(Boolean(value));
}

/** Applies any binary operator but `&&`, `||` and `??`. */
export function operate(reading: Reading, left: Value, written: string, right: Value): Value {
  const operator = written.replace(/^([=!]=)=$/, '$1');
  const sides = [left, right];
  if (operator === '+' && sides.some((side) => typeof side === 'string')) {
    const text = reading.text(left) + reading.text(right);
    if (text.length > MAX_TEXT)
      throw new NotUnderstood(
        `This text is longer than the limit of ${MAX_TEXT.toLocaleString('en')} characters.`,
      );
    return text;
  }
  if (/^[=!]=$/.test(operator) && !sides.every((side) => is(side, 'number') || is(side, 'missing')))
    return truth((left === right) === (operator === '=='));
  const use = { ...reading.use, isFactor: '*/'.includes(operator) };
  const [a, b] = sides.map((side) => reading.number(side, use));
  if (operator === '**') return called('pow', [a, b]);
  if (!Object.hasOwn(BIT_OPERATORS, operator)) return combined(a, operator, b);
  if (a.type === 'bool') return combined(a, operator === '^' ? '!=' : operator + operator, b);
  return literal(BIT_OPERATORS[operator](reading.fixed(a), reading.fixed(b)), a.type);
}
