import {
  centre,
  choose,
  dropFiles,
  expect,
  faults,
  isRed,
  MAIN,
  onScreen,
  open,
  pixels,
  press,
  project,
  quarters,
  regionOf,
  reopen,
  report,
  test,
  textAfter,
  typeShader,
  visitPreset,
} from './playground';
import { shader, reads, quad, SCREEN, openPasses } from '../fixtures/passes';

const COUNTING = {
  main: reads(shader('color = texture(a, vUv) / 255.0;'), { a: 'Count' }),
  Count: reads(
    shader(
      'color = frame == 0 ? vec4(100.0, 0.0, 0.0, -7.5) : texture(a, vUv) + vec4(1.0, float(frame == int(texture(a, vUv).r) - 99), 0.0, 0.0);',
    ),
    { a: 'Count' },
  ),
};

test('mistakes are found in a texture’s pass, and black data is none', async ({ page }) => {
  const copy = reads(shader('color = texture(a, vUv);'), { a: 'Scene' });
  const passes = [
    { name: 'Scene', target: {} },
    { ...SCREEN, program: 'copy' },
  ];
  const behind = await openPasses(page, { main: MAIN, copy }, passes, {
    scene: [{ name: 'Lost', mesh: 'cube', transform: ['translate(8, 6, 12)'] }],
  });
  expect(faults(behind)).toMatchObject([{ code: 'behind-camera', node: 'Lost', emptyPass: 0 }]);
  await expect(page.getByRole('group', { name: 'Why the picture is empty' })).toBeVisible();
  expect(faults(await page.evaluate(() => window.clipspace.fix(0, 0)))).toEqual([]);
  expect(regionOf(await pixels(page), 64, isRed).count).toBeGreaterThan(50);
  const withData = (body) =>
    openPasses(
      page,
      { Scene: shader(body), main: reads(shader('color = texture(a, vUv) + 0.5;'), { a: 'Scene' }) },
      [quad('Scene'), SCREEN],
    );
  expect(faults(await withData('color = vec4(-0.1 * vUv, 0.0, 0.0);'))).toEqual([]);
  expect(faults(await withData('color = vec4(sqrt(-1.0 - vUv.x));')).slice(0, 2)).toMatchObject(
    ['undefined-result', 'not-a-number'].map((code) => ({ code, program: 'Scene', line: 5 })),
  );
  expect(faults(await withData('color = vec4(0); while (vUv.x > -1.0) color += 1.0;'))[0]).toMatchObject({
    code: 'runaway-loop',
    program: 'Scene',
  });
});

test('on the screen, feedback sees every frame from 0, forward and back', async ({ page }) => {
  await openPasses(page, COUNTING, [quad('Count'), SCREEN], { canvas: { width: 8, height: 8 } });
  const shows = (frames) => async () =>
    (await onScreen(page, '.canvas-host')).region(
      (r, g) => Math.abs(r - 100 - frames) < 2 && Math.abs(g - frames) < 2,
    ).count;
  await press(page, 'Pause');
  for (const [time, frames] of [
    ['1.005', 60],
    ['0.505', 30],
  ]) {
    await page.getByRole('spinbutton', { name: 'Time value' }).fill(time);
    await expect.poll(shows(frames)).toBeGreaterThan(10_000);
  }
});

