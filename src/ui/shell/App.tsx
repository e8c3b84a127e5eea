import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { notify } from '../../app/store';
import { CameraPanel } from '../camera/CameraPanel';
import { TabbedPanels } from '../controls/TabbedPanels';
import { CodePanel } from '../editor/CodePanel';
import { useApp, useMedia } from '../hooks';
import { UniformsPanel } from '../inspector/UniformsPanel';
import { Variables } from '../inspector/Variables';
import { PassesPanel } from '../passes/PassesPanel';
import { Picture } from '../picture/Picture';
import { ScenePanel } from '../scene/ScenePanel';
import { Palette, ShareDialog, SketchDialog } from './Dialogs';
import { Progress } from './Progress';
import { TopBar } from './TopBar';

const INSPECTOR: Record<string, ReactNode> = {
  Uniforms: <UniformsPanel />,
  Scene: <ScenePanel />,
  Camera: <CameraPanel />,
  Passes: <PassesPanel />,
};

export function App(): ReactNode {
  const isNarrow = useMedia('(max-width: 800px)');
  const notice = useApp((state) => state.notice);
  const offer = useApp((state) => state.offer);
  return (
    <div className="column">
      <TopBar />
      {notice && (
        <div className="notice row" role="alert">
          <span className="name">{notice}</span>
          {offer && (
            <button className="primary" onClick={offer.run}>
              {offer.label}
            </button>
          )}
          <button onClick={() => notify(undefined)}>Dismiss</button>
        </div>
      )}
      {isNarrow ? (
        <main className="fill narrow">
          <Picture />
          <TabbedPanels panels={{ Code: <CodePanel />, ...INSPECTOR, Variables: <Variables /> }} />
        </main>
      ) : (
        <Group className="fill" role="main">
          <Panel defaultSize="32%" minSize={200}>
            <CodePanel />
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
      <Progress />
      <Palette />
      <ShareDialog />
      <SketchDialog />
    </div>
  );
}
