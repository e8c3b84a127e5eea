// The ways in which the app puts work off, or keeps it from overlapping. All times are in milliseconds.

export const sleep = (time: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, time));

export type SerialQueue = <T>(job: () => Promise<T>) => Promise<T>;

/** Returns a function that runs its jobs one after another, whether or not they fail. */
export function serialQueue(): SerialQueue {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const result = last.then(job);
    // The queue drops the result, which may be large and would be held until the next job.
    last = result.catch(() => undefined).then(() => undefined);
    return result;
  };
}

/**
 * Returns a function that asks for `job` to run, starting in a microtask. Runs never overlap: any number of requests
 * during a run make it run once more. A job that returns a number rests for that long before its next run.
 */
export function coalesced(job: () => unknown): () => void {
  let isRunning = false;
  let isRequested = false;
  const run = async (): Promise<void> => {
    isRunning = true;
    try {
      // One edit changes several stores, and each of them asks.
      await Promise.resolve();
      isRequested = false;
      const rest = await job();
      if (typeof rest === 'number' && rest > 0) await sleep(rest);
    } finally {
      isRunning = false;
      if (isRequested) void run();
    }
  };
  return () => {
    if (isRunning) isRequested = true;
    else void run();
  };
}

/** Calls back later, as `requestAnimationFrame` and `queueMicrotask` do. */
export type Scheduler = (callback: () => void) => unknown;

export const afterDelay =
  (time: number): Scheduler =>
  (callback) =>
    setTimeout(callback, time);

/** Returns a function that schedules `job`, unless it is scheduled already. Later requests do not put it off. */
export function batched(job: () => unknown, schedule: Scheduler): () => void {
  let isScheduled = false;
  return () => {
    if (isScheduled) return;
    isScheduled = true;
    schedule(() => {
      isScheduled = false;
      job();
    });
  };
}

export interface Debounced {
  /** Starts the wait again, for the usual delay unless another is given. */
  (delay?: number): void;
  cancel: () => void;
}

/** Returns a function that runs `job` once the requests have stopped for `usualDelay`. */
export function debounced(job: () => unknown, usualDelay: number): Debounced {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => clearTimeout(timer);
  const request = (delay: number = usualDelay): void => {
    cancel();
    timer = setTimeout(job, delay);
  };
  return Object.assign(request, { cancel });
}
