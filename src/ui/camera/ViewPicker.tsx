import type { ReactNode } from 'react';
import { passesOf } from '../../project/passes';
import { AddPass } from '../passes/PassesPanel';
import { useViewer } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import '../controls/buttons.css';

/** Chooses the pass whose camera the Camera tab shows. */
export function ViewPicker(): ReactNode {
  const { store } = useViewer();
  const passes = passesOf(useProject());
  const current = useAppState((state) => state.pass);
  return (
    <section aria-label="Views">
      <div className="row tight">
        <h2 className="name">Views</h2>
        <AddPass label="View" />
      </div>
      {passes.length > 1 && (
        <div className="segmented wrap" role="group" aria-label="View">
          {passes.map(({ name }, index) => (
            <button key={index} aria-pressed={index === current} onClick={() => store.setPass(index)}>
              {name}
            </button>
          ))}
        </div>
      )}
    </section>
  );
}
