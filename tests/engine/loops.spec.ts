import { centre, expect, faults, open, scripted as test } from '../browser/playground';
import { LOOPS } from '../fixtures/loops';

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

const SMALL = { canvas: { width: 9, height: 9 }, loopLimit: 50 };

const running = (loop, n) => ({
  fragment: `uniform int n;\nvoid main() { int i = 0; float x = 0.0;\n${loop}\ngl_FragColor = vec4(x / 250.0, 0, 0, 1); }`,
  uniforms: { n },
});

test('each form of loop runs up to the limit, and is reported one step later', async ({ app }) => {
  for (const loop of LOOPS) {
    expect.soft(faults(await open(app, running(loop, 50), SMALL)), loop).toEqual([]);
    expect.soft(await centre(app), loop).toEqual([51, 0, 0, 255]);
    expect
      .soft(faults(await open(app, running(loop, 51), SMALL)), loop)
      .toMatchObject([{ code: 'runaway-loop', line: 3 }]);
  }
});

test('an endless loop that the preflight does not meet is stopped in the shader that draws', async ({
  app,
}) => {
  // The preflight draws fewer pixels than the capture, and none of them is this one.
  const endless = [
    'for (;;) x++;',
    'while (true) x++;',
    'while (bool b = true) x++;',
    'do x++; while (true);',
  ];
  for (const loop of endless) {
    const program = running(`if (gl_FragCoord.xy == vec2(0.5, 511.5)) ${loop}`, 0);
    await open(app, program, { loopLimit: 50 });
    const corner = await app.evaluate(async () => [
      ...(await window.clipspace.capture({ width: 512, height: 512 })).data.slice(0, 8),
    ]);
    expect.soft(corner, loop).toEqual([51, 0, 0, 255, 0, 0, 0, 255]);
  }
});

test('a condition that is no bool gets the compiler’s own message', async ({ app }) => {
  expect(faults(await open(app, running('while (n) x++;', 1), SMALL))).toMatchObject([
    { line: 3, message: expect.stringMatching(/boolean expression/i) },
  ]);
});

test('a loop that is endless only after a discard does not hold the GPU up', async ({ app }) => {
  const program = running('if (n == 0) discard; for (; i < 9; i += n) x++;', 0);
  await open(app, program, { loopLimit: 1e9, background: [0, 1, 0, 1] });
  expect(await centre(app)).toEqual([0, 255, 0, 255]);
});
