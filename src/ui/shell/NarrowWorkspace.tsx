import * as Tabs from '@radix-ui/react-tabs';
import { useEffect, useSyncExternalStore, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { stageInUse, type Tab } from '../../app/state/view-state';
import { dependsOn } from '../../engine/evaluation';
import { STAGES, type Stage } from '../../glsl/diagnostic';
import { placeOfText } from '../../project/marked-lines';
import { Segmented } from '../controls/buttons';
import { PanelBoundary } from '../controls/PanelBoundary';
import { TabList } from '../controls/TabbedPanels';
import { Code, Problems } from '../editor/CodePanel';
import { Sliders } from '../inspector/Sliders';
import { Variables } from '../inspector/Variables';
import { NotesPanel } from '../notes/NotesPanel';
import { useApp, usePanelUpdates } from '../state/context';
import { useAppState, useDocumentKey, useMedia } from '../state/hooks';
import { INSPECTOR, PICTURE, STAGE_LABELS } from './panels';
import './NarrowWorkspace.css';

/** An upright tablet, which has room for the notes beside the picture, also with its keyboard up. */
const TABLET = '(min-width: 700px) and (min-height: 561px) and (pointer: coarse)';

const PANELS: Partial<Record<Tab, ReactNode>> = { Variables: <Variables />, ...INSPECTOR };

/** One shader at a time. In a class, that is the one in which the instructor is typing. */
function OneStage(): ReactNode {
  const { store, carets } = useApp();
  const stage = useAppState(stageInUse);
  const showsShaders = useAppState(({ codeView }) => codeView.kind === 'shaders');
  const typedIn = useStore(carets.store, ({ followed }) =>
    STAGES.find((other) => followed && other === placeOfText(followed.text).where),
  );
  useEffect(() => typedIn && store.adoptView({ stage: typedIn }), [store, typedIn]);
  return (
    <div className="column code-column one-stage">
      <div className="bar">
        <Segmented<Stage>
          label="Shader"
          value={showsShaders ? stage : undefined}
          options={STAGE_LABELS}
          onChange={store.showStage}
        />
      </div>
      <Code stage={stage} hasTitles={false} />
      <Problems />
    </div>
  );
}

/** Returns true if time changes nothing in the picture. */
function useIsStill(): boolean {
  const { engine } = useApp().preview;
  const updates = usePanelUpdates();
  return useSyncExternalStore(
    (changed) => updates.onReadout(changed),
    () => !engine.lastDrawn || !(dependsOn(engine.lastDrawn, 'time') || engine.timeline.isActive),
  );
}

/**
 * The picture above one set of tabs. The notes and the code stay on the page behind the other tabs, and so keep their
 * scroll positions. An exercise's notes stay in sight, made small.
 */
export function NarrowWorkspace(): ReactNode {
  const { store } = useApp();
  const documentKey = useDocumentKey();
  const showsNotes = useAppState((state) => state.notes !== 'hidden');
  const hasTask = useAppState(({ notes, history }) => notes === 'reading' && 'exercise' in history.present);
  const isTablet = useMedia(TABLET);
  const isStill = useIsStill();
  const labels = [...(showsNotes && !isTablet ? ['Notes'] : []), 'Code', ...Object.keys(PANELS)] as Tab[];
  const open = useAppState((state) => labels.find((label) => label === state.panel) ?? labels[0]);
  const notesPlace = isTablet ? 'beside' : open === 'Notes' ? 'tab' : hasTask ? 'task' : 'behind';
  const notes = (
    <PanelBoundary name="The notes">
      <NotesPanel />
    </PanelBoundary>
  );
  return (
    <Tabs.Root asChild value={open} onValueChange={(tab) => store.showPanel(tab as Tab)}>
      <main className="fill narrow" data-notes={showsNotes ? notesPlace : 'none'} data-still={isStill}>
        {PICTURE}
        {showsNotes && notesPlace !== 'behind' && open !== 'Variables' && (
          <PanelBoundary name="The list of sliders">
            <Sliders key={documentKey} isBrief />
          </PanelBoundary>
        )}
        <TabList labels={labels} />
        <Tabs.Content forceMount className="column layer" value="Code" tabIndex={-1} inert={open !== 'Code'}>
          <PanelBoundary name="The Code tab">
            <OneStage />
          </PanelBoundary>
        </Tabs.Content>
        {PANELS[open] && (
          <Tabs.Content key={`${documentKey} ${open}`} className="scroll" value={open}>
            <PanelBoundary name={`The ${open} tab`}>{PANELS[open]}</PanelBoundary>
          </Tabs.Content>
        )}
        {showsNotes && isTablet && <div className="column notes-place">{notes}</div>}
        {showsNotes && !isTablet && (
          <Tabs.Content
            forceMount
            className="column layer notes-place"
            value="Notes"
            tabIndex={-1}
            inert={notesPlace === 'behind'}
          >
            {notes}
          </Tabs.Content>
        )}
      </main>
    </Tabs.Root>
  );
}
