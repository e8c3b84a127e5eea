import { useEffect, useRef, type ReactNode } from 'react';
import { endTemporaryCamera } from '../../app/camera-control';
import { setPlaying } from '../../app/clock';
import { canvasHost } from '../../app/surface';
import { useApp } from '../hooks';
import { listenForGestures } from './gestures';
import { TimeBar } from './TimeBar';

function Status(): ReactNode {
  const { held, contextLost, stalePrograms, problems, temporaryCamera } = useApp((state) => state);
  const isBroken = problems.some(({ severity, path }) => severity === 'error' && !path);
  return (
    <div className="badges" role="status">
      {held && (
        <p>
          This project hung the tab last time, so it is paused. Mend it, then{' '}
          <button onClick={() => setPlaying(true)}>Run</button>
        </p>
      )}
      {contextLost && <p>The graphics context was lost. Recovering…</p>}
      {isBroken && (
        <p className="warning">
          {stalePrograms.length
            ? 'Showing the last good program'
            : 'A program does not compile, so it draws nothing'}
        </p>
      )}
      {temporaryCamera && (
        <p>
          Temporary view <button onClick={() => endTemporaryCamera('keep')}>Keep</button>{' '}
          <button onClick={() => endTemporaryCamera('reset')}>Reset</button>
        </p>
      )}
    </div>
  );
}

export function Picture(): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const listening = new AbortController();
    frame.current?.append(canvasHost);
    if (frame.current) listenForGestures(frame.current, listening.signal);
    return () => listening.abort();
  }, []);
  return (
    <div className="column picture">
      <div className="bar hint">
        <b className="name">Result</b>
        <small>Drag to orbit, Shift-drag to pan, scroll to zoom</small>
      </div>
      <div
        className="viewport"
        ref={frame}
        tabIndex={0}
        role="application"
        aria-label="Result. Arrow keys orbit, with Shift they pan, and plus and minus zoom."
      />
      <Status />
      <TimeBar />
    </div>
  );
}
