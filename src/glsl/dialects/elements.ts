import type { Uniform } from '../interface';

/** A longer array than this gets no guess, because each element would need an expression. */
const MAX_ELEMENTS = 32;

/** Returns the expression for a uniform. For an array, returns a constructor with one expression for each element. */
export function forEachElement(
  { type, length }: Uniform,
  expression: (element: number | undefined) => string | undefined,
): string | undefined {
  if (length === undefined) return expression(undefined);
  const elements = Array.from({ length: Math.min(length, MAX_ELEMENTS + 1) }, (_, i) => expression(i));
  return length > MAX_ELEMENTS || elements.includes(undefined)
    ? undefined
    : `${type.name}[](${elements.join(', ')})`;
}
