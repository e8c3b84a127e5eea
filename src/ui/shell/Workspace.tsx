import type { ReactElement, ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { PresentedPanel } from '../../app/state/app-state';
import { NARROW, WIDE } from '../../app/state/media-queries';
import { sharesColumn } from '../../app/state/view-state';
import { STAGES } from '../../glsl/diagnostic';
import { PanelBoundary } from '../controls/PanelBoundary';
import { TabbedPanels } from '../controls/TabbedPanels';
import { CodePanel } from '../editor/CodePanel';
import { Sliders } from '../inspector/Sliders';
import { Variables } from '../inspector/Variables';
import { NotesPanel } from '../notes/NotesPanel';
import { useViewer } from '../state/context';
import { useAppState, useDocumentKey, useMedia } from '../state/hooks';
import { NarrowWorkspace } from './NarrowWorkspace';
import { INSPECTOR, PICTURE } from './panels';
import { SharedColumn } from './SharedColumn';
import './Workspace.css';

/** Returns the panels with a separator between each two. Entries that are false are left out. */
function separated(panels: readonly (ReactElement | false)[]): ReactNode[] {
  return panels
    .filter((panel) => panel !== false)
    .flatMap((panel, i) =>
      i
        ? [<Separator key={`before ${panel.key}`} className="separator" aria-label="Resize" />, panel]
        : panel,
    );
}

function Columns(): ReactNode {
  const { store } = useViewer();
  const panels = useAppState((state) => state.presenting?.panels);
  const showsNotes = useAppState(({ notes }) => notes !== 'hidden');
  const documentKey = useDocumentKey();
  const shows = (panel: PresentedPanel): boolean => panels?.includes(panel) ?? true;
  const stages = STAGES.filter(shows);
  // The query makes this render again when the window's width changes the answer.
  useMedia(WIDE);
  const isShared = useAppState(sharesColumn) && stages.length > 0 && shows('inspector');
  const sliders = shows('sliders') && (isShared || !shows('inspector')) && (
    <PanelBoundary name="The list of sliders">
      <Sliders key={documentKey} isBrief={!panels} />
    </PanelBoundary>
  );
  // What was used last stays in front when the notes open, and on the smaller screens of a class.
  const markInspectorInUse = (): void => {
    if (store.getState().front !== 'inspector') store.adoptView({ front: 'inspector' });
  };
  const codeShare = showsNotes ? (shows('inspector') ? '27%' : '38%') : shows('inspector') ? '32%' : '54%';
  return (
    <Group key={panels ? `presenting ${shows('inspector')}` : 'editing'} className="fill" role="main">
      {separated([
        showsNotes && (
          <Panel key="notes" id="notes" defaultSize={isShared || panels ? '28%' : '22%'} minSize={200}>
            <PanelBoundary name="The notes">
              <NotesPanel />
            </PanelBoundary>
          </Panel>
        ),
        stages.length > 0 && !isShared && (
          <Panel key="code" id="code" defaultSize={codeShare} minSize={200}>
            <PanelBoundary name="The code">
              <CodePanel />
            </PanelBoundary>
          </Panel>
        ),
        (shows('picture') || Boolean(sliders)) && (
          <Panel key="middle" id="middle" minSize={260}>
            <div className="column middle">
              {shows('picture') && PICTURE}
              {sliders}
            </div>
          </Panel>
        ),
        isShared && (
          <Panel key="shared" id="shared" defaultSize="36%" minSize={260}>
            <PanelBoundary name="The code">
              <SharedColumn stages={stages} />
            </PanelBoundary>
          </Panel>
        ),
        shows('inspector') && !isShared && (
          <Panel
            key="right"
            id="right"
            defaultSize={panels ? '30%' : showsNotes ? '19%' : '23%'}
            minSize={panels ? 360 : 260}
          >
            <div className="column inspector">
              <div className="column" onFocus={markInspectorInUse}>
                <TabbedPanels panels={INSPECTOR} />
              </div>
              <PanelBoundary name="The list of variables">
                <Variables key={documentKey} />
              </PanelBoundary>
            </div>
          </Panel>
        ),
      ])}
    </Group>
  );
}

export const Workspace = (): ReactNode => (useMedia(NARROW) ? <NarrowWorkspace /> : <Columns />);
