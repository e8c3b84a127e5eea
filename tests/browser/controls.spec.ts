import {
  centre,
  choose,
  command,
  dragBetween,
  evaluate,
  expect,
  imageFile,
  MAIN,
  open,
  press,
  project,
  spotIn,
  test,
  VERTEX,
} from './playground';

const TWO = [
  { name: 'Sphere', mesh: 'sphere' },
  { name: 'Cube', mesh: 'cube', transform: ['translate(3, 0, 0)'] },
];
const TEXTURED = {
  vertex: VERTEX,
  fragment: 'uniform sampler2D picture;\nvoid main() { gl_FragColor = texture2D(picture, vec2(0.5)); }',
};
const withStep = (page, step, rest = {}) =>
  open(page, MAIN, {
    scene: [{ name: 'N', mesh: 'cube', transform: [step] }],
    start: { panel: 'scene', node: 'N' },
    ...rest,
  });
const step = (page) => page.getByLabel('N step 1 expression');

test('a row edits this object until all objects are chosen, and offers no choice for one object', async ({
  page,
}) => {
  await open(page, MAIN, { scene: TWO });
  await page.getByRole('spinbutton', { name: 'tint.y' }).fill('1');
  expect(await project(page)).toMatchObject({
    programs: { main: { uniforms: { tint: [1, 0, 0] } } },
    scene: [{ uniforms: { tint: [1, 1, 0] } }, {}],
  });
  await page.getByRole('group', { name: 'An edit of tint changes' }).getByText('All objects').click();
  await page.getByRole('spinbutton', { name: 'tint.z' }).fill('1');
  const { programs, scene } = await project(page);
  expect([programs.main.uniforms.tint, scene[0].uniforms]).toEqual([[1, 1, 1], {}]);

  await open(page, TEXTURED, { scene: TWO });
  await choose(page, 'Texture of picture', 'black');
  expect((await project(page)).scene.map(({ uniforms }) => uniforms)).toEqual([
    { picture: { texture: 'black' } },
    undefined,
  ]);
  await open(page, MAIN);
  await expect(page.getByText('All objects')).toHaveCount(0);
});

test('a pin stays on its point of the mesh when the canvas changes size', async ({ page }) => {
  const vertex =
    'uniform mat4 transform;\nattribute vec4 vertex;\nvarying vec2 p;\nvoid main() { p = vertex.xy; gl_Position = transform * vertex; }';
  const fragment = 'varying vec2 p;\nvoid main() { gl_FragColor = vec4(0.5 + 0.5 * p, 0.0, 1.0); }';
  const camera = { view: 'translate(0, 0, -4)', projection: 'perspective(1, aspect, 1, 9)' };
  await open(page, { vertex, fragment }, { scene: [{ name: 'Q', mesh: 'quad' }], camera });
  await press(page, 'Pin a pixel');
  await page.mouse.click(...(await spotIn(page.locator('.viewport'), 0.65, 0.35)));
  const readout = page.getByRole('group', { name: 'Pinned pixel' });
  await expect(readout).toContainText('depth');
  const color = async () => (await readout.locator('span').first().innerText()).split(' ').map(Number);
  const place = () => page.locator('.pin').getAttribute('style');
  const [before, placeBefore] = [await color(), await place()];
  await press(page, 'Both');
  await expect.poll(place).not.toBe(placeBefore);
  expect(await color()).toEqual(before.map((x) => expect.closeTo(x, 1.3)));
  await press(page, 'Result');
  await expect.poll(place).toBe(placeBefore);
});

test('a projection is typed row by row, and its sliders start where it is valid', async ({ page }) => {
  await withStep(page, 'scale(1)');
  await step(page).fill('');
  await page.keyboard.type('rows(1,0,0,0,\n0,1,0,0,');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.insertText('0,0,(f+n)/(n-f),2*f*n/(n-f),\n0,0,-1,0)');
  expect((await project(page)).scene[0].transform[0].split('\n')).toHaveLength(4);
  for (const name of ['f', 'n']) {
    await press(page, `Add a slider named ${name}`);
    await expect.poll(async () => (await project(page)).variables).toHaveProperty(name);
  }
  expect(await evaluate(page, '0 < n && n < f && model[2].z < -1', 'N')).toBe(true);
  const commas = (await step(page).inputValue())
    .split('\n')
    .slice(1)
    .map((line) =>
      line
        .split(',', 3)
        .map(({ length }) => length)
        .join(),
    );
  expect(new Set(commas).size).toBe(1);

  await withStep(page, 'mat4(mat2(1, 2, 3, 4))');
  await press(page, 'Write it by rows');
  const [x, y] = await spotIn(page.locator('.expression [data-token="number"]').first());
  await dragBetween(page, [x, y], [x + 50, y]);
  await expect(step(page)).toHaveValue('mat4(rows(\n  1.5, 3,\n    2, 4))');
});

