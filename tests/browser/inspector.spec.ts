import { centre, expect, open, project, test, TINT, VERTEX } from './playground';

test('renaming a variable renames its uses, and arrow keys step its number', async ({ page }) => {
  await open(
    page,
    { fragment: TINT, uniforms: { tint: 'vec3(k, 0, 0)' } },
    { variables: { k: { value: 0.19 } } },
  );
  await page.getByLabel('Name of k').fill('red');
  await page.keyboard.press('Enter');
  await page.getByRole('spinbutton', { name: 'red value' }).press('ArrowUp');
  expect((await project(page)).programs.main.uniforms.tint).toBe('vec3(red, 0, 0)');
  expect(await centre(page)).toEqual([51, 0, 0, 255]);
});

test('an attribute is reassigned from its menu, and a vec4 normal has w = 0', async ({ page }) => {
  const vertex =
    'attribute vec4 vertex, extra; varying vec4 c; void main() { gl_Position = vertex; c = extra; }';
  const fragment = 'varying vec4 c; void main() { gl_FragColor = c.wyzx; }';
  await open(page, { vertex, fragment }, { scene: [{ name: 'Q', mesh: 'quad' }] });
  expect(await centre(page)).toEqual([255, 0, 0, 255]);
  await page.getByRole('button', { name: 'extra: unset' }).click();
  await page.getByRole('menuitem', { name: 'normal' }).click();
  expect(await centre(page)).toEqual([0, 0, 255, 255]);
});

test('the palette opens from the keyboard and runs a command', async ({ page }) => {
  await page.keyboard.press('Alt+K');
  await page.getByPlaceholder('Type a command').fill('Colour cube');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Title')).toHaveValue('Colour cube');
});

test('a camera with no lookAt moves only for now, until Keep', async ({ page }) => {
  const camera = { view: 'translate(0, 0, -4)', projection: 'ortho(-2, 2, -2, 2, 1, 9)' };
  await open(page, { vertex: VERTEX, fragment: TINT }, { camera });
  await page.getByRole('application').press('+');
  expect((await project(page)).camera).toMatchObject(camera);
  await page.getByRole('button', { name: 'Keep' }).click();
  expect(await page.evaluate(() => window.clipspace.evaluate('transform[0].x'))).toBeCloseTo(0.55);
});
