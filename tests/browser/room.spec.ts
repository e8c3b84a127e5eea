import { readdirSync } from 'node:fs';
import {
  apart as test,
  command,
  expect,
  open,
  press,
  project,
  report,
  showTab,
  spotIn,
  switchToPreset,
  VERTEX,
} from './playground';

const LAPTOP = { viewport: { width: 1366, height: 650 } };
const PRESETS = readdirSync('presets', { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

const filler = (count) => Array.from({ length: count }, (_, i) => `// line ${i + 1}\n`).join('');
const LONG = `${filler(80)}void main() {\n  gl_FragColor = vec4(1.0);\n}\n${filler(40)}`;
const PROSE = 'Some words that fill the column of the notes.\n\n'.repeat(60);
const WHOLLY = { ratio: 0.99 };

const editor = (page) => page.locator('.monaco-editor:visible');
const openTab = (page) => page.getByRole('tab', { selected: true });

/** The numbers of the lines that are wholly in sight in an editor. */
const linesInSight = (code) =>
  code.evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return [...element.querySelectorAll('.line-numbers')]
      .filter(
        (line) => line.getBoundingClientRect().top >= top && line.getBoundingClientRect().bottom <= bottom,
      )
      .map((line) => Number(line.textContent))
      .filter(Boolean)
      .sort((a, b) => a - b);
  });

const rowsOf = (code) =>
  code.evaluate((element) => element.clientHeight / element.querySelector('.view-line').clientHeight);

/** Starts recording each arrangement of the editors and their line numbers. Returns a function that counts them. */
async function watchCode(page) {
  const seen = await page.evaluateHandle(() => {
    const arrangements = new Set();
    const look = () => {
      const boxes = [...document.querySelectorAll('.monaco-editor, .line-numbers')].map((element) => {
        const { left, top, height } = element.getBoundingClientRect();
        return [element.matches('.line-numbers') ? element.textContent : 'editor', left, top, height].join();
      });
      arrangements.add(boxes.sort().join(' '));
      requestAnimationFrame(look);
    };
    look();
    return arrangements;
  });
  return () => seen.evaluate(({ size }) => size);
}

test('every preset has room for its notes, picture, sliders and code on a laptop', async ({ visitor }) => {
  test.slow();
  // A quarter of the pixels draws faster, and the layout is the same but for thicker borders.
  const page = await visitor(undefined, { ...LAPTOP, deviceScaleFactor: 0.5 });
  for (const id of PRESETS) {
    await switchToPreset(page, id);
    const { notes, exercise, start = {} } = await project(page);
    if (!notes && !exercise) continue;
    if (start.panel && !start.stage && !start.code)
      await expect(openTab(page), id).toHaveText(new RegExp(start.panel, 'i'));
    if (start.code || (start.panel && !start.stage)) await showTab(page, start.stage ?? 'vertex');
    await editor(page).locator('.view-line').first().waitFor();
    const room = await page.evaluate(() => {
      const find = (selector) => document.querySelector(selector);
      const isCut = (element) => element !== null && element.scrollHeight > element.clientHeight + 1;
      return {
        notes: find('.notes').clientHeight,
        picture: Math.max(...[...document.querySelectorAll('.viewport')].map((view) => view.clientHeight)),
        cut: ['.middle > .sliders', '.goal-checks', '.task'].filter((selector) => isCut(find(selector))),
      };
    });
    expect.soft(room.notes, id).toBeGreaterThan(590);
    expect.soft(room.picture, id).toBeGreaterThan(120);
    expect.soft(room.cut, id).toEqual([]);
    expect.soft(await rowsOf(editor(page)), id).toBeGreaterThan(18);
    if (start.lines) await expect.poll(() => linesInSight(editor(page)), id).toContain(start.lines[0]);
    if (exercise) await expect(page.getByRole('button', { name: 'Hand in' }), id).toBeInViewport(WHOLLY);
  }
});

