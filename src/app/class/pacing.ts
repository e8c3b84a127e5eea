/**
 * Gives a function that asks for `job` to run: at once, or else when the last run has ended and rested for as many
 * milliseconds as it gave. However often it is asked in between, it then runs once.
 */
export function paced(job: () => number | Promise<number>): () => void {
  let [isBusy, isOwed] = [false, false];
  const run = async (): Promise<void> => {
    isBusy = true;
    try {
      // One edit changes several stores.
      await Promise.resolve();
      isOwed = false;
      const rest = await job();
      if (rest) await new Promise((resolve) => setTimeout(resolve, rest));
    } finally {
      isBusy = false;
      if (isOwed) void run();
    }
  };
  return () => void (isBusy ? (isOwed = true) : run());
}
