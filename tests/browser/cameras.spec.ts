import {
  choose,
  dragBetween,
  evaluate,
  expect,
  expectClose,
  isRed,
  MAIN,
  open,
  pixels,
  press,
  project,
  regionOf,
  spotIn,
  test,
  trace,
  visitPreset,
} from './playground';
import { quad, GL } from '../fixtures/cameras';

test('the Camera tab converts conventions and switches projections without moving the subject', async ({
  page,
}) => {
  await open(page, MAIN, {
    scene: [quad('Q', [1, 0, 0], 'translate(1, 1)')],
    camera: { view: 'lookAt(vec3(0, 0, 4), vec3(0), vec3(0, 1, 0))', projection: GL },
  });
  const where = async () => regionOf(await pixels(page, 80), 80, isRed).box;
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'Convention', 'Vulkan');
  await press(page, 'ortho');
  expect((await project(page)).camera).toMatchObject({
    projection: expect.stringMatching(/^vulkanFromGl\(\) \* ortho/),
    clip: { depth: '0..1', y: 'down' },
  });
  expect(await where()).toEqual([40, 20, 60, 40]);
  await choose(page, 'y points', 'up');
  expect(await where()).toEqual([40, 40, 60, 60]);
  await press(page, 'perspective');
  await page.getByRole('spinbutton', { name: 'view eye z' }).fill('8');
  expect(await where()).toEqual([40, 40, 50, 50]);
});

test('the eye becomes a node with the same picture, and then follows it', async ({ page }) => {
  await open(page, MAIN);
  const before = await evaluate(page, 'view');
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'Eye:', 'A new node');
  expect((await project(page)).camera.view).toBe('inverse(world("Eye"))');
  expectClose(await evaluate(page, 'view'), before);
  await page.getByRole('tab', { name: 'Scene' }).click();
  await page.getByRole('treeitem', { name: 'Eye' }).click();
  await page.getByRole('spinbutton', { name: 'Eye step 1 y' }).fill('7');
  expectClose(await evaluate(page, 'eye'), [2, 7, 3]);
});

test('Frame all and Frame selection bring what is off screen into the picture', async ({ page }) => {
  await open(page, MAIN, {
    scene: [
      quad('Red', [1, 0, 0], 'translate(300, 0)', 'scale(9)'),
      quad('Green', [0, 1, 0], 'translate(330, 0)', 'scale(9)'),
    ],
    start: { node: 'Red' },
  });
  const counts = async () => [
    regionOf(await pixels(page), 64, isRed).count,
    regionOf(await pixels(page), 64, (_, g) => g > 127).count,
  ];
  expect(await counts()).toEqual([0, 0]);
  await press(page, 'Frame all');
  const [red, green] = await counts();
  expect(Math.min(red, green)).toBeGreaterThan(100);
  await page.getByRole('application').press('f');
  expect((await counts())[0]).toBeGreaterThan(3 * red);
});

test('the pixel camera has y down, and a fixed canvas is letterboxed in a shot and in a trace', async ({
  page,
}) => {
  await open(
    page,
    { ...MAIN, state: { cull: 'back' } },
    { scene: [{ ...quad('R', [1, 0, 0], 'translate(70, 140)', 'scale(350, 70)'), mesh: 'rect' }] },
  );
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'Start from', '2D pixels');
  await page.getByLabel('Fixed canvas size').check();
  expect(await evaluate(page, 'resolution')).toEqual([700, 700]);
  expect(regionOf(await pixels(page, 200, 100), 200, isRed).box).toEqual([60, 20, 110, 30]);
  expectClose((await trace(page, 'R', 0, { width: 200, height: 100 })).pixel, [60, 80, 0.5]);
});

test('a view added side by side is orbited by itself, and gives its room back when deleted', async ({
  page,
}) => {
  await open(page, MAIN);
  const before = await pixels(page);
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'View: + Add', 'side by side');
  const picture = page.getByRole('application');
  await dragBetween(page, await spotIn(picture, 0.7, 0.1), await spotIn(picture, 0.9, 0.1));
  const { camera, passes } = await project(page);
  expect(passes[1].camera.view).not.toBe(camera.view);
  await page.getByRole('tab', { name: 'Passes' }).click();
  await press(page, 'Delete the pass');
  expect(await pixels(page)).toEqual(before);
});

test('the eye is dragged in a minimap: as a node in the preset, and as a lookAt in a new one', async ({
  page,
}) => {
  const dragEye = async () => {
    const [before, [x, y]] = [
      await evaluate(page, 'eye'),
      await spotIn(page.locator('[data-handle^="Eye of"]')),
    ];
    await dragBetween(page, [x, y], [x - 15, y - 15]);
    const [dx, dy, dz] = (await evaluate(page, 'eye')).map((coordinate, i) => coordinate - before[i]);
    expect(dx).toBeLessThan(-0.1);
    expectClose([dy, dz], [0, dx], 1);
    await expect
      .poll(() => spotIn(page.locator('[data-handle^="Eye of"]')))
      .toEqual([x - 15, y - 15].map((at) => expect.closeTo(at, -0.5)));
  };
  await visitPreset(page, 'minimap');
  await dragEye();
  await open(page, MAIN);
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'View: + Add', 'minimap');
  await dragEye();
});
