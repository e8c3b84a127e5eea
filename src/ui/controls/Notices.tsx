import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { useViewer } from '../state/context';
import { useAppState } from '../state/hooks';
import './Notices.css';

function Notice({ isInDialog }: { isInDialog: boolean }): ReactNode {
  const { store } = useViewer();
  const notice = useAppState((state) => state.notice);
  const offer = useAppState((state) => state.offer);
  // A dialog hides a notice from before it opened, which would look like a warning about the dialog.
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
      <button onClick={() => store.notify(undefined)}>Dismiss</button>
    </div>
  );
}

function Progress(): ReactNode {
  const { progress } = useViewer();
  const job = useStore(progress.store, (state) => state.job);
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
