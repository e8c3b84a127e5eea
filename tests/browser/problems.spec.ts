import { MISTAKES } from './mistakes';
import { expect, open, pixels, scripted as test } from './playground';

const openCase = (page, { main, ...rest }) => open(page, main, { background: undefined, ...rest });
const faults = ({ problems }) => problems.filter(({ severity }) => severity !== 'hint');

for (const [code, { cases, quiet, fixed = false }] of Object.entries(MISTAKES)) {
  test(`${code} is found however it is written, and its near misses stay quiet`, async ({ app }) => {
    for (const [project, { message = /./, ...expected }] of cases) {
      const label = JSON.stringify(project);
      const { problems } = await openCase(app, project);
      const index = problems.findIndex((problem) => problem.code === code);
      expect
        .soft(problems[index] ?? problems, label)
        .toMatchObject({ code, message: expect.stringMatching(message), ...expected });
      // Only what the picture is empty for may stand before the cause.
      expect
        .soft(
          problems.slice(0, index).filter(({ emptyPass }) => emptyPass === undefined),
          label,
        )
        .toEqual([]);
      if (!fixed || index < 0) continue;
      expect.soft(faults(await app.evaluate((at) => window.clipspace.fix(at, 0), index)), label).toEqual([]);
      const bright = (await pixels(app, 48)).filter((value, i) => i % 4 < 3 && value > 80);
      expect.soft(bright.length, label).toBeGreaterThan(20);
    }
    for (const project of quiet)
      expect.soft((await openCase(app, project)).problems, JSON.stringify(project)).toEqual([]);
  });
}
