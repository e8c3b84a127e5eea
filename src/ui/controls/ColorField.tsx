import type { ReactNode } from 'react';
import { clamp, roundTo } from '../../math/scalar';

interface Props {
  label: string;
  /** Channels in 0..1. A fourth is passed through. */
  color: readonly number[];
  onChange: (color: number[]) => void;
}

export function ColorField({ label, color, onChange }: Props): ReactNode {
  const hex = color.slice(0, 3).map((x) =>
    Math.round(255 * clamp(x, 0, 1))
      .toString(16)
      .padStart(2, '0'),
  );
  const pick = (text: string): void =>
    onChange([
      ...[1, 3, 5].map((i) => roundTo(parseInt(text.slice(i, i + 2), 16) / 255, 4)),
      ...color.slice(3),
    ]);
  return (
    <input
      type="color"
      aria-label={`${label} colour`}
      value={`#${hex.join('')}`}
      onChange={({ target }) => pick(target.value)}
    />
  );
}
