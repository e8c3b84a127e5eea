import { LESSONS } from '../fixtures/course';
import {
  expect,
  faults,
  pixels,
  project,
  regionOf,
  report,
  scripted,
  switchToPreset,
} from '../browser/playground';

for (const id of LESSONS) {
  scripted(`the ${id} preset opens with no problem, and reads as a thumbnail`, async ({ app }) => {
    await switchToPreset(app, id);
    const { problems } = await report(app);
    const expected = JSON.stringify((await project(app)).scene);
    expect(faults({ problems })).toEqual([]);
    expect(problems.filter(({ code }) => !expected.includes(code))).toEqual([]);
    const data = await pixels(app, 48);
    expect(
      regionOf(data, 48, (r, g, b) => Math.hypot(r - data[0], g - data[1], b - data[2]) > 40).count,
    ).toBeGreaterThan(40);
  });
}
