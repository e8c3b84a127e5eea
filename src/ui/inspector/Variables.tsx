import { useState, type ReactNode } from 'react';
import { shownAngles } from '../../assist/slider-angles';
import { constantValue } from '../../expression/edit';
import { freeName } from '../../project/names';
import type { Variable } from '../../project/types';
import {
  addSlider,
  renameVariable,
  renamingFault,
  setVariable,
  variableNameFault,
} from '../../project/variable-edits';
import { ExpressionField } from '../controls/ExpressionField';
import { MoreMenu, type MenuItem } from '../controls/Menu';
import { NameField } from '../controls/NameField';
import { useMarkedField } from '../controls/use-marked-field';
import { useViewer } from '../state/context';
import { useProject } from '../state/hooks';
import { VariableSlider } from './VariableSlider';
import './Variables.css';

function VariableRow({
  name,
  variable,
  isAngle,
  onNamed,
}: {
  name: string;
  variable: Variable;
  isAngle: boolean;
  /** Given for a variable that has just been added. It is called when the user has finished naming it. */
  onNamed: (() => void) | undefined;
}): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const [showsRange, setShowsRange] = useState(false);
  const [row, blank] = useMarkedField(typeof variable === 'string' ? undefined : `variables.${name}`);
  const rename = (to: string): void => {
    const fault = renamingFault(project, name) ?? variableNameFault(project, to);
    if (fault) store.notify(fault);
    else store.edit(renameVariable(name, to));
  };
  const set = (next: Variable | undefined): void => store.edit(setVariable(name, next));
  const items: MenuItem[] =
    typeof variable === 'string'
      ? [{ label: 'Make it a slider', run: () => set({ value: constantValue(variable)?.data[0] ?? 0 }) }]
      : [
          { label: 'Edit its range', isChecked: showsRange, run: () => setShowsRange(!showsRange) },
          {
            label: 'Show in degrees',
            isChecked: isAngle,
            run: () => set({ ...variable, isAngle: !isAngle }),
          },
          { label: 'Make it an expression', run: () => set(String(variable.value)) },
        ];
  return (
    <div className={`variable ${blank}`} ref={row}>
      <NameField name={name} onRename={rename} onDone={onNamed} />
      {typeof variable === 'string' ? (
        <ExpressionField
          label={name}
          text={variable}
          path={`variables.${name}`}
          onChange={(text) => store.edit(setVariable(name, text), `variable ${name}`)}
        />
      ) : (
        <VariableSlider name={name} slider={variable} isAngle={isAngle} showsRange={showsRange} />
      )}
      <MoreMenu
        text={`More for ${name}`}
        items={[...items, { label: 'Delete', run: () => set(undefined) }]}
      />
    </div>
  );
}

export function Variables(): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const angles = shownAngles(project);
  const [added, setAdded] = useState<string>();
  const add = (): void => {
    const name = freeName('v1', (other) => Object.hasOwn(project.variables, other));
    store.edit(addSlider(name));
    setAdded(name);
  };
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
        <VariableRow
          key={name}
          name={name}
          variable={variable}
          isAngle={angles.has(name)}
          onNamed={name === added ? () => setAdded(undefined) : undefined}
        />
      ))}
    </section>
  );
}
