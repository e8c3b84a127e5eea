import {
  centre,
  choose,
  dragBetween,
  evaluate,
  expect,
  expectClose,
  MAIN,
  onScreen,
  open,
  pixels,
  press,
  project,
  regionOf,
  spotIn,
  test,
  TINT,
  typeShader,
  visit,
} from './playground';

const row = (page, name) => page.getByRole('treeitem', { name, exact: true });
const outline = (nodes) =>
  nodes.map(({ name, children }) => (children?.length ? `${name}(${outline(children)})` : name)).join(' ');
const tree = async (page) => outline((await project(page)).scene);
const triangles = async (page) => (await page.evaluate(() => window.clipspace.report())).triangles;
const openScene = (page, scene, node?) => open(page, MAIN, { scene, start: { panel: 'scene', node } });

test('nodes are added, renamed, duplicated, reused, hidden and deleted', async ({ page }) => {
  await openScene(page, []);
  await choose(page, 'Node: + Add', 'frame');
  await choose(page, 'Node: + Add', 'cube');
  await row(page, 'Frame').dblclick();
  await page.keyboard.type('Arm\n');
  await press(page, 'Duplicate the node');
  await press(page, 'Use the node in another place');
  expect(await tree(page)).toBe('Arm(Cube) Arm 2(Cube 2) Arm 3');
  await expect(row(page, 'Arm 3/Cube 2')).toBeVisible();
  expect(await triangles(page)).toBe(36);
  await press(page, 'Hide Arm 2');
  expect(await triangles(page)).toBe(24);
  await row(page, 'Arm 2').click();
  await page.keyboard.press('Delete');
  expect(await tree(page)).toBe('Arm(Cube) Arm 3(Cube 2)');
  await page.keyboard.press('F2');
  await page.keyboard.type('Cube\n');
  await expect(page.getByRole('alert').first()).toContainText('already a node named “Cube”');
  for (let i = 0; i < 7; i++) await page.keyboard.press('Control+Z');
  expect(await tree(page)).toBe('');
});

test('nodes are moved by dragging and by the keyboard, and a cycle is refused', async ({ page }) => {
  await openScene(page, [
    { name: 'A', transform: ['translate(5, 0)'] },
    { name: 'B' },
    { name: 'C', use: 'A' },
  ]);
  const drag = async (from, to, down = 0.5) =>
    dragBetween(page, await spotIn(row(page, from)), await spotIn(row(page, to), 0.5, down));
  await drag('B', 'A');
  expect(await tree(page)).toBe('A(B) C');
  expect(await evaluate(page, 'world("B")[3].x')).toBe(5);
  for (const from of ['A', 'C']) {
    await drag(from, 'B');
    await expect(page.getByRole('alert').first()).toContainText(/itself.*cycle/);
    await press(page, 'Dismiss');
  }
  await drag('C', 'A', 0.1);
  expect(await tree(page)).toBe('C A(B)');
  for (const key of ['End', 'Shift+ArrowLeft', 'Shift+ArrowUp']) await page.keyboard.press(key);
  expect(await tree(page)).toBe('C B A');
  await page.keyboard.press('Shift+ArrowRight');
  expect(await tree(page)).toBe('C(B) A');
});

test('a tree at the limit of nodes shows its last row', async ({ page }) => {
  await openScene(
    page,
    Array.from({ length: 50_000 }, (_, i) => ({ name: `n${i}` })),
  );
  await page.getByRole('tree').press('End');
  await expect(row(page, 'n49999')).toBeInViewport();
  await choose(page, 'Node: + Add', 'cube');
  await expect(page.getByRole('alert').first()).toContainText('50,000');
});

