import { isMatrix, type NumericType } from '../../glsl/types';

/** The fourth component: 1 for a point, and 0 for a direction. */
export type W = 0 | 1;

/** Returns the constructor arguments that complete `given` components, each with its leading comma. */
export function padding(given: number, { rows, base }: NumericType, w: W): string {
  const numbers = [0, 0, 0, w].slice(given, rows);
  return numbers.map((x) => `, ${base === 'float' ? x.toFixed(1) : x}`).join('');
}

/**
 * Returns the text that goes before and after a value to convert it. `isTight` says that a swizzle can follow it
 * without brackets.
 */
export function conversionAffixes(
  from: NumericType,
  to: NumericType,
  isTight: boolean,
  w: W = 1,
): [string, string] {
  if (
    isMatrix(from) ||
    from.rows === 1 ||
    from.rows === to.rows ||
    (from.rows > to.rows && from.base !== to.base)
  )
    return [`${to.name}(`, ')'];
  if (from.rows < to.rows) return [`${to.name}(`, `${padding(from.rows, to, w)})`];
  return [isTight ? '' : '(', `${isTight ? '' : ')'}.${'xyzw'.slice(0, to.rows)}`];
}
