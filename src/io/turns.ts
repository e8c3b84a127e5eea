export type Turns = <T>(job: () => Promise<T>) => Promise<T>;

/** Gives a function that runs its jobs one after another, whether or not they fail. */
export function takingTurns(): Turns {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const result = last.then(job);
    // Not the result itself, which may be large and would be held until the next job.
    last = result.catch(() => undefined).then(() => undefined);
    return result;
  };
}
