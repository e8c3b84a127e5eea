import { choose, expect, open, pixels, press, project, showTab, spotIn, test } from './playground';

const vertex = `#version 300 es
in vec4 position;
in float lift;
uniform mat4 model;
void main() { gl_Position = model * position + vec4(0.5 * float(gl_InstanceID), lift, 0, 0); }`;
const fragment = '#version 300 es\nprecision highp float;\nout vec4 color;\nvoid main() { color = vec4(1); }';

test('a node is repeated and instanced from the Scene tab, and one instance is picked', async ({ page }) => {
  const scene = [{ name: 'Tile', mesh: 'quad', transform: ['translate(-0.75, 0.5 - index)', 'scale(0.1)'] }];
  await open(
    page,
    { vertex, fragment },
    { scene, camera: { view: 'mat4(1)', projection: 'mat4(1)' }, start: { node: 'Tile', view: 'both' } },
  );
  await showTab(page, 'Scene');
  await page.getByText('Repeats and instances').click();
  await page.getByLabel('Repeat expression').fill('2');
  await page.getByLabel('Instances expression').fill('4');
  await choose(page, '+ Attribute', /lift from a list/);
  await page.getByLabel('Numbers of lift').fill('0, 0, x');
  await expect(page.getByText('“x” is not a number.')).toBeVisible();
  await page.getByLabel('Numbers of lift').fill('0, 0, 0.3, 0');
  expect((await project(page)).scene[0].attributes).toEqual({
    lift: { size: 1, data: [0, 0, 0.3, 0], divisor: 1 },
  });
  const data = await pixels(page, 40);
  const isLit = (x, y) => data[4 * (40 * y + x)] > 127;
  expect([isLit(5, 10), isLit(35, 30), isLit(25, 24), isLit(25, 30)]).toEqual([true, true, true, false]);

  await page.mouse.click(...(await spotIn(page.locator('.viewport').first(), 0.625, 0.6)));
  const strip = page.getByRole('region', { name: 'Vertex', exact: true });
  await expect(strip).toContainText('“Tile[1]”');
  await expect(strip.getByLabel('Instance number')).toHaveValue('2');
  await expect(page.getByRole('treeitem', { name: 'Tile' })).toHaveAttribute('aria-selected', 'true');
  await press(page, 'Remove lift');
  expect((await project(page)).scene[0].attributes).toBeUndefined();
});

test('Frame all brings every instance into the picture', async ({ page }) => {
  const inRow = vertex
    .replace('model * position + vec4(0.5', 'transform * (position + vec4(4.0')
    .replace('lift, 0, 0)', '0, 0, 0))')
    .replace('mat4 model', 'mat4 transform');
  await open(page, { vertex: inRow, fragment }, { scene: [{ name: 'Row', mesh: 'cube', instances: 6 }] });
  const reach = () =>
    page.evaluate(async () => {
      const last = await window.clipspace.trace('Row', 0, { width: 8, height: 8, instance: 5 });
      return Math.max(...last.ndc.map(Math.abs));
    });
  expect(await reach()).toBeGreaterThan(1);
  await press(page, 'Frame all');
  await expect.poll(reach).toBeLessThan(1);
});
