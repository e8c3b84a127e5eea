import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { lazy } from '../../src/base/lazy';
import { afterDelay, batched, coalesced, debounced, serialQueue, sleep } from '../../src/base/scheduling';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

/** Calls `request` at each of these times, and returns the times at which the job started. */
async function startsOf(wrap, times, job = () => undefined) {
  const [origin, starts] = [Date.now(), []];
  const request = wrap(() => (starts.push(Date.now() - origin), job()));
  for (const time of times) setTimeout(() => request(), time);
  await vi.runAllTimersAsync();
  return starts;
}

test('a serial queue runs its jobs in order and one at a time, also after one fails', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(50), fc.boolean())), async (jobs) => {
      const [queue, log] = [serialQueue(), []];
      const results = Promise.allSettled(
        jobs.map(([time, fails], i) =>
          queue(async () => {
            log.push(i);
            await sleep(time);
            log.push(i);
            if (fails) throw new Error('Planted');
          }),
        ),
      );
      await vi.runAllTimersAsync();
      expect(log).toEqual(jobs.flatMap((_, i) => [i, i]));
      expect((await results).map(({ status }) => status === 'rejected')).toEqual(
        jobs.map(([, fails]) => fails),
      );
    }),
  ));

test('requests during a coalesced job make it run once more, after its rest', async () => {
  expect(await startsOf(coalesced, [0, 1, 2, 3, 50], () => sleep(10))).toEqual([0, 10, 50]);
  expect(await startsOf(coalesced, [0, 1, 2], () => 30)).toEqual([0, 30]);
});

test('later requests put a debounced job off, and not a batched one', async () => {
  expect(await startsOf((job) => debounced(job, 10), [0, 4, 8, 30])).toEqual([18, 40]);
  expect(await startsOf((job) => batched(job, afterDelay(10)), [0, 4, 8, 30])).toEqual([10, 40]);
});

test('a debounced job can be cancelled, or given another delay', async () => {
  const job = vi.fn();
  const request = debounced(job, 10);
  request();
  request.cancel();
  await vi.advanceTimersByTimeAsync(20);
  request(100);
  await vi.advanceTimersByTimeAsync(99);
  expect(job).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(job).toHaveBeenCalledOnce();
});

test('a lazy value is loaded once, but a failed load is tried again', async () => {
  const load = vi
    .fn()
    .mockRejectedValueOnce(new Error('Offline'))
    .mockImplementation(async () => ({}));
  const get = lazy(load);
  await expect(get()).rejects.toThrow('Offline');
  expect(await get()).toBe(await get());
  expect(load).toHaveBeenCalledTimes(2);
});