test('code and inspector share a column, and what is asked for comes to the front', async ({ visitor }) => {
  const page = await visitor(undefined, LAPTOP);
  const fragment = `${LONG}float f() { return missing; }`;
  await open(page, { vertex: VERTEX, fragment }, { notes: 'Notes', start: { panel: 'camera' } });
  await expect(openTab(page)).toHaveText('Camera');
  await expect(page.locator('.monaco-editor')).toHaveCount(2);
  const built = await page.locator('.monaco-editor').last().elementHandle();

  await page.getByRole('log').getByRole('button').first().click();
  await expect(openTab(page)).toHaveText('Fragment');
  await expect(editor(page).getByRole('textbox')).toBeFocused();
  await expect.poll(() => linesInSight(editor(page))).toContain(124);

  await showTab(page, 'Scene');
  await page.keyboard.press('Alt+J');
  await expect(editor(page).getByRole('textbox')).toBeFocused();
  expect(await linesInSight(editor(page))).toContain(124);
  expect(await built.evaluate(({ isConnected }) => isConnected)).toBe(true);

  await showTab(page, 'Scene');
  await command(page, 'Show the scene as code');
  await expect(page.getByRole('region', { name: 'Scene code' })).toBeVisible();

  await showTab(page, 'Vertex');
  await page.keyboard.press('ArrowRight', { delay: 50 });
  await expect(openTab(page)).toHaveText('Fragment');
  await editor(page).getByText('// line 38').click();
  await page.keyboard.press('Shift+ArrowUp');
  await command(page, 'Open this project at the selected lines');
  await command(page, 'Open this project as it looks now');
  expect((await project(page)).start).toMatchObject({ stage: 'fragment', lines: [120, 121] });

  await page.setViewportSize({ width: 1920, height: 1080 });
  await expect(editor(page)).toHaveCount(2);
  await expect(openTab(page)).toHaveText('Scene');
  await expect(page.getByRole('region', { name: 'Notes' })).toBeInViewport(WHOLLY);
});

test('without notes, the editor in use gets the room of a short window', async ({ visitor }) => {
  const page = await visitor(undefined, LAPTOP);
  await open(page, { vertex: VERTEX, fragment: LONG });
  await expect(editor(page)).toHaveCount(2);
  const [vertex, fragment] = [0, 1].map((i) => page.locator('.monaco-editor').nth(i));
  await fragment.click();
  await expect.poll(() => rowsOf(fragment)).toBeGreaterThan(18);
  await press(page, 'Vertex shader');
  await expect.poll(() => rowsOf(vertex)).toBeGreaterThan(18);
});

test('an exercise’s task, checks and buttons stay in sight', async ({ visitor }) => {
  const page = await visitor(undefined, LAPTOP);
  const target = { programs: { main: { fragment: LONG.replace('// line 60', '// mended') } } };
  const exercise = { target, checks: [{ kind: 'picture' }], hints: [PROSE, PROSE, PROSE] };
  const notes = `${PROSE}**Task.** Mend it.\n\n${PROSE}`;
  await open(page, { vertex: VERTEX, fragment: LONG }, { notes, exercise });
  await expect(openTab(page)).toHaveText('Fragment');
  await expect.poll(() => linesInSight(editor(page))).toContain(60);
  await press(page, 'Hint');
  await press(page, 'Another hint');
  await expect(page.getByRole('note', { name: 'Hint 2' })).toBeInViewport();
  const expectInSight = async (...parts) => {
    for (const top of [0, 99999]) {
      await page.locator('.notes > .scroll').evaluate((element, y) => element.scrollTo(0, y), top);
      for (const part of [...parts, page.getByRole('list', { name: 'Checks' })])
        await expect(part).toBeInViewport(WHOLLY);
    }
  };
  await expectInSight(page.getByText('Mend it.'), page.getByRole('button', { name: 'Another hint' }));
  await command(page, 'Make or edit an exercise');
  await expectInSight(
    page.getByLabel('The task, in Markdown'),
    page.getByRole('button', { name: 'Add a hint' }),
  );
  await press(page, 'Add a hint');
  await expect(page.getByLabel('Hint 4')).toBeFocused();
});

