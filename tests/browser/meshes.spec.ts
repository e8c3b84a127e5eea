import { choose, expect, MAIN, open, press, project, spotIn, test } from './playground';

const meshOf = async (page) => (await project(page)).scene[0].mesh;
const cell = (page, name) => page.getByRole('textbox', { name, exact: true });
const paste = (field, text) =>
  field.evaluate((input, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);

test('a mesh becomes a surface and then a table, whose rows are typed, pasted, picked and deleted', async ({
  page,
}) => {
  await open(page, MAIN, { scene: [{ name: 'A', mesh: 'cube' }], start: { panel: 'scene', node: 'A' } });
  await choose(page, 'Mesh: cube', 'from a formula');
  await choose(page, 'Start from', 'torus');
  const formula = page.getByRole('textbox', { name: 'Surface expression' });
  await expect(formula).toHaveValue(/0\.35/);
  await formula.fill('vec3(u, v, 1 / u)');
  await expect(page.getByRole('region', { name: 'Surface' })).toContainText('divides by zero');
  await formula.fill('vec3(u - 0.5, v - 0.5, 0)');
  await page.getByRole('spinbutton', { name: 'Segments along u' }).fill('99999');
  await expect(page.getByText(/limit of 2,000,000 triangles/)).toBeVisible();
  for (const axis of 'uv') await page.getByRole('spinbutton', { name: `Segments along ${axis}` }).fill('99');

  await choose(page, 'Mesh: surface', 'these vertices');
  await expect(page.getByRole('heading', { name: 'Vertices: 10,000' })).toBeVisible();
  await cell(page, 'position x of row 0').click();
  expect(await page.getByRole('row').count()).toBeLessThan(40);
  await page.keyboard.type('-0.6');
  await page.keyboard.press('Enter');
  await page.keyboard.type('-1 / 2');
  await paste(cell(page, 'position y of row 2'), 'y\tz\n-0,4\t0,1\n');
  expect((await meshOf(page)).position.slice(0, 9)).toEqual([
    -0.6, -0.5, 0, -0.5, -0.5, 0, -0.479798, -0.4, 0.1,
  ]);
  await paste(cell(page, 'position y of row 2'), '1\tx');
  await expect(page.getByRole('alert').filter({ hasText: '“x” in row 1 is not a number' })).toBeVisible();

  await choose(page, '+ Attribute', 'named attribute…');
  await page.getByRole('textbox', { name: 'Attribute name' }).fill('lift');
  await page.keyboard.press('Enter');
  expect((await meshOf(page)).attributes.lift.data).toHaveLength(10_000);

  await page.mouse.click(...(await spotIn(page.locator('.canvas-host'), 0.46, 0.54)));
  const current = page.getByRole('row', { selected: true }).getByRole('rowheader');
  await expect(current).toHaveText(/^\d{4}$/);
  await press(page, 'Delete row');
  const { position, indices } = await meshOf(page);
  expect([position.length / 3, indices.length / 3]).toEqual([9999, 2 * 99 * 99 - 6]);
});
