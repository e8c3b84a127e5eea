import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { NARROW } from '../../app/showing';
import { CameraPanel } from '../camera/CameraPanel';
import { Notices } from '../controls/Notices';
import { TabbedPanels } from '../controls/TabbedPanels';
import { CodePanel } from '../editor/CodePanel';
import { useApp, useMedia } from '../hooks';
import { UniformsPanel } from '../inspector/UniformsPanel';
import { Variables } from '../inspector/Variables';
import { NotesPanel } from '../notes/NotesPanel';
import { PassesPanel } from '../passes/PassesPanel';
import { Picture } from '../picture/Picture';
import { ScenePanel } from '../scene/ScenePanel';
import { OpenDialog, SketchDialog } from './Dialogs';
import { TopBar } from './TopBar';

const INSPECTOR: Record<string, ReactNode> = {
  Uniforms: <UniformsPanel />,
  Scene: <ScenePanel />,
  Camera: <CameraPanel />,
  Passes: <PassesPanel />,
};

export function App(): ReactNode {
  const isNarrow = useMedia(NARROW);
  // A dialog shows them itself, where they can be reached.
  const showsNotices = useApp((state) => state.dialog === undefined && state.pastedSketch === undefined);
  const showsNotes = useApp((state) => state.notes !== 'hidden');
  const isExercise = useApp(
    (state) => state.history.present.exercise !== undefined && state.notes !== 'authoring',
  );
  return (
    <div className="column">
      <TopBar />
      {isNarrow ? (
        <main className="fill narrow">
          <Picture />
          <TabbedPanels
            panels={{
              ...(showsNotes && { Notes: <NotesPanel /> }),
              Code: <CodePanel />,
              Variables: <Variables />,
              ...INSPECTOR,
            }}
          />
        </main>
      ) : (
        <Group className="fill" role="main">
          <Panel defaultSize="32%" minSize={200}>
            <Group orientation="vertical" className="code-column">
              {showsNotes && (
                <>
                  <Panel
                    key={String(isExercise)}
                    id={isExercise ? 'task' : 'notes'}
                    defaultSize={isExercise ? '36%' : '48%'}
                    minSize={80}
                  >
                    <NotesPanel />
                  </Panel>
                  <Separator className="separator" />
                </>
              )}
              <Panel id="code" minSize={120}>
                <CodePanel />
              </Panel>
            </Group>
          </Panel>
          <Separator className="separator" />
          <Panel minSize={260}>
            <Picture />
          </Panel>
          <Separator className="separator" />
          <Panel defaultSize="23%" minSize={260}>
            <div className="column inspector">
              <TabbedPanels panels={INSPECTOR} />
              <Variables />
            </div>
          </Panel>
        </Group>
      )}
      {showsNotices && <Notices />}
      <OpenDialog />
      <SketchDialog />
    </div>
  );
}
