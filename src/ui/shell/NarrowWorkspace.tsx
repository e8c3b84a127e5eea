import type { ReactNode } from 'react';
import { TabbedPanels } from '../controls/TabbedPanels';
import { CodePanel } from '../editor/CodePanel';
import { Variables } from '../inspector/Variables';
import { NotesPanel } from '../notes/NotesPanel';
import { useAppState } from '../state/hooks';
import { INSPECTOR, PICTURE } from './panels';
import './NarrowWorkspace.css';

export function NarrowWorkspace(): ReactNode {
  const showsNotes = useAppState((state) => state.notes !== 'hidden');
  return (
    <main className="fill narrow">
      {PICTURE}
      <TabbedPanels
        panels={{
          ...(showsNotes && { Notes: <NotesPanel /> }),
          Code: <CodePanel />,
          Variables: <Variables />,
          ...INSPECTOR,
        }}
      />
    </main>
  );
}
