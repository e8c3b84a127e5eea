import { useMemo, type ReactNode } from 'react';
import { withoutPress } from '../../app/teaching/note-actions';
import type { Control } from '../../notes/controls';
import { useViewer } from '../state/context';
import { useAppState, useProject } from '../state/hooks';

/** Takes back what a button of the notes has changed. It shows only while those changes stand. */
export function PutBack({ control }: { control: Control }): ReactNode {
  const { store } = useViewer();
  const project = useProject();
  const presses = useAppState((state) => state.presses);
  const restored = useMemo(() => withoutPress(project, presses, control), [project, presses, control]);
  return (
    restored && (
      <button
        className="put-back"
        onClick={({ currentTarget }) => {
          // This button is about to go, so the focus returns to the one before it.
          (currentTarget.parentElement?.previousElementSibling as HTMLElement | null)?.focus();
          store.replaceProject(restored);
        }}
      >
        Put back
      </button>
    )
  );
}
