import type { ComponentProps, ReactNode } from 'react';
import { NumberField } from './NumberField';
import './NumberRow.css';

/** A labelled row with one number. */
export function NumberRow(props: ComponentProps<typeof NumberField>): ReactNode {
  return (
    <div className="row number-row">
      <span className="name">{props.label}</span>
      <NumberField {...props} />
    </div>
  );
}
