import { isFault, type Fault, type Value } from '../expression/value';
import { isMatrix } from '../glsl/types';
import { roundTo } from '../math/scalar';
import { isCellMarked, type MarkedPart } from '../project/marked-parts';

const LIVE: RegExp = /\{\{ ([^{}]+) \}\}/g;

/** The class of a marked cell. It is the only class that a formula may give. */
export const MARKED_CLASS = 'marked';

export const showsValueOf = (tex: string, expression: string): boolean => tex.includes(`{{ ${expression} }}`);

function numberTex(x: number): string {
  const size = Math.abs(x);
  if (size >= 1e6 || (size > 1e-9 && size < 0.005))
    return x.toExponential(1).replace(/e\+?(.*)/, String.raw`{\cdot}10^{$1}`);
  return String(roundTo(x, 2));
}

function valueTex({ type, data, length }: Value, isMarked: (row: number, column: number) => boolean): string {
  const texts = data.map((x) =>
    type.base === 'bool' ? String.raw`\text{${x ? 'true' : 'false'}}` : numberTex(x),
  );
  if (!isMatrix(type) || length !== undefined)
    return texts.length > 1 ? `(${texts.slice(0, 16).join(',\\ ')})` : texts[0];
  const rows = Array.from({ length: type.rows }, (_, row) =>
    texts
      .filter((_text, i) => i % type.rows === row)
      .map((text, column) =>
        isMarked(row, column) ? String.raw`\htmlClass{${MARKED_CLASS}}{${text}}` : text,
      )
      .join(' & '),
  );
  return String.raw`\begin{bmatrix} ${rows.join(String.raw` \\ `)} \end{bmatrix}`;
}

/**
 * Replaces each `{{ expression }}` by its value. `faults` has the error messages of the expressions that have
 * no value.
 */
export function withValues(
  tex: string,
  evaluate: (expression: string) => Value | Fault,
  mark?: MarkedPart,
): { tex: string; faults: string[] } {
  const faults: string[] = [];
  const filled = tex.replace(LIVE, (_, expression: string) => {
    const value = evaluate(expression);
    if (isFault(value)) faults.push(`${expression}: ${value.message}`);
    return `{${isFault(value) ? '?' : valueTex(value, (row, column) => isCellMarked(mark, expression, row, column))}}`;
  });
  return { tex: filled, faults };
}
