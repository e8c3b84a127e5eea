import type { ReactNode } from 'react';
import { setState } from '../../project/program-edits';
import { STATE_FIELDS } from '../../project/render-state/registry';
import type { StateWidget } from '../../project/render-state/state-field';
import { CheckRow } from '../controls/buttons';
import { Choice } from '../controls/Menu';
import { useViewer } from '../state/context';
import { useAppState, useProject } from '../state/hooks';

interface StateControlProps {
  widget: StateWidget<unknown>;
  value: unknown;
  onChange: (value: unknown) => void;
}

function StateControl({ widget, value, onChange }: StateControlProps): ReactNode {
  switch (widget.kind) {
    case 'checkbox':
      return <CheckRow label={widget.label} checked={value === true} onChange={onChange} />;
    case 'menu':
      return (
        <Choice label={widget.label} value={String(value)} options={widget.options} onChange={onChange} />
      );
  }
}

export function ProgramState(): ReactNode {
  const { store } = useViewer();
  const { programs } = useProject();
  const program = useAppState((state) => state.program);
  const { state } = programs[program];
  const fields = STATE_FIELDS.toSorted(([, a], [, b]) => a.widget.order - b.widget.order);
  return (
    <section>
      <h2>How “{program}” draws</h2>
      {fields.map(([name, { widget }]) => (
        <StateControl
          key={name}
          widget={widget}
          value={state[name]}
          onChange={(value) => store.edit(setState(program, { [name]: value }))}
        />
      ))}
    </section>
  );
}
