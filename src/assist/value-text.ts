import type { NumericType } from '../glsl/types';
import { significant } from '../math/scalar';

/** Formats one number of a shader's value, as briefly as possible. */
export function valueText(x: number, { base }: NumericType): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? 'NaN' : x > 0 ? '∞' : '−∞';
  if (base === 'bool') return String(x !== 0);
  // A float below 1e-14 is rounding error, and is shown as 0.
  const shown = base !== 'float' ? x : Math.abs(x) < 1e-14 ? 0 : significant(x, Math.abs(x) < 1000 ? 3 : 5);
  return (
    shown && (Math.abs(shown) < 1e-4 || (base === 'float' && Math.abs(shown) >= 1e6))
      ? shown.toExponential(1)
      : String(shown)
  ).replace('-', '−');
}

/** Formats a scalar, a vector or a matrix. A matrix is written row by row, as on paper. */
export function valuesText(numbers: readonly number[], type: NumericType, rowBreak: string): string {
  const texts = numbers.map((x) => valueText(x, type));
  if (type.columns === 1) return texts.join(' ');
  const width = rowBreak === '\n' ? Math.max(...texts.map(({ length }) => length)) : 0;
  const rows = Array.from({ length: type.rows }, (_, row) =>
    texts.filter((_text, i) => i % type.rows === row).map((text) => text.padStart(width)),
  );
  return rows.map((row) => row.join(width ? '  ' : ' ')).join(rowBreak);
}
