import type { ReactNode } from 'react';
import { endTemporaryCamera } from '../../app/camera-control';
import { setPlaying } from '../../app/clock';
import { useApp } from '../hooks';

export function Status(): ReactNode {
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
