import { readFileSync } from 'node:fs';
import { expect, scripted as test } from '../browser/playground';

const CASES = JSON.parse(readFileSync(new URL('../fixtures/wrong-pictures.json', import.meta.url), 'utf8'));

const problemsOf = async (app, project) =>
  (await app.evaluate((value) => window.clipspace.open(value), project)).problems;

for (const { id, code, broken, mended } of CASES) {
  test(`${id} is named first as ${code}, and its twin is quiet`, async ({ app }) => {
    const [first] = await problemsOf(app, broken);
    expect(first).toMatchObject({ code });
    if (first.fixes.length) {
      const { problems } = await app.evaluate(() => window.clipspace.fix(0, 0));
      expect(problems.filter(({ severity, code: other }) => other === code || severity === 'error')).toEqual(
        [],
      );
    }
    expect(await problemsOf(app, mended)).toEqual([]);
  });
}
