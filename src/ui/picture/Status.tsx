import type { ReactNode } from 'react';
import { endTemporaryCamera } from '../../app/actions/camera-control';
import { showPass } from '../../app/actions/pass-actions';
import { showInSpaces } from '../../app/actions/spaces-actions';
import { mainPass, passesOf } from '../../project/passes';
import { PROBLEM_TITLES, type Problem } from '../../project/problem';
import { graphOf } from '../../scene/instances';
import { Fixes } from '../editor/Fixes';
import { useViewer } from '../state/context';
import { useAppState } from '../state/hooks';
import { DeviceBadges } from './DeviceBadges';
import { FrameTime } from './FrameTime';
import './Status.css';

function EmptyPictureReason({ problem, canLeave }: { problem: Problem; canLeave: boolean }): ReactNode {
  const { store } = useViewer();
  return (
    <div className="why-empty" role="group" aria-label="Why the picture is empty">
      <b className="warning">{PROBLEM_TITLES[problem.code]}</b>
      <span>{problem.message}</span>
      <div className="row actions">
        <Fixes problem={problem} />
        {canLeave && problem.emptyPass !== undefined && (
          <button className="quiet" onClick={() => showInSpaces(store, problem)}>
            See where it went in Spaces
          </button>
        )}
      </div>
    </div>
  );
}

export function Status(): ReactNode {
  const { store, clock, webcam } = useViewer();
  const {
    hungLastTime,
    contextLost,
    stalePrograms,
    problems,
    temporaryCamera,
    previewScale,
    isFullSize,
    history,
    layout,
    runningCode,
    pass,
    webcam: webcamState,
    isBorrowed,
  } = useAppState((state) => state);
  const broken = problems.find(
    ({ severity, path, code }) => (severity === 'error' && !path) || code === 'runaway-loop',
  );
  const hasFewerInstances = problems.some(
    ({ code, path }) => code === 'gpu-limit' && path?.endsWith('.instances'),
  );
  const passes = passesOf(history.present);
  const { target, name } = passes[pass];
  const main = mainPass(history.present);
  const hasMesh =
    passes.some(({ quad }) => quad) ||
    graphOf(history.present.scene).instances.some(({ mesh, hidden }) => mesh && !hidden);
  const reason = runningCode.size
    ? problems.find(
        ({ emptyPass, blanksCanvas, severity }) =>
          (target ? emptyPass === pass : blanksCanvas) && severity !== 'hint',
      )
    : broken;
  return (
    <>
      {reason && layout !== 'spaces' && (
        <EmptyPictureReason problem={reason} canLeave={layout === 'result'} />
      )}
      <FrameTime />
      <div className="badges" role="status">
        {hungLastTime && (
          <p>
            This project hung the tab last time, so it is paused. Mend it, then{' '}
            <button onClick={() => clock.setPlaying(true)}>Run</button>
          </p>
        )}
        {contextLost && <p>The graphics context was lost. If the picture does not come back, click it.</p>}
        {broken && (
          <p className="warning">
            {stalePrograms.length
              ? 'Showing the last good program'
              : `A program does not ${broken.code === 'runaway-loop' ? 'end' : 'compile'}, so it draws nothing`}
          </p>
        )}
        {!hasMesh && !isBorrowed && <p>No node that is shown has a mesh. Add one in the Scene tab.</p>}
        {(previewScale < 1 || isFullSize || hasFewerInstances) && (
          <p>
            {isFullSize
              ? 'Full resolution, which may make typing lag'
              : hasFewerInstances
                ? 'Slow draw: only the first instances are shown'
                : `Slow shader: shown at ${Math.ceil(100 * previewScale - 0.01)}% resolution`}{' '}
            <button onClick={() => store.setFullSize(!isFullSize)}>
              {isFullSize ? 'Lower it' : 'Show in full'}
            </button>
          </p>
        )}
        {target && (
          <p>
            This is the texture “{name}”.{' '}
            {passes[main].target ? (
              'No pass draws to the screen.'
            ) : (
              <button onClick={() => showPass(store, main)}>Back to the picture</button>
            )}
          </p>
        )}
        {webcamState === 'wanted' && (
          <p>
            This project reads the webcam. <button onClick={() => void webcam.start()}>Turn it on</button>
          </p>
        )}
        {webcamState === 'on' && (
          <p>
            The webcam is on. <button onClick={() => webcam.stop()}>Turn it off</button>
          </p>
        )}
        {temporaryCamera && (
          <p>
            Temporary view{' '}
            {!isBorrowed && <button onClick={() => endTemporaryCamera(store, 'keep')}>Keep</button>}{' '}
            <button onClick={() => endTemporaryCamera(store, 'reset')}>Reset</button>
          </p>
        )}
        <DeviceBadges />
      </div>
    </>
  );
}
