import { createStore, type StoreApi } from 'zustand/vanilla';
import { CANCELLED, type Work } from '../../base/work';
import { failure, type Outcome } from '../../project/outcome';

/** Runs a job that shows its progress from its first report on, and that the user can cancel. */
export async function withProgress<T>(job: (work: Work) => Promise<Outcome<T>>): Promise<Outcome<T>> {
  const stop = new AbortController();
  const cancel = (): void => stop.abort();
  try {
    const outcome = await job({
      signal: stop.signal,
      report: (label, share) => progressStore.setState({ job: { label, share, cancel } }),
    });
    return stop.signal.aborted ? failure(CANCELLED) : outcome;
  } finally {
    if (progressStore.getState().job?.cancel === cancel) progressStore.setState({ job: undefined });
  }
}

interface Progress {
  job?: { label: string; share: number | undefined; cancel: () => void };
}

/** Kept apart from the main store, where every change asks for a frame. */
export const progressStore: StoreApi<Progress> = createStore<Progress>(() => ({}));
