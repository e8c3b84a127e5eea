import type { ReactElement, ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { PresentedPanel } from '../../app/state/app-state';
import { NARROW } from '../../app/state/media-queries';
import { PanelBoundary } from '../controls/PanelBoundary';
import { TabbedPanels } from '../controls/TabbedPanels';
import { CodePanel } from '../editor/CodePanel';
import { Sliders } from '../inspector/Sliders';
import { Variables } from '../inspector/Variables';
import { NotesPanel } from '../notes/NotesPanel';
import { useAppState, useMedia } from '../state/hooks';
import { NarrowWorkspace } from './NarrowWorkspace';
import { INSPECTOR, PICTURE } from './panels';
import './Workspace.css';

/** The notes' share of the left column's height. */
const NOTES_SHARES = { notes: '42%', task: '36%', authoring: '54%' };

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
  const panels = useAppState((state) => state.presenting?.panels);
  const notes = useAppState(({ notes: mode, history }) =>
    mode === 'hidden' ? undefined : mode === 'authoring' ? mode : history.present.exercise ? 'task' : 'notes',
  );
  const shows = (panel: PresentedPanel): boolean => panels?.includes(panel) ?? true;
  const showsCode = shows('vertex') || shows('fragment');
  const sliders = panels && shows('sliders') && !shows('inspector') && (
    <PanelBoundary name="The list of sliders">
      <Sliders />
    </PanelBoundary>
  );
  return (
    <Group key={panels ? `presenting ${shows('inspector')}` : 'editing'} className="fill" role="main">
      {separated([
        (notes !== undefined || showsCode) && (
          <Panel key="left" id="left" defaultSize={shows('inspector') ? '32%' : '54%'} minSize={200}>
            <Group orientation="vertical" className="code-column">
              {separated([
                notes !== undefined && (
                  <Panel
                    key={notes}
                    id={notes}
                    defaultSize={panels ? '55%' : NOTES_SHARES[notes]}
                    minSize={80}
                  >
                    <PanelBoundary name="The notes">
                      <NotesPanel />
                    </PanelBoundary>
                  </Panel>
                ),
                showsCode && (
                  <Panel key="code" id="code" minSize={120}>
                    <PanelBoundary name="The code">
                      <CodePanel />
                    </PanelBoundary>
                  </Panel>
                ),
              ])}
            </Group>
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
        shows('inspector') && (
          <Panel key="right" id="right" defaultSize={panels ? '30%' : '23%'} minSize={panels ? 360 : 260}>
            <div className="column inspector">
              <TabbedPanels panels={INSPECTOR} />
              <PanelBoundary name="The list of variables">
                <Variables />
              </PanelBoundary>
            </div>
          </Panel>
        ),
      ])}
    </Group>
  );
}

export const Workspace = (): ReactNode => (useMedia(NARROW) ? <NarrowWorkspace /> : <Columns />);
