import {
  dragBetween,
  evaluate,
  expect,
  expectClose,
  isRed,
  MAIN,
  onScreen,
  open,
  pixels,
  press,
  project,
  spotIn,
  test,
  trace,
  VERTEX,
  visitPreset,
} from './playground';

const CAMERA = {
  view: 'lookAt(vec3(0, 0, 4), vec3(0), vec3(0, 1, 0))',
  projection: 'perspective(1, 1, 2, 7)',
};
const isGhost = (r, g, b) => r > 20 && r < 100 && b >= r && g >= r - 2;

const spaces = (page) => page.getByRole('application', { name: 'Spaces' });
const slide = (page, to) => page.getByRole('slider', { name: 'Move through the spaces' }).fill(String(to));
const outside = async (page, passes) => (await onScreen(page, '.spaces-host')).region(passes);
const card = async (page, name) =>
  (
    await page
      .getByRole('button', { name: `${name} coordinates` })
      .locator('.numbers span')
      .allTextContents()
  ).map(Number);

test('a trace gives what the shader did, beside what the matrices say', async ({ page }) => {
  const vertex =
    '#version 300 es\nuniform mat4 model;\nin vec4 position;\nvoid main() { gl_Position = position * model + vec4(gl_VertexID, 0, 0, 1); }';
  await open(
    page,
    { vertex },
    {
      scene: [{ name: 'Q', mesh: 'quad', transform: ['translate(2, 0)'] }],
      camera: { view: 'mat4(1)', projection: 'mat4(1)' },
      start: { view: 'both', node: 'Q', vertex: 2 },
    },
  );
  expect(await trace(page, 'Q', 2, { width: 80, height: 80 })).toMatchObject({
    clip: [3, 1, 0, 1],
    shader: [3, 1, 0, 4],
    ndc: [0.75, 0.25, 0],
    pixel: [70, 50, 0.5],
  });
  await expect.poll(() => card(page, 'Clip')).toEqual([3, 1, 0, 1, 3, 1, 0, 4]);
  await press(page, 'Show the divide by w');
  await expect(page.getByText('x / w = 3.00 / 4.00 = 0.75')).toBeVisible();
  await press(page, 'Show the model');
  await expect(page.getByRole('group', { name: 'model of the vertex' }).locator('span').nth(3)).toHaveText(
    '2.00',
  );
});

test('the Spaces view shows a mesh where its shader puts it, as a ghost when that is clipped', async ({
  page,
}) => {
  const vertex = VERTEX.replace('* vertex', '* (vertex + vec4(0, lift, 0, 0))').replace(
    'attribute',
    'uniform float lift;\nattribute',
  );
  await open(
    page,
    { ...MAIN, vertex, uniforms: { tint: [1, 0, 0], lift: 0 } },
    { camera: CAMERA, start: { view: 'spaces' } },
  );
  await expect.poll(async () => (await outside(page, isRed)).count).toBeGreaterThan(500);
  const [inside, rim] = [await outside(page, isRed), await outside(page, isGhost)];
  expect(rim.count).toBeLessThan(inside.count / 10);
  await page.getByRole('spinbutton', { name: 'lift value' }).fill('3.2');
  await expect.poll(async () => (await outside(page, isRed)).count).toBe(0);
  const ghost = await outside(page, isGhost);
  expect(ghost.count).toBeGreaterThan(500);
  expect(ghost.box[3]).toBeLessThan(inside.box[1]);
});

test('what is behind the eye shows up to clip space, and does not wrap round in NDC', async ({ page }) => {
  await open(page, MAIN, {
    scene: [{ name: 'Behind', mesh: 'cube', transform: ['translate(0, 0, 22.1)', 'scale(36)'] }],
    camera: CAMERA,
    start: { view: 'spaces', space: 'clip' },
  });
  await expect.poll(async () => (await outside(page, isGhost)).count).toBeGreaterThan(500);
  await slide(page, 4);
  // Wrapped geometry would show only from some sides, so the view goes all the way round.
  for (let side = 0; side < 4; side++) {
    await dragBetween(page, await spotIn(spaces(page), 0.02, 0.3), await spotIn(spaces(page), 0.48, 0.3));
    await expect.poll(async () => (await outside(page, (r, g, b) => r + g + b > 60)).count).toBe(0);
  }
});

