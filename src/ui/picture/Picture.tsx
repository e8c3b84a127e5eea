import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { applyCameraMove, frameScene } from '../../app/camera-control';
import { redrawForMouse } from '../../app/frame-loop';
import { probeStore } from '../../app/probe-store';
import { clickResult, enterViewAt, hoverResult, pinAt } from '../../app/result-view';
import { currentProject, store } from '../../app/store';
import { resultSurface } from '../../app/surface';
import { isScreenScene } from '../../scene/guess/staging';
import { GoalOverlay } from '../exercise/GoalOverlay';
import { useApp } from '../hooks';
import { SpacesView } from '../spaces/SpacesView';
import type { Controls } from './gestures';
import { PictureBar } from './PictureBar';
import { PlaybackBar } from './PlaybackBar';
import { Probes } from './Probes';
import { Status } from './Status';
import { TimeBar } from './TimeBar';
import { Viewport } from './Viewport';

const CONTROLS: Controls = {
  surface: resultSurface,
  enter: enterViewAt,
  move: (move) => isScreenScene(currentProject()) || applyCameraMove(move),
  click(pointer, withAlt) {
    if (withAlt || probeStore.getState().isPinning) return pinAt(pointer);
    return (isScreenScene(currentProject()) && store.getState().layout === 'result') || clickResult(pointer);
  },
  frame: () => frameScene(store.getState().selection === undefined ? 'all' : 'selection'),
  hover(pointer, isHeld) {
    hoverResult(pointer, isHeld);
    redrawForMouse();
  },
};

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
      <Viewport controls={CONTROLS} name="Result">
        <GoalOverlay />
        <Probes />
        <Status />
      </Viewport>
      {clock}
    </div>
  );
  return (
    <div className={`column picture shows-${layout}`}>
      <PictureBar />
      {layout === 'result' && result}
      {layout === 'spaces' && (
        <>
          <SpacesView status={<Status />} />
          {clock}
        </>
      )}
      {layout === 'both' && (
        <Group orientation="vertical" className="fill">
          <Panel defaultSize="37%" minSize={100}>
            {result}
          </Panel>
          <Separator className="separator" />
          <Panel minSize={160}>
            <SpacesView />
          </Panel>
        </Group>
      )}
    </div>
  );
}
