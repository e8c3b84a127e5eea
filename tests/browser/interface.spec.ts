import { readFileSync } from 'node:fs';
import {
  centre,
  expect,
  open,
  pixels,
  project,
  showTab,
  test,
  TINT,
  typeShader,
  VERTEX,
  visit,
} from './playground';

async function drag(page, locator, from, to) {
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + from * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + height / 2, { steps: 5 });
  await page.mouse.up();
}

test('a typed pair with its own matrix and a slider opens from the link to the same pixels', async ({
  page,
  browser,
}) => {
  await page.getByRole('button', { name: 'Pause' }).click();
  await typeShader(page, 'Vertex', VERTEX.replaceAll('transform', 'mine'));
  await typeShader(
    page,
    'Fragment',
    'uniform float glow; // 0..10\nvoid main() { gl_FragColor = vec4(glow / 10.0); }',
  );
  await showTab(page, 'Uniforms');
  await page.getByRole('button', { name: 'Source of mine' }).click();
  await page.getByRole('menuitem', { name: 'Expression' }).click();
  const field = page.getByRole('textbox', { name: 'mine expression' });
  await field.clear();
  await field.pressSequentially('proj');
  await page.keyboard.press('Enter');
  await page.keyboard.type(' * modelview');
  const dim = await pixels(page);
  await drag(page, page.getByRole('tabpanel').getByRole('slider', { name: 'glow' }), 0.1, 0.8);
  const { uniforms } = (await project(page)).programs.main;
  expect(uniforms.mine).toBe('projection * modelview');
  expect(uniforms.glow).toBeGreaterThan(7);
  const mine = await pixels(page);
  expect(mine).not.toEqual(dim);
  await page.getByRole('button', { name: 'Share' }).click();
  await expect(page.getByText('Link copied')).toBeVisible();
  const visitor = await browser.newPage();
  await visit(visitor, await page.evaluate(() => navigator.clipboard.readText()));
  expect(await pixels(visitor)).toEqual(mine);
  await visitor.close();
});

test('broken code keeps the last good picture, is underlined, and is undone by the keyboard', async ({
  page,
}) => {
  await open(page, { vertex: VERTEX, fragment: TINT, uniforms: { tint: [0, 1, 0] } });
  await typeShader(page, 'Fragment', '@');
  await expect(page.getByText('Showing the last good program')).toBeVisible();
  await expect(page.locator('.squiggly-error')).toHaveCount(1);
  expect(await centre(page)).toEqual([0, 255, 0, 255]);
  await page.getByRole('log', { name: 'Problems' }).getByRole('button').first().click();
  await page.keyboard.type('x');
  expect((await project(page)).programs.main.fragment).toBe('x@');
  await page.keyboard.press('Control+Z');
  await page.keyboard.press('Control+Z');
  expect((await project(page)).programs.main.fragment).toBe(TINT);
  await expect(page.getByText('Showing the last good program')).toBeHidden();
});

test('an orbit writes to lookAt as one undo step, and survives a reload', async ({ page }) => {
  await open(page, { vertex: VERTEX, fragment: TINT });
  const start = await project(page);
  await drag(page, page.getByRole('application'), 0.3, 0.6);
  const moved = await project(page);
  expect(moved.camera.view).not.toBe(start.camera.view);
  expect(Math.hypot(...(await page.evaluate(() => window.clipspace.evaluate('eye'))))).toBeCloseTo(
    Math.hypot(2, 1.5, 3),
    1,
  );
  await page.getByRole('button', { name: 'Undo' }).click();
  expect(await project(page)).toEqual(start);
  await page.getByRole('button', { name: 'Redo' }).click();
  await page.reload();
  await page.waitForFunction(() => window.clipspace);
  expect(await project(page)).toEqual(moved);
});

test('a value matrix takes sixteen pasted numbers as written on paper', async ({ page }) => {
  await open(page, { vertex: VERTEX, fragment: `uniform mat4 mine;\n${TINT}` });
  await page.evaluate(() => navigator.clipboard.writeText('1 0 0 5\n0 1 0 -6\n0 0 1 7\n0 0 0 1'));
  await page.getByRole('spinbutton', { name: 'mine row 1 column 1' }).click();
  await page.keyboard.press('Control+V');
  expect((await project(page)).programs.main.uniforms.mine).toEqual([
    1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, -6, 7, 1,
  ]);
});

