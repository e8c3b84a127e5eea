import { AArrowDown, AArrowUp, ChevronLeft, ChevronRight, Highlighter } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { PresentedPanel, Presenting } from '../../app/state/app-state';
import { PRESENTED_PANELS } from '../../app/teaching/presenter';
import { isEqual } from '../../project/equality';
import { textsOf } from '../../project/marked-lines';
import { IconButton } from '../controls/buttons';
import { Menu } from '../controls/Menu';
import { useApp } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import { NotSaved } from './NotSaved';
import './TopBar.css';

export function PresenterBar({ presenting: { panels } }: { presenting: Presenting }): ReactNode {
  const { presenter, commands } = useApp();
  const project = useProject();
  const heldCode = useAppState((state) => state.heldCode);
  const document = useAppState((state) => state.document);
  const showsNotes = useAppState((state) => state.notes !== 'hidden');
  const isInClass = useAppState((state) => state.classRole !== undefined);
  const isUnsaved = useAppState((state) => state.saveStatus === 'failed');
  const step = useStore(presenter.store, (state) =>
    state.step?.document === document ? state.step.label : undefined,
  );
  const isWaiting = heldCode !== undefined && !isEqual(textsOf(heldCode), textsOf(project));
  const choices = [
    ...(Object.keys(PRESENTED_PANELS) as PresentedPanel[]).map((panel) => ({
      label: PRESENTED_PANELS[panel],
      isChecked: panels.includes(panel),
      run: (): void => presenter.togglePanel(panel),
    })),
    { label: 'Notes', isChecked: showsNotes, run: commands.notes.run },
  ];
  return (
    <header className="top-bar">
      <IconButton {...commands.previousCheckpoint} icon={ChevronLeft} />
      <IconButton {...commands.nextCheckpoint} icon={ChevronRight} />
      <h1 className="name" aria-live="polite">
        {step ?? project.title}
      </h1>
      {isUnsaved && <NotSaved />}
      {heldCode && (
        <button className={isWaiting ? 'primary' : 'quiet'} onClick={commands.compile.run}>
          {isWaiting ? 'Compile: Ctrl+Enter' : 'Compiled'}
        </button>
      )}
      <button
        className="quiet"
        title={commands.hold.label}
        aria-pressed={heldCode !== undefined}
        onClick={commands.hold.run}
      >
        Hold
      </button>
      <IconButton {...commands.highlight} icon={Highlighter} />
      <IconButton label="Smaller type" icon={AArrowDown} run={() => presenter.growType(-2)} />
      <IconButton label="Larger type" icon={AArrowUp} run={() => presenter.growType(2)} />
      <Menu className="quiet" text="Panels" items={choices} />
      {!isInClass && (
        <button className="quiet" onClick={commands.goLive.run}>
          Go live
        </button>
      )}
      <button onClick={commands.present.run}>Exit</button>
    </header>
  );
}
