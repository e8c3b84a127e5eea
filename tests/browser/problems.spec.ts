import {
  centre,
  expect,
  isRed,
  MAIN,
  onScreen,
  open,
  press,
  project as current,
  test,
  typeShader,
} from './playground';

test('an empty picture says why, leads to the Spaces view, and its fix is one undo step', async ({
  page,
}) => {
  await open(page, MAIN, { scene: [{ name: 'Lost', mesh: 'cube', transform: ['translate(0, 4, 0)'] }] });
  const before = await current(page);
  const reason = page.getByRole('group', { name: 'Why the picture is empty' });
  await expect(reason).toContainText('above the top');
  await press(page, 'See where it went in Spaces');
  await expect(page.getByText(/Clipped: it is above/)).toBeVisible();
  await reason.getByRole('button', { name: /Point the camera/ }).click();
  await expect(reason).toBeHidden();
  // The checks that follow draw off screen, and leave the canvas as it is.
  await page.evaluate(() => window.clipspace.report());
  expect((await onScreen(page, '.canvas-host')).region(isRed).count).toBeGreaterThan(500);
  await press(page, 'Undo');
  expect(await current(page)).toEqual(before);
});

test('a fix is offered in the list and as a quick fix', async ({ page }) => {
  await open(page, MAIN);
  const typed = 'void main() { gl_FragColor = vec4(0.0, 1.0, 0.0, 1.0) }';
  await typeShader(page, 'Fragment', typed);
  await page.getByRole('log').getByRole('button', { name: 'Add the semicolon' }).click();
  await expect.poll(() => centre(page)).toEqual([0, 255, 0, 255]);
  await press(page, 'Undo');
  expect((await current(page)).programs.main.fragment).toBe(typed);
  await page.getByRole('log').getByText('A semicolon is missing').click();
  await expect(page.getByRole('textbox', { name: 'fragment shader' })).toBeFocused();
  await page.keyboard.press('Control+.');
  await expect(page.locator('.action-widget').first()).toContainText('Add the semicolon');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('log')).toBeHidden();
});
