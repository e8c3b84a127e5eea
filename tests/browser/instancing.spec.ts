import { choose, expect, open, pixels, press, project, showTab, spotIn, test } from './playground';

const vertex = `#version 300 es
in vec4 position;
in float lift;
uniform mat4 model;
void main() { gl_Position = model * position + vec4(0.5 * float(gl_InstanceID), lift, 0, 0); }`;
const fragment = '#version 300 es\nprecision highp float;\nout vec4 color;\nvoid main() { color = vec4(1); }';

test('a node is repeated and instanced from the Scene tab, and one instance is picked', async ({ app }) => {
  const scene = [{ name: 'Tile', mesh: 'quad', transform: ['translate(-0.75, 0.5 - index)', 'scale(0.1)'] }];
  await open(
    app,
    { vertex, fragment },
    { scene, camera: { view: 'mat4(1)', projection: 'mat4(1)' }, start: { node: 'Tile' } },
  );
  await showTab(app, 'Scene');
  await app.getByText('Repeats and instances').click();
  await app.getByLabel('Repeat expression').fill('2');
  await app.getByLabel('Instances expression').fill('4');
  await choose(app, '+ Attribute', /lift from a list/);
  await app.getByLabel('Numbers of lift').fill('0, 0, x');
  await expect(app.getByText('“x” is not a number.')).toBeVisible();
  await app.getByLabel('Numbers of lift').fill('0, 0, 0.3, 0');
  expect((await project(app)).scene[0].attributes).toEqual({
    lift: { size: 1, data: [0, 0, 0.3, 0], divisor: 1 },
  });
  const data = await pixels(app, 40);
  const isLit = (x, y) => data[4 * (40 * y + x)] > 127;
  expect([isLit(5, 10), isLit(35, 30), isLit(25, 24), isLit(25, 30)]).toEqual([true, true, true, false]);

  await app
    .getByRole('radio', { name: 'Both' })
    .or(app.getByRole('button', { name: 'Both' }))
    .click();
  await app.mouse.click(...(await spotIn(app.locator('canvas').first(), 0.625, 0.6)));
  const strip = app.getByRole('region', { name: 'Vertex', exact: true });
  await expect(strip).toContainText('“Tile[1]”');
  await expect(strip.getByLabel('Instance number')).toHaveValue('2');
  await expect(app.getByRole('treeitem', { name: 'Tile' })).toHaveAttribute('aria-selected', 'true');
  await press(app, 'Remove lift');
  expect((await project(app)).scene[0].attributes).toBeUndefined();
});
