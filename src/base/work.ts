/** A long job that the user can follow and stop. */
export interface Work {
  signal: AbortSignal;
  /** `share` is from 0 to 1. */
  report(label: string, share?: number): void;
}

export const CANCELLED = 'That was cancelled.';