for (const notes of ['Notes', undefined])
  test(`the code stays still while one types, ${notes ? 'with' : 'without'} notes`, async ({ visitor }) => {
    const page = await visitor(undefined, notes ? LAPTOP : { viewport: { width: 1366, height: 900 } });
    const vertex = `uniform mat4 transform; attribute vec4 vertex;
varying vec4 aPlaceWithANameThatFillsMostOfIt;
void main() {
  gl_Position = transform * vertex;
  aPlaceWithANameThatFillsMostOfIt = vertex;
}`;
    const fragment = `varying vec4 aPlaceWithANameThatFillsMostOfIt;
void main() {
  vec4 far = aPlaceWithANameThatFillsMostOfIt;
  vec4 color = vec4(1.0);
  gl_FragColor = color + 0.1 * far;
}`;
    await open(page, { vertex, fragment }, { notes, scene: [{ name: 'Box', mesh: 'cube' }] });
    await press(page, 'Show or hide spaces in the code');
    await showTab(page, 'Fragment');
    await editor(page).locator('.view-line', { hasText: 'vec4 color' }).click();
    await page.keyboard.press('End');
    const countArrangements = await watchCode(page);

    await page.keyboard.type(' float x = 1;');
    await page.keyboard.press('Backspace');
    await page.getByRole('log').getByRole('button', { name: 'Preview' }).first().click();
    await expect(page.getByText('Without the fix')).toBeInViewport(WHOLLY);
    await page.getByRole('log').locator('.fix').first().click();
    await expect(page.getByText('Without the fix')).toBeHidden();
    await expect
      .poll(async () => (await report(page)).problems.filter(({ severity }) => severity === 'error'))
      .toEqual([]);

    await press(page, 'Show or hide spaces in the code');
    await expect(editor(page).last().locator('.space-inlay').first()).toBeVisible();
    await press(page, 'Pin a pixel');
    await page.mouse.click(...(await spotIn(page.locator('.viewport'))));
    await expect(page.locator('.line-value').first()).toBeVisible();
    expect(await countArrangements()).toBe(1);
  });

test('a project opens with its own scroll positions and its own view', async ({ visitor }) => {
  const page = await visitor('./#preset=frustum', LAPTOP);
  await press(page, 'Spaces');
  await showTab(page, 'Passes');
  await open(page, { vertex: VERTEX, fragment: LONG }, { notes: 'A lesson with no view of its own' });
  await expect(openTab(page)).toHaveText('Vertex');
  await expect(page.locator('.spaces')).toHaveCount(0);
  await switchToPreset(page, 'frustum');
  await switchToPreset(page, 'gouraud-phong');
  const { view = 'result' } = (await project(page)).start ?? {};
  await expect(page.locator('.spaces')).toHaveCount(view === 'result' ? 0 : 1);

  const names = Array.from({ length: 30 }, (_, i) => `u${i}`);
  const fragment = `uniform float ${names.join()};\n${LONG.replace('1.0', names.join('+'))}`;
  for (const notes of [PROSE, undefined]) {
    const scrollers = page.locator('.notes > .scroll, [role="tabpanel"].scroll:visible');
    const reopen = async () => {
      await open(
        page,
        { vertex: VERTEX, fragment },
        { notes, start: { stage: 'fragment', lines: [50, 52] } },
      );
      await expect.poll(() => linesInSight(editor(page).last())).toContain(51);
      await showTab(page, 'Uniforms');
    };
    await reopen();
    await page.getByRole('region', { name: 'u29' }).waitFor();
    await scrollers.evaluateAll((all) => all.forEach((element) => element.scrollTo(0, 500)));
    expect(await scrollers.evaluateAll((all) => all.every(({ scrollTop }) => scrollTop > 0))).toBe(true);
    await open(page, { vertex: VERTEX, fragment }, { notes, start: { panel: 'uniforms' } });
    await expect
      .poll(() => scrollers.evaluateAll((all) => all.some(({ scrollTop }) => scrollTop)))
      .toBe(false);
    await showTab(page, 'Fragment');
    await expect.poll(() => linesInSight(editor(page).last())).toContain(notes ? 82 : 1);
  }
});
