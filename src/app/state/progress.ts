import { createStore } from 'zustand/vanilla';
import { CANCELLED, type Work } from '../../base/work';
import { failure, type Outcome } from '../../project/outcome';
import type { ReadOnlyStore } from './read-only-store';

interface ProgressState {
  job?: { label: string; share: number | undefined; cancel: () => void };
}

/** The long job that is running. It is kept apart from the main store, where every change asks for a frame. */
export class Progress {
  private readonly state = createStore<ProgressState>(() => ({}));
  readonly store: ReadOnlyStore<ProgressState> = this.state;

  /** Runs a job that shows its progress from its first report on, and that the user can cancel. */
  async run<T>(job: (work: Work) => Promise<Outcome<T>>): Promise<Outcome<T>> {
    const stop = new AbortController();
    const cancel = (): void => stop.abort();
    try {
      const outcome = await job({
        signal: stop.signal,
        report: (label, share) => this.state.setState({ job: { label, share, cancel } }),
      });
      return stop.signal.aborted ? failure(CANCELLED) : outcome;
    } finally {
      if (this.state.getState().job?.cancel === cancel) this.state.setState({ job: undefined });
    }
  }
}
