import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { progressStore } from '../../app/progress';

export function Progress(): ReactNode {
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
