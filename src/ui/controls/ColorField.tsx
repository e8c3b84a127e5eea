import type { ReactNode } from 'react';
import { clamp, roundTo } from '../../math/scalar';
import { NumberField } from './NumberField';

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

/** A labelled colour with its three numbers. `owner` tells it from another row with the same label. */
export function ColorRow({ owner, label, color, onChange }: Props & { owner: string }): ReactNode {
  const name = `${owner} ${label.toLowerCase()}`;
  return (
    <div className="row inline-value">
      <span className="name">{label}</span>
      <ColorField label={name} color={color} onChange={onChange} />
      {color.map((value, i) => (
        <NumberField
          key={i}
          label={`${name} ${'rgb'[i]}`}
          value={value}
          onChange={(x) => onChange(color.with(i, x))}
        />
      ))}
    </div>
  );
}
