import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { progressStore } from '../../app/state/progress';
import { notify } from '../../app/state/store';
import { useApp } from '../hooks';

function Notice(): ReactNode {
  const notice = useApp((state) => state.notice);
  const offer = useApp((state) => state.offer);
  if (!notice) return null;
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

export function Notices(): ReactNode {
  return (
    <div className="notices">
      <Notice />
      <Progress />
    </div>
  );
}