test('steps are added, scrubbed, reordered, switched off and deleted, and show their matrices', async ({
  page,
}) => {
  await openScene(page, [{ name: 'N', transform: ['translate(3, 0)'] }], 'N');
  const origin = () => evaluate(page, 'world("N")[3].xy');
  const matrix = async (name) =>
    (
      await page
        .getByRole('group', { name: `${name} matrix`, exact: true })
        .locator('span')
        .allTextContents()
    ).map(Number);
  await choose(page, 'Step: + Add', 'rotateZ');
  const angle = page.getByRole('spinbutton', { name: 'N step 2 angle' });
  await angle.scrollIntoViewIfNeeded();
  const [x, y] = await spotIn(angle);
  await dragBetween(page, [x, y], [x + 180, y]);
  expect((await project(page)).scene[0].transform).toEqual(['translate(3, 0)', 'rotateZ(radians(90))']);
  await page.getByRole('button', { name: 'Reorder N step 2' }).press('ArrowUp');
  expectClose(await origin(), [0, 3]);
  await page.getByLabel('Running product').check();
  await page.getByLabel('Inverse and determinant').check();
  expect((await matrix('N step 1')).slice(0, 8)).toEqual([0, -1, 0, 0, 1, 0, 0, 0]);
  expect((await matrix('Product to N step 2')).slice(0, 8)).toEqual([0, -1, 0, 0, 1, 0, 0, 3]);
  expect((await matrix('Inverse of model')).slice(0, 8)).toEqual([0, 1, 0, -3, -1, 0, 0, 0]);
  await page.getByRole('textbox', { name: 'N step 1 expression' }).fill('scale(-2, 1)');
  await expect(page.getByText('Determinant -2: it mirrors')).toHaveCount(3);
  await page.getByLabel('N step 1 is on').uncheck();
  expectClose(await origin(), [3, 0]);
  await page.getByRole('tab', { name: 'Uniforms' }).click();
  const grip = (step) => page.getByRole('button', { name: `Reorder N step ${step}` });
  await grip(2).scrollIntoViewIfNeeded();
  await dragBetween(page, await spotIn(grip(1)), await spotIn(grip(2), 0.5, 0.9));
  await press(page, 'Delete N step 1');
  expect((await project(page)).scene[0].transform).toEqual([{ expression: 'scale(-2, 1)', off: true }]);
});

test('a node gets a program and an override of its own, and both can be taken back', async ({ page }) => {
  await open(page, MAIN, { start: { panel: 'scene', node: 'Cube' } });
  await choose(page, 'Program:', 'New program');
  await typeShader(page, 'Fragment', TINT.replace('(tint', '(tint.bgr'));
  expect(await centre(page)).toEqual([0, 0, 255, 255]);
  await page.getByRole('tab', { name: 'Uniforms' }).click();
  await choose(page, 'Source of tint', 'Override on');
  await page.getByRole('spinbutton', { name: 'tint.y' }).fill('1');
  await choose(page, 'More for the program', 'Rename');
  await expect(page.getByRole('textbox', { name: 'Name of main2' })).toBeFocused();
  await page.keyboard.type('swap\n');
  expect(await project(page)).toMatchObject({
    programs: { main: { fragment: TINT }, swap: { uniforms: { tint: [1, 0, 0] } } },
    scene: [{ program: 'swap', uniforms: { tint: [1, 1, 0] } }],
  });
  await choose(page, 'More for the program', 'Delete');
  expect(await centre(page)).toEqual([255, 255, 0, 255]);
  await choose(page, 'Source of tint', 'Inherit');
  expect(await centre(page)).toEqual([255, 0, 0, 255]);
});

test('a click on a step’s problem selects its node and opens the step', async ({ page }) => {
  await open(page, MAIN, {
    scene: [{ name: 'A', children: [{ name: 'B', transform: ['scale(1)', 'scale(oops)'] }] }],
  });
  await page
    .getByRole('log', { name: 'Problems' })
    .getByRole('button', { name: /^error/ })
    .click();
  await expect(page.getByRole('textbox', { name: 'B step 2 expression' })).toBeFocused();
});

