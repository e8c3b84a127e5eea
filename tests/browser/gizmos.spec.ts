import {
  choose,
  dragBetween,
  expect,
  isRed,
  MAIN,
  onScreen,
  open,
  pixels,
  press,
  project,
  regionOf,
  spotIn,
  test,
  VERTEX,
} from './playground';

const PIXELS = { view: 'mat4(1)', projection: 'ortho(0, resolution.x, resolution.y, 0, -1000, 1000)' };

/** Opens a 200 × 200 canvas with Box selected. Gives the way from its pixels to the page's. */
async function stage(page, gizmo, node, rest = {}) {
  await open(page, MAIN, {
    scene: [{ name: 'Box', mesh: 'rect', ...node }],
    camera: PIXELS,
    canvas: { width: 200, height: 200 },
    start: { node: 'Box', gizmo },
    ...rest,
  });
  await page.locator('[data-handle]').first().waitFor({ state: 'attached' });
  const { x, y, width, height } = await page.getByRole('application').boundingBox();
  const zoom = Math.min(width, height) / 200;
  return {
    zoom,
    at: (across, down) => [x + width / 2 + zoom * (across - 100), y + height / 2 + zoom * (down - 100)],
  };
}

async function expectBox(page, expected) {
  expect(regionOf(await pixels(page, 200), 200, isRed).box).toEqual(
    expected.map((edge) => expect.closeTo(edge, -0.5)),
  );
}

const stepsOf = async (page) => (await project(page)).scene[0].transform;
const handle = (page, label) => page.locator(`[data-handle="${label}"] path`).first();

test('the move gizmo edits translate along one axis or freely, one undo step for each drag', async ({
  page,
}) => {
  const { at } = await stage(page, 'move', { transform: ['translate(50, 60)', 'scale(40, 20)'] });
  await dragBetween(page, at(70, 60), at(100, 90));
  await expectBox(page, [80, 60, 120, 80]);
  await expect
    .poll(() => spotIn(handle(page, 'Move freely')))
    .toEqual(at(80, 60).map((x) => expect.closeTo(x, -0.5)));
  await dragBetween(page, at(80, 60), at(30, 150));
  await expectBox(page, [30, 150, 70, 170]);
  expect(await stepsOf(page)).toEqual([
    expect.stringMatching(/^translate\([\d.]+, [\d.]+\)$/),
    'scale(40, 20)',
  ]);
  await press(page, 'Undo');
  await expectBox(page, [80, 60, 120, 80]);
});

test('the move gizmo works in a turned and scaled parent, and adds the step that is missing', async ({
  page,
}) => {
  const scene = [
    {
      name: 'Parent',
      transform: ['translate(100, 50)', 'rotateZ(PI / 2)', 'scale(20)'],
      children: [{ name: 'Box', mesh: 'rect' }],
    },
  ];
  const { at } = await stage(page, 'move', {}, { scene });
  await dragBetween(page, at(100, 70), at(130, 130));
  await expectBox(page, [80, 110, 100, 130]);
  expect((await project(page)).scene[0].children[0].transform).toEqual([
    expect.stringMatching(/^translate\((3|2\.9\d|3\.0\d), 0, 0\)$/),
  ]);
});

test('in perspective, a node dragged along z stays under the pointer', async ({ page }) => {
  // Seen from +x at distance 5 with a 90° view, z runs to the left at 20 pixels a unit.
  const camera = {
    view: 'lookAt(vec3(5, 0, 0), vec3(0), vec3(0, 1, 0))',
    projection: 'perspective(PI / 2, 1, 1, 20)',
  };
  const { at } = await stage(
    page,
    'move',
    { mesh: 'quad', transform: ['translate(0, 0)', 'rotateY(PI / 2)'] },
    { camera },
  );
  await dragBetween(page, at(80, 100), at(40, 120));
  await expectBox(page, [40, 80, 80, 120]);
});

test('the rotate gizmo turns about the pivot, by moving the slider that the step names', async ({ page }) => {
  const transform = ['translate(100, 100)', 'rotateZ(beta)', 'translate(20, 0)', 'scale(60, 10)'];
  const { at, zoom } = await stage(page, 'rotate', { transform }, { variables: { beta: { value: 0 } } });
  const radius = 76 / zoom;
  await dragBetween(page, at(100 + radius, 100), at(100, 100 + radius));
  await expectBox(page, [90, 120, 100, 180]);
  expect(await project(page)).toMatchObject({
    variables: { beta: { value: expect.closeTo(Math.PI / 2, 1) } },
    scene: [{ transform }],
  });
});

