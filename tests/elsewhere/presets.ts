import { expect } from '@playwright/test';
import { faults, report } from '../browser/playground';
import { EXERCISES, LESSONS } from '../fixtures/course';

/** Opens every preset. An exercise must start unsolved, and a lesson must draw with no fault. */
export async function expectPresetsToWork(page) {
  for (const id of [...LESSONS, ...EXERCISES]) {
    await page.evaluate((preset) => (location.hash = `preset=${preset}`), id);
    await expect
      .poll(() => page.evaluate(() => window.clipspace.project().preset), { timeout: 60_000 })
      .toBe(id);
    if (EXERCISES.includes(id))
      expect((await page.evaluate(() => window.clipspace.goal())).isSolved, id).toBe(false);
    else {
      expect(faults(await report(page)), id).toEqual([]);
      const colors = await page.evaluate(async () => {
        const { data } = await window.clipspace.capture({ width: 96, height: 96, time: 0.2 });
        return new Set(new Uint32Array(data.buffer)).size;
      });
      expect(colors, id).toBeGreaterThan(1);
    }
  }
}
