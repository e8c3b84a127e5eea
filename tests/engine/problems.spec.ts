import { MISTAKES } from './mistakes';
import { expect, faults, MAIN, open, pixels, scripted as test } from '../browser/playground';

const openCase = (page, { main, ...rest }) => open(page, main, { background: undefined, ...rest });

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

test('follow-on errors are folded under their cause, with the compiler’s words', async ({ app }) => {
  const { problems } = await openCase(app, MISTAKES['old-syntax'].cases[0][0]);
  expect(problems).toMatchObject([{ code: 'old-syntax', log: expect.stringContaining('gl_FragColor') }]);
  expect(problems[0].related.length).toBeGreaterThan(0);
  await expect(app.evaluate(() => window.clipspace.fix(0, 1))).rejects.toThrow('no fix 1');
  await expect(app.evaluate(() => window.clipspace.fix(1, 0))).rejects.toThrow('no problem 1');
});

test('a mistake that a program or a node above expects is a hint', async ({ app }) => {
  const lost = { name: 'Lost', mesh: 'cube', transform: ['scale(0.0001)'] };
  for (const [program, parent] of [
    [{ expect: ['too-small'] }, {}],
    [{}, { expect: ['too-small'] }],
    [{ expect: ['w-zero'] }, {}],
  ]) {
    const { problems } = await open(
      app,
      { ...MAIN, ...program },
      { scene: [{ name: 'Parent', ...parent, children: [lost] }] },
    );
    expect(problems).toMatchObject([
      { code: 'too-small', severity: program.expect?.[0] === 'w-zero' ? 'warning' : 'hint' },
    ]);
  }
});
