import { Ellipsis } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { edit } from '../../app/editing';
import { notify } from '../../app/store';
import { constantValue } from '../../expression/edit';
import { degrees, radians } from '../../math/scalar';
import { renameVariable, setVariable, variableNameFault } from '../../project/edits';
import { angleVariables } from '../../project/expressions';
import { freeName } from '../../project/names';
import type { Slider as SliderVariable, Variable } from '../../project/types';
import { ExpressionField } from '../controls/ExpressionField';
import { Menu, type MenuItem } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { NumberField, Slider } from '../controls/NumberField';
import { useProject } from '../hooks';

interface SliderProps {
  name: string;
  slider: SliderVariable;
  isAngle: boolean;
  /** Its minimum and maximum take the slider's place. */
  showsRange: boolean;
}

function VariableSlider({ name, slider, isAngle, showsRange }: SliderProps): ReactNode {
  const [show, read] = isAngle ? [degrees, radians] : [Number, Number];
  const { value, min = Math.min(0, value), max = Math.max(1, value) } = slider;
  const set =
    (key: keyof SliderVariable) =>
    (x: number): void =>
      edit(setVariable(name, { ...slider, min, max, [key]: read(x) }), `variable ${name}`);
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
        <Slider label={name} value={show(value)} min={low} max={high} step={step} onChange={set('value')} />
      )}
      {isAngle && '°'}
    </div>
  );
}

function VariableRow({
  name,
  variable,
  isAngle,
}: {
  name: string;
  variable: Variable;
  isAngle: boolean;
}): ReactNode {
  const project = useProject();
  const [showsRange, setShowsRange] = useState(false);
  const rename = (to: string): void => {
    const fault = variableNameFault(project, to);
    if (fault) notify(fault);
    else edit(renameVariable(name, to));
  };
  const set = (next: Variable | undefined): void => edit(setVariable(name, next));
  const items: MenuItem[] =
    typeof variable === 'string'
      ? [{ label: 'Make it a slider', run: () => set({ value: constantValue(variable)?.data[0] ?? 0 }) }]
      : [
          { label: 'Edit its range', isChecked: showsRange, run: () => setShowsRange(!showsRange) },
          { label: 'Make it an expression', run: () => set(String(variable.value)) },
        ];
  return (
    <div className="variable">
      <NameField name={name} onRename={rename} />
      {typeof variable === 'string' ? (
        <ExpressionField
          label={name}
          text={variable}
          path={`variables.${name}`}
          onChange={(text) => edit(setVariable(name, text), `variable ${name}`)}
        />
      ) : (
        <VariableSlider name={name} slider={variable} isAngle={isAngle} showsRange={showsRange} />
      )}
      <Menu
        className="quiet icon"
        text={`More for ${name}`}
        icon={<Ellipsis size={15} />}
        items={[...items, { label: 'Delete', run: () => set(undefined) }]}
      />
    </div>
  );
}

export function Variables(): ReactNode {
  const project = useProject();
  const angles = useMemo(() => angleVariables(project), [project]);
  const add = (): void =>
    edit(
      setVariable(
        freeName('v1', (name) => Object.hasOwn(project.variables, name)),
        { value: 0.5, min: 0, max: 1 },
      ),
    );
  const entries = Object.entries(project.variables);
  return (
    <section className="variables" aria-label="Variables">
      <div className="row">
        <h2 className="name">Variables</h2>
        <button className="quiet" aria-label="Add a variable" onClick={add}>
          + Add
        </button>
      </div>
      {!entries.length && <small>Add a slider, then use its name in any expression.</small>}
      {entries.map(([name, variable]) => (
        <VariableRow key={name} name={name} variable={variable} isAngle={angles.has(name)} />
      ))}
    </section>
  );
}