test('a ring that is seen edge on still turns, and gets a step before the scale', async ({ page }) => {
  const camera = { view: 'translate(0, 0, -50)', projection: 'frustum(-0.1, 0.1, -0.1, 0.1, 1, 99)' };
  const { at } = await stage(page, 'rotate', { mesh: 'quad', transform: ['scale(2)'] }, { camera });
  const [x, y] = at(100, 100);
  // The ring's radius is 76 pixels, so this many along it make 60°, which halves the height.
  await dragBetween(page, [x, y - 40], [x, y - 40 + (76 * Math.PI) / 3]);
  expect(await stepsOf(page)).toEqual([
    expect.stringMatching(/^rotateX\(radians\((5[789]|6[01])\)\)$/),
    'scale(2)',
  ]);
  const { box } = regionOf(await pixels(page, 200), 200, isRed);
  expect(box[3] - box[1]).toBeCloseTo(42, -0.8);
});

test('the scale gizmo stretches one axis, or all', async ({ page }) => {
  const { at, zoom } = await stage(page, 'scale', { transform: ['translate(50, 60)', 'scale(20)'] });
  const arm = 76 / zoom;
  await dragBetween(page, at(50 + arm, 60), at(50 + 3 * arm, 70));
  await expectBox(page, [50, 60, 110, 80]);
  await dragBetween(page, at(50, 60), at(50 + arm, 60));
  await expectBox(page, [50, 60, 170, 100]);
});

test('a click selects what the shader really drew in front, shows its shaders, and a click on nothing lets go', async ({
  page,
}) => {
  const shifted = { ...MAIN, vertex: VERTEX.replace('* vertex', '* (vertex + vec4(2, 0, 0, 0))') };
  const scene = [
    { name: 'Box', mesh: 'rect', transform: ['translate(10, 10)', 'scale(180, 60)'] },
    { name: 'Shifted', mesh: 'rect', program: 'shifted', transform: ['translate(20, 20, 5)', 'scale(40)'] },
  ];
  const { at } = await stage(page, 'move', {}, { scene, programs: { main: MAIN, shifted } });
  await page.getByRole('tab', { name: 'Scene' }).click();
  const selected = page.getByRole('treeitem', { selected: true });
  await page.mouse.click(...at(120, 40));
  await expect(selected).toHaveText('Shifted');
  await expect(page.getByRole('region', { name: 'Vertex shader' })).toContainText('vec4(2,');
  await page.mouse.click(...at(50, 50));
  await expect(selected).toHaveText('Box');
  await page.mouse.click(...at(100, 150));
  await expect(selected).toHaveCount(0);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('the grid, normals and axes show on the screen, and never in a capture', async ({ page }) => {
  await open(page, MAIN);
  const plain = await pixels(page);
  const count = async (passes) => (await onScreen(page, '.canvas-host')).region(passes).count;
  const [isGrey, isCyan] = [
    (r, g, b) => r > 8 && r < 70 && g > r && b > g && b < 70,
    (r, g, b) => b > 150 && g > 120 && r < 110,
  ];
  expect([await count(isGrey), await count(isCyan)]).toEqual([0, 0]);
  for (const overlay of ['Grid', 'Normals', 'Axes of every frame']) await choose(page, 'Overlays', overlay);
  await expect.poll(() => count(isGrey)).toBeGreaterThan(1000);
  await expect.poll(() => count(isCyan)).toBeGreaterThan(30);
  // The cube's axes lie on the world's, and a letter is printed once in a place.
  await expect(page.locator('.marks text')).toHaveText(['x', 'y', 'z', 'Cube']);
  await expect(page.locator('.marks .bold')).toHaveCount(6);
  expect(await pixels(page)).toEqual(plain);
});

test('playing shows each reading’s stages with ghosts, and leaves the project alone', async ({ page }) => {
  await stage(page, 'move', {
    transform: ['translate(150, 50)', 'rotateZ(PI / 2)', 'translate(60, 20)', 'scale(40, 20)'],
  });
  const before = await project(page);
  await press(page, 'Play the steps');
  const shown = async (passes) => {
    const { width, height, region } = await onScreen(page, '.canvas-host');
    const side = Math.min(width, height);
    return region(passes).box.map(
      (edge, i) => Math.round((200 * (edge - ((i % 2 ? height : width) - side) / 2)) / side / 10) * 10 + 0,
    );
  };
  await page.getByRole('slider', { name: 'Stage' }).fill('2');
  await expect.poll(() => shown(isRed)).toEqual([60, 20, 100, 40]);
  // Ghosts of the stages before and after reach from the origin to the final place.
  expect(await shown((r, g, b) => r > 10 && r < 100 && r > g && g > b + 2)).toEqual([0, 0, 130, 150]);
  await press(page, 'Moving frame →');
  await page.getByRole('slider', { name: 'Stage' }).fill('3');
  await press(page, 'One step on');
  await expect.poll(() => shown(isRed)).toEqual([110, 110, 130, 150]);
  await expect(page.locator('.marks text', { hasText: 'moving frame' })).toBeVisible();
  expect(await project(page)).toEqual(before);
});
