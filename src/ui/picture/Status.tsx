import type { ReactNode } from 'react';
import { endTemporaryCamera } from '../../app/actions/camera-control';
import { showPass } from '../../app/actions/pass-actions';
import { showInSpaces } from '../../app/drawing/spaces-view';
import { startWebcam, stopWebcam } from '../../app/drawing/webcam';
import { setPlaying } from '../../app/state/clock';
import { store } from '../../app/state/store';
import { mainPass, passesOf } from '../../project/passes';
import { PROBLEM_TITLES, type Problem } from '../../project/problem';
import { graphOf } from '../../scene/instances';
import { Fixes } from '../editor/ProblemList';
import { useApp } from '../hooks';

function WhyEmpty({ problem, canLeave }: { problem: Problem; canLeave: boolean }): ReactNode {
  return (
    <div className="why-empty" role="group" aria-label="Why the picture is empty">
      <b className="warning">{PROBLEM_TITLES[problem.code]}</b>
      <span>{problem.message}</span>
      <div className="row actions">
        <Fixes problem={problem} />
        {canLeave && problem.emptyPass !== undefined && (
          <button className="quiet" onClick={() => showInSpaces(problem)}>
            See where it went in Spaces
          </button>
        )}
      </div>
    </div>
  );
}

export function Status(): ReactNode {
  const {
    held,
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
    webcam,
    isBorrowed,
  } = useApp((state) => state);
  const broken = problems.find(
    ({ severity, path, code }) => (severity === 'error' && !path) || code === 'runaway-loop',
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
      {reason && layout !== 'spaces' && <WhyEmpty problem={reason} canLeave={layout === 'result'} />}
      <div className="badges" role="status">
        {held && (
          <p>
            This project hung the tab last time, so it is paused. Mend it, then{' '}
            <button onClick={() => setPlaying(true)}>Run</button>
          </p>
        )}
        {contextLost && <p>The graphics context was lost. Recovering…</p>}
        {broken && (
          <p className="warning">
            {stalePrograms.length
              ? 'Showing the last good program'
              : `A program does not ${broken.code === 'runaway-loop' ? 'end' : 'compile'}, so it draws nothing`}
          </p>
        )}
        {!hasMesh && !isBorrowed && <p>No node that is shown has a mesh. Add one in the Scene tab.</p>}
        {(previewScale < 1 || isFullSize) && (
          <p>
            {isFullSize
              ? 'Full resolution, which may make typing lag'
              : `Slow shader: shown at ${Math.ceil(100 * previewScale - 0.01)}% resolution`}{' '}
            <button onClick={() => store.setState({ isFullSize: !isFullSize })}>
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
              <button onClick={() => showPass(main)}>Back to the picture</button>
            )}
          </p>
        )}
        {webcam === 'wanted' && (
          <p>
            This project reads the webcam. <button onClick={() => void startWebcam()}>Turn it on</button>
          </p>
        )}
        {webcam === 'on' && (
          <p>
            The webcam is on. <button onClick={stopWebcam}>Turn it off</button>
          </p>
        )}
        {temporaryCamera && (
          <p>
            Temporary view {!isBorrowed && <button onClick={() => endTemporaryCamera('keep')}>Keep</button>}{' '}
            <button onClick={() => endTemporaryCamera('reset')}>Reset</button>
          </p>
        )}
      </div>
    </>
  );
}
