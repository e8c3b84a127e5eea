import { centre, expect, open, scripted as test } from '../browser/playground';

test('the limit is exact, and a project can raise it', async ({ app }) => {
  test.skip(process.env.RENDERER === 'mesa', 'Mesa’s software renderer cannot count that far.');
  const counting = (n) => ({
    fragment: `void main() { float x = 0.0; for (int i = 0; i < ${n}; i++) x += 1.0; gl_FragColor = vec4(x == ${n}.0); }`,
  });
  const small = { canvas: { width: 9, height: 9 } };
  expect((await open(app, counting(100_000), small)).problems).toEqual([]);
  expect((await open(app, counting(100_001), small)).problems).toMatchObject([
    { code: 'runaway-loop', message: expect.stringContaining('100,000') },
  ]);
  expect((await app.evaluate(() => window.clipspace.fix(0, 0))).problems).toEqual([]);
  expect(await centre(app)).toEqual([255, 255, 255, 255]);
});
