import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { progressStore } from '../../app/state/progress';
import { notify } from '../../app/state/store';
import { useApp } from '../hooks';

function Notice({ isInDialog }: { isInDialog: boolean }): ReactNode {
  const notice = useApp((state) => state.notice);
  const offer = useApp((state) => state.offer);
  // One from before a dialog opened would read as a warning about that.
  const [earlier, setEarlier] = useState(isInDialog ? notice : undefined);
  if (earlier !== undefined && notice !== earlier) setEarlier(undefined);
  if (!notice || notice === earlier) return null;
  return (
    <div className="notice row" role="alert">
      <span className="name">{notice}</span>
      {offer && (
        <button className="primary" onClick={offer.run}>
          {offer.label}
        </button>
      )}
      <button onClick={() => notify(undefined)}>Dismiss</button>
    </div>
  );
}

function Progress(): ReactNode {
  const job = useStore(progressStore, (state) => state.job);
  if (!job) return null;
  return (
    <div className="notice progress row" role="status">
      <span className="name">{job.label}</span>
      <progress aria-label={job.label} value={job.share} />
      <button onClick={job.cancel}>Cancel</button>
    </div>
  );
}

export function Notices({ isInDialog = false }: { isInDialog?: boolean }): ReactNode {
  return (
    <div className="notices">
      <Notice isInDialog={isInDialog} />
      <Progress />
    </div>
  );
}