test('a pasted sketch draws where it would in its host, names what it skips, and is copied out again', async ({
  page,
}) => {
  await openScene(page, []);
  const sketch =
    'function setup() {\n  createCanvas(100, 80, WEBGL);\n}\nfunction draw() {\n  background(0, 0, 255);\n  translate(10, -20);\n  rotate(HALF_PI);\n  alert(1);\n  noStroke();\n  rect(0, 0, 30, 10);\n}';
  await page.evaluate((text) => navigator.clipboard.writeText(text), sketch);
  await page.getByRole('tree').press('Control+V');
  await expect(page.getByRole('list', { name: 'Skipped lines' })).toContainText(
    'Line 8 is not understood: alert(1);',
  );
  await press(page, 'Replace the scene');
  const data = await pixels(page, 100, 80);
  expect(regionOf(data, 100, (r) => r > 127)).toEqual({ box: [50, 20, 60, 50], count: 300 });
  expect(data.slice(0, 4)).toEqual([0, 0, 255, 255]);
  await choose(page, 'More for the node', 'Copy for Processing');
  await expect(page.getByRole('alert').first()).toContainText('clipboard');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(
    'pushMatrix(); // Frame\n  translate(10, -20);\n  rotateZ(PI / 2.0);',
  );
  await press(page, 'Undo');
  expect(await tree(page)).toBe('');
});

test('a link opens as the project looked when that was asked for', async ({ page }) => {
  await openScene(page, [{ name: 'A' }, { name: 'B', mesh: 'cube' }], 'B');
  for (const name of ['Both', 'Pick a vertex']) await press(page, name);
  await page.getByRole('slider', { name: 'Move through the spaces' }).fill('3');
  await choose(page, 'More for the scene', 'as it looks now');
  const link = await page.evaluate(() => window.clipspace.link());
  await page.goto('about:blank');
  await visit(page, link);
  await expect(page.getByRole('button', { name: 'Clip', exact: true })).toHaveAttribute(
    'aria-pressed',
    'true',
  );
  await expect(page.getByRole('region', { name: 'Vertex', exact: true })).toContainText('of “B”');
  await expect(row(page, 'B')).toHaveAttribute('aria-selected', 'true');
});

test('a large animated scene shows what a shot of it shows, and its nodes can be picked', async ({
  page,
}) => {
  const scene = Array.from({ length: 100 }, (_, i) => ({
    name: `N${i}`,
    mesh: 'quad',
    transform: [
      `translate(${(i % 10) / 5 - 0.9}, ${Math.floor(i / 10) / 5 - 0.9})`,
      `rotate(time + ${i})`,
      'scale(0.06)',
    ],
    ...(i === 37 && { uniforms: { tint: 'vec3(0, 1, abs(sin(time)))' } }),
  }));
  const fetched = page.waitForResponse(/assets\/tapes-/);
  await open(page, MAIN, { scene, camera: { view: 'mat4(1)', projection: 'mat4(1)' } });
  await fetched;
  await page.waitForFunction(() => (window.clipspace.evaluate('time') as number) > 1.5);
  await press(page, 'Pause');
  const { width, height, region } = await onScreen(page, '.canvas-host');
  const shot = { width, height, time: await evaluate(page, 'time') };
  const wanted = await page.evaluate(async (at) => {
    const { data } = await window.clipspace.capture(at);
    return [0, 1].map((channel) => data.filter((x, i) => i % 4 === channel && x > 127).length);
  }, shot);
  const green = region((_, g) => g > 127);
  expectClose([region((r) => r > 127).count / wanted[0], green.count / wanted[1]], [1, 1], 1);
  const [left, top, right, bottom] = green.box;
  expectClose([(left + right) / 2 / width, (top + bottom) / 2 / height], [0.75, 0.65], 2);
  expect(await triangles(page)).toBe(200);
  await page.mouse.click(...(await spotIn(page.locator('.canvas-host'), 0.75, 0.65)));
  await page.getByRole('tab', { name: 'Scene' }).click();
  await expect(row(page, 'N37')).toHaveAttribute('aria-selected', 'true');
});
