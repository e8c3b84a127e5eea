import { command, expect, open, press, project, showTab, test } from './playground';

const FRAGMENT = `#version 330
layout(location = 0) out vec4 one; layout(location = 1) out vec4 two; uniform float face;
void main() { one = vec4(1, 0, 0, 1); two = vec4(face, 8, -2, 4); }`;

test('the Passes tab sets outputs, cubes and turns, and shows and pins each output', async ({ app }) => {
  await open(
    app,
    { fragment: FRAGMENT, uniforms: { face: 'cubeFace + 10 * index' } },
    {
      passes: [
        { name: 'Data', quad: true, target: { format: 'float' } },
        { name: 'Screen', quad: true },
      ],
      start: { pass: 'Data' },
    },
  );
  await showTab(app, 'Passes');
  await app.getByText('Outputs, cube and mip levels').click();
  await app.getByLabel('Outputs', { exact: true }).fill('2');
  await app.getByLabel('A cube map').check();
  await app.getByText('Repeat, or start from another pass').click();
  await app.getByLabel('Turns expression').fill('3');
  await press(app, 'Output 1');
  await press(app, 'R');
  await expect(async () => {
    await press(app, 'Fit the range');
    await expect(app.getByLabel('Value shown as white')).toHaveValue('25.00', { timeout: 500 });
  }).toPass();
  await expect(app.getByLabel('Value shown as black')).toHaveValue('20.00');
  await command(app, 'Pin a pixel, or remove the pin');
  await app.getByLabel('Pinned pixel x').fill('100');
  await expect(app.getByRole('group', { name: 'Pinned pixel' })).toContainText('21.00 8.00 -2.00 4.00');
  expect((await project(app)).passes[0]).toMatchObject({
    repeat: 3,
    target: { outputs: 2, cube: true, size: [256, 256] },
  });
});
