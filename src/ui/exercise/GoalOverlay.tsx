import { useEffect, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { isSolved, targetBeside } from '../../project/exercise';
import type { Exercise } from '../../project/types';
import { shrunk } from '../../scene/views';
import { CheckRow } from '../controls/buttons';
import { Still } from '../controls/Still';
import { useApp } from '../state/context';
import { useAppState, useLiveReadout, useProject } from '../state/hooks';
import { Mark } from './Verdicts';
import './GoalOverlay.css';

/** After an edit. Milliseconds. */
const PAUSE = 200;
const PIXELS = 420 ** 2;

/** The target's picture at the Result's proportions: in a corner, or faintly over it all. */
function TargetPicture({ exercise }: { exercise: Exercise }): ReactNode {
  const { store, preview, offscreen } = useApp();
  useLiveReadout();
  const showsGhost = useAppState((state) => state.showsGhost);
  const [image, setImage] = useState<ImageData>();
  const { width, height } = shrunk(preview.canvasSize, PIXELS);
  const { camera, variables } = useProject();
  useEffect(() => {
    let isWanted = true;
    const draw = async (): Promise<void> => {
      const drawn = await offscreen.capture(targetBeside(store.project(), exercise), { width, height });
      if (isWanted) setImage(drawn);
    };
    const timer = setTimeout(() => void draw(), PAUSE);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [store, offscreen, exercise, camera, variables, width, height]);
  return (
    image && (
      <>
        <Still
          image={image}
          label="The target’s picture"
          className={showsGhost ? 'target-over' : 'target-inset'}
        />
        {!showsGhost && <small className="target-label">Target</small>}
      </>
    )
  );
}

/** Lies over the Result, so that the standing is in sight whichever panels are open. */
export function GoalOverlay(): ReactNode {
  const app = useApp();
  const { store } = app;
  const { exercise } = useProject();
  const showsGhost = useAppState((state) => state.showsGhost);
  const verdicts = useStore(app.exercise.store, (state) => state.verdicts) ?? [];
  const met = verdicts.filter(({ isMet }) => isMet).length;
  if (!exercise) return null;
  return (
    <>
      {exercise.ghost === 'picture' && <TargetPicture exercise={exercise} />}
      <div className="goal row">
        {verdicts.length > 0 && (
          <b role="status" className="row tight">
            <Mark isMet={isSolved(verdicts)} />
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
