import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { setBinding, type BindingOwner } from '../../project/edits';
import { useViewer } from '../state/context';
import { IconButton } from './buttons';

/** Shows that a node or a pass has its own binding for a uniform, with a button that removes the binding. */
export function OverrideRow({ owner, uniform }: { owner: BindingOwner; uniform: string }): ReactNode {
  const { store } = useViewer();
  return (
    <div className="row tight">
      <small className="name">
        Overrides <code>{uniform}</code>
      </small>
      <IconButton
        label={`Inherit ${uniform} again`}
        icon={X}
        run={() => store.edit(setBinding(owner, uniform, undefined))}
      />
    </div>
  );
}
