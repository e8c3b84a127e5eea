import { useEffect, useReducer, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { sleep } from '../../base/scheduling';
import { targetWithInputsOf } from '../../explain/exercise-inputs';
import { isSolved } from '../../project/exercise';
import type { Exercise } from '../../project/types';
import { shrunk } from '../../scene/views';
import { CheckRow } from '../controls/buttons';
import { ImageCanvas } from '../controls/ImageCanvas';
import { useApp } from '../state/context';
import { useAppState, useProject } from '../state/hooks';
import { VerdictIcon } from './Verdicts';
import './GoalOverlay.css';

/** The delay between an edit and redrawing the target's picture, in milliseconds. */
const REDRAW_DELAY = 200;
const MAX_PIXELS = 420 ** 2;

/** Shows the target's picture with the Result's aspect ratio: in a corner, or translucent over the whole Result. */
function TargetPicture({ exercise }: { exercise: Exercise }): ReactNode {
  const { preview, offscreen, resultSurface } = useApp();
  const [, resized] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const observer = new ResizeObserver(resized);
    observer.observe(resultSurface.host);
    return () => observer.disconnect();
  }, [resultSurface]);
  const showsGhost = useAppState((state) => state.showsGhost);
  const [image, setImage] = useState<ImageData>();
  const { width, height } = shrunk(preview.canvasSize, MAX_PIXELS);
  const project = useProject();
  useEffect(() => {
    let isWanted = true;
    const draw = async (): Promise<void> => {
      await sleep(REDRAW_DELAY);
      if (!isWanted) return;
      const drawn = await offscreen.capture(targetWithInputsOf(project, exercise), { width, height });
      if (isWanted) setImage(drawn);
    };
    void draw();
    return () => void (isWanted = false);
  }, [offscreen, project, exercise, width, height]);
  return (
    image && (
      <>
        <ImageCanvas
          image={image}
          label="The target’s picture"
          className={showsGhost ? 'target-over' : 'target-inset'}
        />
        {!showsGhost && <small className="target-label">Target</small>}
      </>
    )
  );
}

/** Shows the exercise's progress over the Result, where it is visible whichever panels are open. */
export function GoalOverlay(): ReactNode {
  const { store, exercise: exerciseProgress } = useApp();
  const { exercise } = useProject();
  const showsGhost = useAppState((state) => state.showsGhost);
  const verdicts = useStore(exerciseProgress.store, (state) => state.verdicts) ?? [];
  const met = verdicts.filter(({ isMet }) => isMet).length;
  if (!exercise) return null;
  return (
    <>
      {exercise.ghost === 'picture' && <TargetPicture exercise={exercise} />}
      <div className="goal row">
        {verdicts.length > 0 && (
          <b role="status" className="row tight">
            <VerdictIcon isMet={isSolved(verdicts)} />
            &nbsp;{isSolved(verdicts) ? 'Solved' : `${met} of ${verdicts.length} met`}
          </b>
        )}
        {exercise.ghost !== 'none' && (
          <CheckRow label="Ghost" checked={showsGhost} onChange={(isOn) => store.setGhost(isOn)} />
        )}
      </div>
    </>
  );
}
