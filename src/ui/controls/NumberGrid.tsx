import type { ReactNode } from 'react';
import { NumberField } from './NumberField';
import './NumberGrid.css';

interface Props {
  /** The start of each field's accessible name, as in "Canvas width". */
  label: string;
  names: readonly string[];
  values: readonly number[];
  columns?: 2 | 3;
  step?: number;
  onChange: (index: number, value: number) => void;
}

/** A grid of number fields, each with a small name before it. */
export function NumberGrid({ label, names, values, columns = 2, step, onChange }: Props): ReactNode {
  return (
    <div className={`arguments ${columns === 2 ? 'two' : ''}`}>
      {values.map((value, i) => (
        <div key={i} className="argument">
          <small>{names[i]}</small>
          <NumberField
            label={`${label} ${names[i]}`}
            value={value}
            step={step}
            onChange={(x) => onChange(i, x)}
          />
        </div>
      ))}
    </div>
  );
}