test('its orbit is its own, and dragging a plane edits the projection', async ({ page }) => {
  await open(page, MAIN, { camera: CAMERA, start: { view: 'spaces' } });
  const label = (plane) => page.locator(`[data-handle="${plane} plane"] text`);
  const still = await spotIn(label('Far'));
  await dragBetween(page, await spotIn(spaces(page), 0.05, 0.5), await spotIn(spaces(page), 0.1, 0.5));
  await expect.poll(() => spotIn(label('Far'))).not.toEqual(still);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  const [[x, y], [farX, farY]] = [await spotIn(label('Near')), await spotIn(label('Far'))];
  await dragBetween(page, [x, y], [(x + farX) / 2, y]);
  await dragBetween(page, [farX, farY], [farX - 30, farY]);
  const [near, far] = (await project(page)).camera.projection
    .match(/^perspective\(1, 1, (.*), (.*)\)$/)
    .slice(1)
    .map(Number);
  expect(near).toBeGreaterThan(3);
  expect(far).toBeGreaterThan(7.2);
});

test('a click picks the nearest vertex, which the strip and the depth plot then follow', async ({ page }) => {
  await open(page, MAIN, {
    scene: [{ name: 'Q', mesh: 'quad' }],
    camera: CAMERA,
    start: { view: 'spaces', space: 'screen' },
  });
  await expect.poll(async () => (await outside(page, isRed)).count).toBeGreaterThan(500);
  const [{ box }, [left, top]] = [await outside(page, isRed), await spotIn(spaces(page), 0, 0)];
  await page.mouse.click(left + box[2] - 15, top + box[1] + 20);
  await expect.poll(() => card(page, 'Eye')).toEqual([1, 1, -4, 1]);
  // z = (f + n) / (f − n) − 2fn / ((f − n) d).
  await expect(page.getByRole('img', { name: 'Depth plot: z 0.4 at distance 4' })).toBeVisible();
});

test('a singular projection is named, and the view still shows clip space', async ({ page }) => {
  await open(page, MAIN, {
    camera: { view: 'mat4(1)', projection: 'scale(1, 1, 0)' },
    start: { view: 'spaces' },
  });
  await expect(page.getByText('projection is singular')).toBeVisible();
  await expect.poll(async () => (await outside(page, isRed)).count).toBeGreaterThan(500);
});

test('the pivot stays, and the frames lie where the lesson says', async ({ page }) => {
  await visitPreset(page, 'pivot-rotation');
  expectClose(await evaluate(page, '(model * vec4(500, 250, 0, 1)).xy', 'Letter'), [500, 250]);
  expectClose(await evaluate(page, '(model * vec4(600, 250, 0, 1)).xy', 'Letter'), [
    500 + 100 * Math.SQRT1_2,
    250 - 100 * Math.SQRT1_2,
  ]);
  await visitPreset(page, 'frames');
  const [c, s] = [Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)];
  expectClose(await evaluate(page, 'affine2d(world("L2"))'), [
    1.5 * c,
    -1.5 * s,
    0,
    1.5 * s,
    1.5 * c,
    0,
    300 + 260 * c + 180 * s,
    180 + 260 * s - 180 * c,
    1,
  ]);
});

test('the squish sends the near plane to +1, and the middle toward the far plane', async ({ page }) => {
  await visitPreset(page, 'squish');
  const depth = (z) =>
    evaluate(page, `(projection * vec4(0, 0, ${z}, 1)).z / (projection * vec4(0, 0, ${z}, 1)).w`);
  expectClose([await depth('n'), await depth('f')], [1, -1]);
  expect(await depth('(n + f) / 2')).toBeLessThan(0);
  const { clip, shader } = await trace(page, 'Right row/Post 2', 0, { width: 99, height: 99 });
  expectClose(shader, clip);
});

test('the two halves of vulkan-clip are one picture from different numbers', async ({ page }) => {
  await visitPreset(page, 'vulkan-clip');
  const data = await pixels(page, 128, 64);
  const half = (side) => data.filter((_, i) => (i >> 8) % 2 === side);
  expect(new Set(half(0)).size).toBeGreaterThan(50);
  expect(half(1)).toEqual(half(0));
  const [gl, vulkan] = await Promise.all(
    ['OpenGL', 'Vulkan'].map((pass) => trace(page, 'Letter', 3, { width: 128, height: 64, pass })),
  );
  expectClose(vulkan.ndc, [gl.ndc[0], -gl.ndc[1], (gl.ndc[2] + 1) / 2]);
  expectClose(vulkan.pixel, [gl.pixel[0] + 64, ...gl.pixel.slice(1)]);
});
