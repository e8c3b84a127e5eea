import type { ReactNode } from 'react';
import { fromHex, toHex } from '../../math/color';
import { NumberField } from './NumberField';

interface Props {
  label: string;
  /** The colour's channels, from 0 to 1. An alpha channel is passed through unchanged. */
  color: readonly number[];
  onChange: (color: number[]) => void;
}

export function ColorField({ label, color, onChange }: Props): ReactNode {
  return (
    <input
      type="color"
      aria-label={`${label} colour`}
      value={toHex(color)}
      onChange={({ target }) => onChange([...fromHex(target.value), ...color.slice(3)])}
    />
  );
}

/** A labelled colour with its three numbers. `owner` distinguishes rows with the same label for screen readers. */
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
