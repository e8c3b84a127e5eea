import { AArrowDown, AArrowUp, ChevronLeft, ChevronRight, Highlighter } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { COMMANDS } from '../../app/actions/commands';
import {
  growType,
  PRESENTED_PANELS,
  togglePanel,
  type PresentedPanel,
  type Presenting,
} from '../../app/teaching/presenting';
import { stepStore } from '../../app/teaching/step-store';
import { isEqual } from '../../project/equality';
import { textsOf } from '../../project/marked-lines';
import { IconButton } from '../controls/buttons';
import { Menu } from '../controls/Menu';
import { useApp, useProject } from '../hooks';
import { NotSaved } from './NotSaved';

export function PresenterBar({ presenting: { panels } }: { presenting: Presenting }): ReactNode {
  const project = useProject();
  const heldCode = useApp((state) => state.heldCode);
  const document = useApp((state) => state.document);
  const showsNotes = useApp((state) => state.notes !== 'hidden');
  const isInClass = useApp((state) => state.classRole !== undefined);
  const isUnsaved = useApp((state) => state.saveStatus === 'failed');
  const step = useStore(stepStore, (state) =>
    state.step?.document === document ? state.step.label : undefined,
  );
  const isWaiting = heldCode !== undefined && !isEqual(textsOf(heldCode), textsOf(project));
  const choices = [
    ...(Object.keys(PRESENTED_PANELS) as PresentedPanel[]).map((panel) => ({
      label: PRESENTED_PANELS[panel],
      isChecked: panels.includes(panel),
      run: (): void => togglePanel(panel),
    })),
    { label: 'Notes', isChecked: showsNotes, run: COMMANDS.notes.run },
  ];
  return (
    <header className="top-bar">
      <IconButton {...COMMANDS.previousCheckpoint} icon={ChevronLeft} />
      <IconButton {...COMMANDS.nextCheckpoint} icon={ChevronRight} />
      <h1 className="name" aria-live="polite">
        {step ?? project.title}
      </h1>
      {isUnsaved && <NotSaved />}
      {heldCode && (
        <button className={isWaiting ? 'primary' : 'quiet'} onClick={COMMANDS.compile.run}>
          {isWaiting ? 'Compile: Ctrl+Enter' : 'Compiled'}
        </button>
      )}
      <button
        className="quiet"
        title={COMMANDS.hold.label}
        aria-pressed={heldCode !== undefined}
        onClick={COMMANDS.hold.run}
      >
        Hold
      </button>
      <IconButton {...COMMANDS.highlight} icon={Highlighter} />
      <IconButton label="Smaller type" icon={AArrowDown} run={() => growType(-2)} />
      <IconButton label="Larger type" icon={AArrowUp} run={() => growType(2)} />
      <Menu className="quiet" text="Panels" items={choices} />
      {!isInClass && (
        <button className="quiet" onClick={COMMANDS.goLive.run}>
          Go live
        </button>
      )}
      <button onClick={COMMANDS.present.run}>Exit</button>
    </header>
  );
}
