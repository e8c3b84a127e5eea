import type { ReactNode } from 'react';
import type { Uniform } from '../../glsl/interface';
import { isMatrix, type NumericType } from '../../glsl/types';
import type { Binding } from '../../project/types';
import { isColor, padRangesOf, rangeOf, sliderRangeOf } from '../../scene/uniform-hints';
import { ColorField } from '../controls/ColorField';
import { MatrixGrid } from '../controls/MatrixGrid';
import { NumberField, Slider } from '../controls/NumberField';
import { Pad } from '../controls/Pad';
import './ValueEditor.css';

interface Props {
  label: string;
  uniform: Uniform;
  type: NumericType;
  data: readonly number[];
  onChange: (data: number[]) => void;
}

export function asValue(type: NumericType, data: readonly number[]): Binding {
  const values = data.map((x) => (type.base === 'bool' ? x !== 0 : x));
  return values.length === 1 ? values[0] : values;
}

/** The widget for one scalar, vector or matrix. */
export function ValueEditor({ label, uniform, type, data, onChange }: Props): ReactNode {
  if (isMatrix(type)) return <MatrixGrid label={label} data={data} rows={type.rows} onChange={onChange} />;
  // A vector has a slider for each component if a directive gives their ranges.
  const hasSliders = data.length === 1 || (uniform.hints?.min !== undefined && !uniform.hints.isColor);
  const steps = data.map(
    (_, i) => Math.abs(uniform.hints?.step?.[i] ?? 0) || (type.base === 'float' ? undefined : 1),
  );
  const fields = data.map((value, i) => {
    const step = steps[i];
    const name = data.length > 1 ? `${label}.${'xyzw'[i]}` : label;
    const set = (x: number): void => onChange(data.with(i, type.base === 'uint' ? Math.max(0, x) : x));
    if (type.base === 'bool') {
      return (
        <input
          key={i}
          type="checkbox"
          aria-label={name}
          checked={value !== 0}
          onChange={({ target }) => set(Number(target.checked))}
        />
      );
    }
    if (!hasSliders) return <NumberField key={i} label={name} value={value} step={step} onChange={set} />;
    const range = rangeOf(uniform, i) ?? sliderRangeOf(uniform, type, value);
    return <Slider key={i} label={name} value={value} step={step} {...range} onChange={set} />;
  });
  if (data.length === 2 && type.base !== 'bool')
    return (
      <div className="row">
        <Pad
          label={label}
          values={data}
          ranges={padRangesOf(uniform, type, data)}
          steps={steps}
          onChange={onChange}
        />
        <div className="beside-pad">
          {fields.map((field, i) => (
            <div key={i} className="row">
              <small>{'xy'[i]}</small>
              {field}
            </div>
          ))}
        </div>
      </div>
    );
  return (
    <div className={hasSliders && data.length > 1 ? 'row component-sliders' : 'row'}>
      {isColor(uniform) && <ColorField label={label} color={data} onChange={onChange} />}
      {fields}
    </div>
  );
}
