import { useMemo, type ReactNode } from 'react';
import { edit } from '../../app/editing';
import { notify } from '../../app/store';
import { constantValue } from '../../expression/edit';
import { degrees, radians } from '../../math/scalar';
import { renameVariable, setVariable, variableNameFault } from '../../project/edits';
import { angleVariables } from '../../project/expressions';
import type { Slider as SliderVariable, Variable } from '../../project/types';
import { ExpressionField } from '../controls/ExpressionField';
import { Menu } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { NumberField, Slider } from '../controls/NumberField';
import { useProject } from '../hooks';

function VariableSlider({
  name,
  slider,
  isAngle,
}: {
  name: string;
  slider: SliderVariable;
  isAngle: boolean;
}): ReactNode {
  const [show, read] = isAngle ? [degrees, radians] : [Number, Number];
  const { value, min = Math.min(0, value), max = Math.max(1, value) } = slider;
  const set =
    (key: keyof SliderVariable) =>
    (x: number): void =>
      edit(setVariable(name, { ...slider, min, max, [key]: read(x) }), `variable ${name}`);
  const [low, high] = isAngle ? [Math.round(show(min)), Math.round(show(max))] : [min, max];
  const step = isAngle ? 1 : undefined;
  return (
    <>
      <div className="row">
        <Slider label={name} value={show(value)} min={low} max={high} step={step} onChange={set('value')} />
        {isAngle && '°'}
      </div>
      <details>
        <summary>Range</summary>
        <div className="row">
          <NumberField label={`${name} minimum`} value={low} step={step} onChange={set('min')} /> to
          <NumberField label={`${name} maximum`} value={high} step={step} onChange={set('max')} />
        </div>
      </details>
    </>
  );
}

function otherKind(variable: Variable): Variable {
  return typeof variable === 'string'
    ? { value: constantValue(variable)?.data[0] ?? 0 }
    : String(variable.value);
}

export function Variables(): ReactNode {
  const project = useProject();
  const angles = useMemo(() => angleVariables(project), [project]);
  const add = (): void => {
    let count = 1;
    while (variableNameFault(project, `v${count}`)) count++;
    edit(setVariable(`v${count}`, { value: 0.5, min: 0, max: 1 }));
  };
  const rename = (from: string, to: string): void => {
    const fault = variableNameFault(project, to);
    if (fault) notify(fault);
    else edit(renameVariable(from, to));
  };
  return (
    <section aria-label="Variables">
      <div className="row">
        <h2 className="name">Variables</h2>
        <button className="quiet" aria-label="Add a variable" onClick={add}>
          + Add
        </button>
      </div>
      {!Object.keys(project.variables).length && (
        <small>Add a slider, then use its name in any expression.</small>
      )}
      {Object.entries(project.variables).map(([name, variable]) => (
        <div key={name}>
          <div className="row">
            <NameField name={name} onRename={(to) => rename(name, to)} />
            <Menu
              label={`Kind of ${name}`}
              text={typeof variable === 'string' ? 'expression' : 'slider'}
              items={[
                {
                  label: typeof variable === 'string' ? 'Slider' : 'Expression',
                  run: () => edit(setVariable(name, otherKind(variable))),
                },
                { label: 'Delete', run: () => edit(setVariable(name, undefined)) },
              ]}
            />
          </div>
          {typeof variable === 'string' ? (
            <ExpressionField
              label={name}
              text={variable}
              path={`variables.${name}`}
              onChange={(text) => edit(setVariable(name, text), `variable ${name}`)}
            />
          ) : (
            <VariableSlider name={name} slider={variable} isAngle={angles.has(name)} />
          )}
        </div>
      ))}
    </section>
  );
}