test('a check says what it wanted, what it found, and at which inputs', async ({ page }) => {
  const target = { scene: [{ name: 'N', mesh: 'cube', transform: ['translate(k, 0, 0)'] }] };
  const checks = [
    { kind: 'condition', title: 'Near', expression: 'abs(length(world("N")[3].xyz) - k) < 0.01' },
    { kind: 'expression', title: 'Placed', expression: 'world("N")' },
  ];
  await withStep(page, 'translate(2, 0, 0)', {
    variables: { k: { value: 0.6 } },
    exercise: { target, checks, given: ['k'], givenUniforms: [] },
  });
  const list = page.getByRole('list', { name: 'Checks' });
  await expect(list).toContainText(
    'Wanted a length of 0.6 to within 0.01, but found 2. That is with k = 0.6.',
  );
  await expect(list).toContainText('In row 1, column 4, wanted 0.6, but found 2.');
  await page.getByRole('tab', { name: 'Scene' }).click();
  await step(page).fill('translate(0.6, 0, 0)');
  await expect(list).toContainText(
    'but not with k = 0.329. In row 1, column 4, wanted 0.329, but found 0.6.',
  );
});

test('an angle stays in degrees while its step is retyped', async ({ page }) => {
  await withStep(page, 'rotateX(a)', { variables: { a: { value: 2 } } });
  await step(page).fill('rota');
  await expect(page.getByRole('log')).toContainText('rota');
  await expect(page.getByRole('slider', { name: 'a', exact: true })).toHaveAttribute('min', '-180');
  await choose(page, 'More for a', 'Show in degrees');
  await expect(page.getByRole('slider', { name: 'a', exact: true })).toHaveAttribute('min', '0');
});

test('a material gets a texture from the list or from a file, with its settings', async ({ page }) => {
  await open(page, TEXTURED, { scene: TWO, start: { panel: 'scene', node: 'Sphere' } });
  await choose(page, 'Texture: none', 'white');
  await choose(page, 'Wrap: repeat', 'mirror');
  expect((await project(page)).scene[0].material).toEqual({ texture: { texture: 'white', wrap: 'mirror' } });
  expect(await centre(page)).toEqual([255, 255, 255, 255]);
  const buffer = await imageFile(page, { colors: ['lime'] });
  const chooser = page.waitForEvent('filechooser');
  await choose(page, 'Texture: white', 'From a file');
  await (await chooser).setFiles({ name: 'grass.png', mimeType: 'image/png', buffer });
  await expect.poll(() => centre(page)).toEqual([0, 255, 0, 255]);
  await choose(page, 'Texture: grass', 'None');
  expect((await project(page)).scene[0].material).toBeUndefined();
});

test('a vec2 is dragged on a pad in one undo step, and stepped by the arrow keys', async ({ page }) => {
  const fragment = 'uniform vec2 spot; // 0..4, -1..1\nvoid main() { gl_FragColor = vec4(spot, 0.0, 1.0); }';
  await open(page, { fragment, uniforms: { spot: [1, 0] } });
  const pad = page.getByRole('group', { name: 'spot pad' });
  const spot = async () => (await project(page)).programs.main.uniforms.spot;
  await dragBetween(page, await spotIn(pad), await spotIn(pad, 1.2, -0.2));
  expect(await spot()).toEqual([4, 1]);
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Shift+ArrowDown');
  expect(await spot()).toEqual([3.99, 0.9]);
  await command(page, 'Undo');
  await command(page, 'Undo');
  expect(await spot()).toEqual([1, 0]);
});

test('no label lies across the caption of the Spaces view', async ({ page }) => {
  const row = Array.from({ length: 25 }, (_, i) => ({
    name: `Node${i}`,
    axes: true,
    transform: [`translate(${-i / 4}, ${i / 4}, 0)`],
  }));
  await open(page, MAIN, { scene: [TWO[0], ...row], start: { view: 'spaces', space: 'world' } });
  const labels = page.locator('.spaces .marks text');
  await expect(labels.first()).toBeVisible();
  // A caption as large as half of the view is sure to be where labels would be.
  await page
    .locator('.caption')
    .evaluate(({ style }) => Object.assign(style, { width: '100%', height: '50%' }));
  await page.getByRole('application').press('+');
  const crossing = (texts, { x, y, width, height }) =>
    texts
      .filter((text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        return right > x + 4 && left < x + width - 4 && bottom > y + 4 && top < y + height - 4;
      })
      .map((text) => text.textContent);
  const caption = await page.locator('.caption').boundingBox();
  await expect.poll(() => labels.evaluateAll(crossing, caption)).toEqual([]);
});
