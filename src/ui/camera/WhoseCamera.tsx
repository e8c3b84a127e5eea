import type { ReactNode } from 'react';
import { store } from '../../app/state/store';
import { passesOf } from '../../project/passes';
import { useApp, useProject } from '../hooks';
import { AddPass } from '../passes/PassesPanel';

/** Chooses the pass whose camera is shown. */
export function WhoseCamera(): ReactNode {
  const passes = passesOf(useProject());
  const current = useApp((state) => state.pass);
  return (
    <section aria-label="Views">
      <div className="row tight">
        <h2 className="name">Views</h2>
        <AddPass label="View" />
      </div>
      {passes.length > 1 && (
        <div className="segmented wrap" role="group" aria-label="View">
          {passes.map(({ name }, index) => (
            <button
              key={index}
              aria-pressed={index === current}
              onClick={() => store.setState({ pass: index })}
            >
              {name}
            </button>
          ))}
        </div>
      )}
    </section>
  );
}