test('links leave the visitor’s work alone, and a cut-off one says so', async ({ page }) => {
  const link = `./#${JSON.parse(readFileSync('tests/fixtures/version-1.json', 'utf8')).fragment}`;
  await open(page, { fragment: TINT }, { title: 'Mine' });
  await page.goto('about:blank');
  await visit(page, link.slice(0, -20));
  await expect(page.getByRole('alert').first()).toContainText('cut off');
  expect((await project(page)).title).toBe('Mine');
  await page.goto(link);
  await expect(page.getByLabel('Title')).not.toHaveValue('Mine');
  await page.getByLabel('Title').fill('Theirs');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'My projects' }).click();
  await expect(page.getByRole('listitem')).toHaveText([/Theirs/, /Mine/]);
});

test('a project whose drawing never finished opens paused', async ({ page }) => {
  await open(page, { fragment: TINT });
  const next = await page.context().newPage();
  // A real endless loop would hang the browser that all tests share, so the GPU only seems never to finish.
  await page.evaluate(
    () => (WebGL2RenderingContext.prototype.clientWaitSync = () => WebGL2RenderingContext.TIMEOUT_EXPIRED),
  );
  await page.getByRole('spinbutton', { name: 'tint.x' }).fill('0');
  await page.waitForFunction(() => localStorage.getItem(`clipspace.drawing.${history.state.id}`));
  await visit(next);
  await expect(next.getByText('hung the tab')).toBeVisible();
  await next.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(next.getByRole('button', { name: 'Pause' })).toBeVisible();
});

test('a browser with no WebGL2 is told what to do', async ({ context }) => {
  const page = await context.newPage();
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.goto('./');
  await expect(page.getByText('acceleration')).toBeVisible();
});

test('a frozen version 1 link opens whole, and its recorded guesses beat today’s', async ({ page }) => {
  const frozen = JSON.parse(readFileSync('tests/fixtures/version-1.json', 'utf8'));
  await page.goto('about:blank');
  await visit(page, `./#${frozen.fragment}`);
  expect(await project(page)).toEqual(frozen.project);
  // `time` is recorded as unset, so it is 1. Bound to the clock it would be 0, and the picture black.
  expect(await centre(page)).toEqual([255, 0, 51, 255]);
});

test('a number inside an expression can be dragged', async ({ page }) => {
  await open(page, { fragment: TINT, uniforms: { tint: 'vec3(0.25)' } });
  await drag(page, page.getByRole('region', { name: 'tint' }).locator('[data-token="number"]'), 0.5, 4);
  expect(await centre(page)).toEqual([255, 255, 255, 255]);
});

test('a value outlives its uniform being removed and typed again', async ({ page }) => {
  await open(page, { vertex: VERTEX, fragment: TINT, uniforms: { tint: [0, 0, 1] } });
  await typeShader(page, 'Fragment', 'void main() { gl_FragColor = vec4(1.0); }');
  expect(await centre(page)).toEqual([255, 255, 255, 255]);
  await typeShader(page, 'Fragment', TINT);
  expect(await centre(page)).toEqual([0, 0, 255, 255]);
});

test('a click on an expression’s problem opens its field at the spot', async ({ page }) => {
  await open(page, { vertex: VERTEX, fragment: TINT }, { camera: { view: 'translate(0, 0, -far)' } });
  await page
    .getByRole('log', { name: 'Problems' })
    .getByRole('button', { name: /^error/ })
    .click();
  await expect(page.getByRole('textbox', { name: 'view expression' })).toBeFocused();
  await page.keyboard.type('3 * ');
  expect((await project(page)).camera.view).toBe('translate(0, 0, -3 * far)');
});

test('Share copies on plain http, which has no clipboard API', async ({ page, baseURL }) => {
  await visit(page, baseURL.replace('127.0.0.1', 'class.test'));
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await visit(page, baseURL);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
});

test('time pauses, steps, scrubs and resets', async ({ page }) => {
  const frame = () => page.evaluate(() => window.clipspace.evaluate('frame'));
  for (const name of ['Pause', 'Reset time', 'forward', 'forward', 'forward', 'back'])
    await page.getByRole('button', { name }).click();
  expect(await frame()).toBe(2);
  await drag(page, page.getByRole('slider', { name: 'Time' }), 0.1, 1.1);
  expect(await frame()).toBe(600);
});
