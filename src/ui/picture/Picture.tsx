import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Guarded } from '../controls/Guarded';
import { Viewport } from '../controls/Viewport';
import { GoalOverlay } from '../exercise/GoalOverlay';
import { useApp } from '../hooks';
import { SpacesView } from '../spaces/SpacesView';
import { PictureBar } from './PictureBar';
import { PlaybackBar } from './PlaybackBar';
import { Probes } from './Probes';
import { RESULT_CONTROLS } from './result-controls';
import { Status } from './Status';
import { TimeBar } from './TimeBar';

export function Picture(): ReactNode {
  const layout = useApp((state) => state.layout);
  const isPlayingSteps = useApp((state) => state.playback !== undefined);
  const clock = (
    <>
      {isPlayingSteps && <PlaybackBar />}
      <TimeBar />
    </>
  );
  const result = (
    <div className="column">
      <Viewport controls={RESULT_CONTROLS} name="Result">
        <GoalOverlay />
        <Probes />
        <Status />
      </Viewport>
      {clock}
    </div>
  );
  return (
    <div className="column picture">
      <PictureBar />
      {layout === 'result' && result}
      {layout === 'spaces' && (
        <>
          <Guarded name="The Spaces view">
            <SpacesView status={<Status />} />
          </Guarded>
          {clock}
        </>
      )}
      {layout === 'both' && (
        <Group orientation="vertical" className="fill">
          <Panel defaultSize="37%" minSize={100}>
            {result}
          </Panel>
          <Separator className="separator" aria-label="Resize" />
          <Panel minSize={160}>
            <Guarded name="The Spaces view">
              <SpacesView />
            </Guarded>
          </Panel>
        </Group>
      )}
    </div>
  );
}
