import { useEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { NARROW } from '../../app/state/media-queries';
import { PanelBoundary } from '../controls/PanelBoundary';
import { GoalOverlay } from '../exercise/GoalOverlay';
import { SpacesPanel } from '../spaces/SpacesPanel';
import { useAppState, useMedia } from '../state/hooks';
import { resultControls } from '../viewport/editing-controls';
import { Viewport } from '../viewport/Viewport';
import { PictureBar } from './PictureBar';
import { PlaybackBar } from './PlaybackBar';
import { Probes } from './Probes';
import { Status } from './Status';
import { TimeBar } from './TimeBar';
import { VectorArrows, VectorList } from './Vectors';
import './Picture.css';

/** Returns true when two views have more room side by side than one above the other. */
function useIsWide(host: RefObject<HTMLElement | null>): boolean {
  const [isWide, setWide] = useState(false);
  useEffect(() => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => setWide(width >= 800 && width > 1.3 * height),
    );
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, [host]);
  return isWide;
}

export function Picture(): ReactNode {
  const layout = useAppState((state) => state.layout);
  const isPlayingSteps = useAppState((state) => state.playback !== undefined);
  // Beside the Spaces view, a lesson whose picture stands still has better use for the room.
  const showsTime = useAppState(
    ({ readsTime, notes }) => readsTime || notes === 'hidden' || layout === 'result',
  );
  const host = useRef<HTMLDivElement>(null);
  const isWide = useIsWide(host);
  const isNarrow = useMedia(NARROW);
  const clock = (
    <>
      {isPlayingSteps && <PlaybackBar />}
      {showsTime && <TimeBar />}
    </>
  );
  const result = (
    <div className="column">
      <Viewport controlsOf={resultControls} name="Result">
        <GoalOverlay />
        <Probes />
        <Status />
      </Viewport>
      {clock}
    </div>
  );
  // Neither view has room for the list of arrows, so it gets a row of its own.
  const spacesHalf = (
    <>
      <PanelBoundary name="The Spaces view">
        <SpacesPanel>
          <VectorArrows view="spaces" />
        </SpacesPanel>
      </PanelBoundary>
      <VectorList />
    </>
  );
  return (
    <div ref={host} className="column picture">
      <PictureBar />
      {layout === 'result' && result}
      {layout === 'spaces' && (
        <>
          <PanelBoundary name="The Spaces view">
            <SpacesPanel>
              <VectorArrows view="spaces" />
              <div className="readouts">
                <VectorList />
              </div>
              <Status />
            </SpacesPanel>
          </PanelBoundary>
          {clock}
        </>
      )}
      {layout === 'both' && isNarrow && (
        <div className="side-by-side">
          {result}
          {spacesHalf}
        </div>
      )}
      {layout === 'both' && !isNarrow && (
        <Group key={String(isWide)} orientation={isWide ? 'horizontal' : 'vertical'} className="fill">
          <Panel defaultSize={isWide ? '42%' : '37%'} minSize={100}>
            {result}
          </Panel>
          <Separator className="separator" aria-label="Resize" />
          <Panel minSize={160} className="spaces-half">
            <div className="column">{spacesHalf}</div>
          </Panel>
        </Group>
      )}
    </div>
  );
}