test('a filter is added, edited, looked into, renamed, reordered and deleted', async ({ page }) => {
  await open(page, MAIN, { start: { panel: 'passes', overlays: [] } });
  await choose(page, 'Pass: + Add', 'filter');
  // It starts by making the right half grey.
  expect(await centre(page)).toEqual([77, 77, 77, 255].map((x) => expect.closeTo(x, -0.5)));
  await typeShader(
    page,
    'Fragment',
    'uniform sampler2D tex; varying vec2 uv; void main() { gl_FragColor = texture2D(tex, uv).bgra; }',
  );
  expect(await centre(page)).toEqual([0, 0, 255, 255]);
  const middleOf = (name) => () =>
    page
      .getByRole('img', { name: `What ${name} draws` })
      .evaluate((canvas) => [
        ...canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data,
      ]);
  await expect.poll(middleOf('Scene')).toEqual([255, 0, 0, 255]);
  await expect.poll(middleOf('Filter')).toEqual([0, 0, 255, 255]);
  await page.getByRole('img', { name: 'What Scene draws' }).click();
  await expect
    .poll(async () => (await onScreen(page, '.canvas-host')).region(isRed).count)
    .toBeGreaterThan(10_000);
  await page.getByRole('application').click({ modifiers: ['Alt'] });
  await expect
    .poll(() =>
      textAfter(
        page.getByRole('region', { name: 'Fragment shader' }).locator('.view-line', { hasText: '}' }).last(),
      ),
    )
    .toMatch(/^1\s0\s0\s1/);
  await page.getByRole('textbox', { name: 'Name of Scene' }).fill('Drawing');
  await page.keyboard.press('Enter');
  await press(page, 'Draw it later');
  expect((await project(page)).passes.map(({ name }) => name)).toEqual(['Filter', 'Drawing']);
  await press(page, 'Undo');
  await page.getByRole('img', { name: 'What Filter draws' }).click();
  await press(page, 'Delete the pass');
  expect([await centre(page), faults(await report(page))]).toEqual([[255, 0, 0, 255], []]);
});

test('a filter that is dropped on a scene is applied to it, and a buffer is added to a Shadertoy shader', async ({
  page,
}) => {
  await open(page, MAIN);
  const filter =
    'uniform sampler2D texture; uniform vec2 texOffset; varying vec4 vertTexCoord;\nvoid main() { gl_FragColor = texture2D(texture, vertTexCoord.st + texOffset).grba; }';
  await dropFiles(page.getByRole('application'), { 'swap.glsl': filter });
  await press(page, 'Apply it to the scene');
  expect([await centre(page), faults(await report(page))]).toEqual([[0, 255, 0, 255], []]);
  await open(
    page,
    { fragment: 'void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, vec2(0.8, 0.5)); }' },
    { canvas: { width: 64, height: 64 } },
  );
  await choose(page, 'Add a program or a file', 'buffer');
  // The buffer's brush starts there, and has moved on a second later.
  expect([await quarters(page), await quarters(page, 1)]).toEqual(['rgb rgb rgb rgb', '- - - -']);
});

test('the shadow falls away from the light, and the trail grows from frame to frame', async ({ page }) => {
  await visitPreset(page, 'shadow-map');
  const lesson = await project(page);
  const shadowMiddle = async (sun) => {
    const variables = { ...lesson.variables, sun: { value: sun } };
    const camera = { view: 'rotateX(PI / 2)', projection: 'ortho(-2, 2, -2, 2, -5, 5)' };
    await reopen(page, {
      ...lesson,
      variables,
      camera,
      scene: lesson.scene.slice(0, 2),
      canvas: { width: 64, height: 64 },
    });
    const [left, , right] = regionOf(await pixels(page), 64, (r, g, b) => b > r && b > 50 && b < 75).box;
    return (left + right) / 2;
  };
  // The knot is 1.1 above the floor and the light 0.85 radians up, and a unit is 16 pixels.
  const shift = (16 * 1.1) / Math.tan(0.85);
  expect(Math.abs((await shadowMiddle(Math.PI / 2)) - (32 - shift))).toBeLessThan(5);
  expect(Math.abs((await shadowMiddle(-Math.PI / 2)) - (32 + shift))).toBeLessThan(5);
  await visitPreset(page, 'feedback');
  await press(page, 'Pause');
  const lit = async (time) =>
    regionOf(
      await page.evaluate(async (shot) => [...(await window.clipspace.capture(shot)).data], {
        width: 48,
        height: 48,
        time,
      }),
      48,
      (r, g, b) => r + g + b > 60,
    ).count;
  expect(await lit(0.5)).toBeGreaterThan(1.5 * (await lit(0)));
});
