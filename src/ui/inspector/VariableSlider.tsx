import type { ReactNode } from 'react';
import { degrees, radians } from '../../math/scalar';
import type { Slider as SliderVariable } from '../../project/types';
import { setVariable, withRange } from '../../project/variable-edits';
import { NumberField, Slider } from '../controls/NumberField';
import { useViewer } from '../state/context';

interface Props {
  name: string;
  /** The slider's accessible name, where it is not the variable's. */
  label?: string;
  slider: SliderVariable;
  isAngle: boolean;
  /** When true, fields for the minimum and the maximum replace the slider. */
  showsRange: boolean;
}

export function VariableSlider({ name, label = name, slider, isAngle, showsRange }: Props): ReactNode {
  const { store } = useViewer();
  const [show, read] = isAngle ? [degrees, radians] : [Number, Number];
  const { value, min, max } = withRange(slider, isAngle);
  // When the value has extended the range, the range is stored, so that it does not shrink during a drag.
  const range = value === min || value === max ? { min, max } : {};
  const set =
    (key: keyof SliderVariable) =>
    (x: number): void =>
      store.edit(
        setVariable(name, { ...slider, ...(key === 'value' ? range : { min, max }), [key]: read(x) }),
        `variable ${name}`,
      );
  const [low, high] = isAngle ? [Math.round(show(min)), Math.round(show(max))] : [min, max];
  const step = isAngle ? 1 : undefined;
  return (
    <div className="row tight">
      {showsRange ? (
        <>
          <NumberField label={`${name} minimum`} value={low} step={step} onChange={set('min')} /> to
          <NumberField label={`${name} maximum`} value={high} step={step} onChange={set('max')} />
        </>
      ) : (
        <Slider label={label} value={show(value)} min={low} max={high} step={step} onChange={set('value')} />
      )}
      {isAngle && '°'}
    </div>
  );
}
