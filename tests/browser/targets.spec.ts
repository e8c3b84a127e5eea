import { command, expect, open, press, project, showTab, test, visit } from './playground';

const FRAGMENT = `#version 330
layout(location = 0) out vec4 one; layout(location = 1) out vec4 two; uniform float face;
void main() { one = vec4(1, 0, 0, 1); two = vec4(face, 8, -2, 4); }`;

test('the Passes tab sets outputs, cubes and turns, and shows and pins each output', async ({ page }) => {
  await visit(page);
  await open(
    page,
    { fragment: FRAGMENT, uniforms: { face: 'cubeFace + 10 * index' } },
    {
      passes: [
        { name: 'Data', quad: true, target: { format: 'float' } },
        { name: 'Screen', quad: true },
      ],
      start: { pass: 'Data' },
    },
  );
  await showTab(page, 'Passes');
  await page.getByText('Outputs, cube and mip levels').click();
  await page.getByLabel('Outputs', { exact: true }).fill('2');
  await page.getByLabel('A cube map').check();
  await page.getByText('Repeat, or start from another pass').click();
  await page.getByLabel('Turns expression').fill('3');
  await press(page, 'Output 1');
  await press(page, 'R');
  await expect(async () => {
    await press(page, 'Fit the range');
    await expect(page.getByLabel('Value shown as white')).toHaveValue('25.00', { timeout: 500 });
  }).toPass();
  await expect(page.getByLabel('Value shown as black')).toHaveValue('20.00');
  await command(page, 'Pin a pixel, or remove the pin');
  await page.getByLabel('Pinned pixel x').fill('100');
  await expect(page.getByRole('group', { name: 'Pinned pixel' })).toContainText('21.00 8.00 -2.00 4.00');
  expect((await project(page)).passes[0]).toMatchObject({
    repeat: 3,
    target: { outputs: 2, cube: true, size: [256, 256] },
  });
});
