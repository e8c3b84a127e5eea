import { apart as test, expect, project, reopen } from './playground';

const touch = (width, height) => ({ viewport: { width, height }, hasTouch: true, isMobile: true });

const LINES = Array.from({ length: 40 }, (_, i) => `const float c${i} = 1.0;`).join('\n');
const FRAGMENT = `uniform float k;\n${LINES}\nvoid main() {\n  gl_FragColor = vec4(k, 0.0, 0.0, 1.0);\n}`;
const FILLER = 'A paragraph that takes room.\n\n'.repeat(30);
const LESSON = {
  type: 'clipspace',
  version: 1,
  variables: { a: { value: 0.1, min: 0, max: 1 } },
  programs: { main: { fragment: FRAGMENT, uniforms: { k: 'a' } } },
  scene: [{ name: 'Box', mesh: 'cube', transform: ['scale(1)', 'translate(0, 0, 0)'] }],
  notes: `${FILLER}See [the colour](fragment: "gl_FragColor") and [the step](step:Box/2).\n\n${FILLER}`,
};
const EXERCISE = {
  ...LESSON,
  notes: 'Move the box to the right.',
  exercise: {
    target: { scene: [{ name: 'Box', mesh: 'cube', transform: ['scale(1)', 'translate(0.5, 0, 0)'] }] },
    checks: [{ kind: 'expression', node: 'Box', expression: 'model', title: 'It is in place' }],
    hints: ['Half a unit.'],
  },
};

const tab = (page, name) => page.getByRole('tab', { name, exact: true });
const key = (page, name) =>
  page.getByRole('group', { name: 'Keys' }).getByRole('button', { name, exact: true });
const editor = (page) => page.getByRole('region', { name: 'Fragment shader' }).locator('.monaco-editor');
const line = (page, text) => editor(page).locator('.view-line', { hasText: text });
const fragment = async (page) => (await project(page)).programs.main.fragment;

/** Returns true if an element lies between two heights, and nothing covers its middle. */
const isInSight = (locator, top, bottom) =>
  locator.evaluate(
    (element, [from, to]) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const front = document.elementFromPoint(x + width / 2, y + height / 2);
      return y >= from && y + height <= to + 0.5 && element.contains(front);
    },
    [top, bottom],
  );

/** Each raises a keyboard that leaves some height, and returns where the visible part then starts. */
const KEYBOARDS = {
  async Android(page, height) {
    await page.setViewportSize({ width: page.viewportSize().width, height });
    return 0;
  },
  iOS: (page, height) =>
    page.evaluate((left) => {
      const offsetTop = Math.min(120, innerHeight - left);
      for (const [name, value] of Object.entries({ height: left, offsetTop }))
        Object.defineProperty(visualViewport, name, { value, configurable: true });
      visualViewport.dispatchEvent(new Event('resize'));
      return offsetTop;
    }, height),
};

test('the picture, the notes and the sliders are seen together, and links lead away and back', async ({
  visitor,
}) => {
  const page = await visitor(undefined, touch(390, 664));
  await reopen(page, LESSON);
  const text = page.locator('.notes .page');
  for (const [width, height] of [
    [360, 640],
    [844, 390],
    [820, 1100],
    [1180, 740],
    [390, 664],
  ]) {
    await page.setViewportSize({ width, height });
    for (const part of [page.getByRole('application'), text]) {
      await expect(part).toBeInViewport({ ratio: 0.99 });
      await expect.poll(async () => (await part.boundingBox())?.height, `${width}`).toBeGreaterThan(140);
    }
    await expect(page.getByRole('slider', { name: 'a', exact: true })).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
  await page.getByRole('slider', { name: 'a', exact: true }).tap();
  expect((await project(page)).variables.a.value).toBeCloseTo(0.5, 1);

  for (const [link, shown] of [
    ['the colour', line(page, 'gl_FragColor')],
    ['the step', page.getByRole('textbox', { name: 'Box step 2' })],
  ]) {
    await page.getByText(link).scrollIntoViewIfNeeded();
    const scrolled = await text.evaluate((element) => element.scrollTop);
    expect(scrolled).toBeGreaterThan(300);
    await page.getByText(link).tap();
    await expect(shown).toBeInViewport();
    await expect(text).toBeHidden();
    await expect(key(page, ';')).toBeHidden();
    await tab(page, 'Notes').tap();
    expect(await text.evaluate((element) => element.scrollTop)).toBe(scrolled);
  }
});

for (const [system, width, height, left] of [
  ['Android', 360, 640, 330],
  ['iOS', 390, 664, 350],
  ['iOS', 1180, 740, 350],
])
  test(`with the keyboard of ${system} up at ${width} wide, ten lines, the first problem and the keys show`, async ({
    visitor,
  }) => {
    const page = await visitor(undefined, touch(width, height));
    await reopen(page, { ...LESSON, start: { stage: 'fragment' } });
    if (width < 800) await tab(page, 'Code').tap();
    await line(page, 'gl_FragColor').tap();
    await page.keyboard.press('Control+End');
    const top = await KEYBOARDS[system](page, left);
    await expect(page.getByRole('banner')).toBeHidden();
    const before = await editor(page).boundingBox();
    await page.keyboard.type('\nx ');
    for (const name of '();.*0123456789') await key(page, name).tap();
    await expect.poll(() => fragment(page)).toContain('x ();.*0123456789');
    await key(page, 'Undo').tap();
    await key(page, 'Left').tap();
    await page.keyboard.type('@');
    expect(await fragment(page)).toMatch(/01234567@8$/);

    const problem = page.locator('.problem > button .row').first();
    for (const part of [problem, key(page, '*'), key(page, '1')])
      await expect.poll(() => isInSight(part, top, top + left)).toBe(true);
    const box = await editor(page).boundingBox();
    expect(box).toEqual(before);
    expect(box.y).toBeGreaterThanOrEqual(top);
    expect(box.height / (await line(page, '@').boundingBox()).height).toBeGreaterThanOrEqual(11);
    await expect(line(page, '@')).toBeInViewport();
    if (width < 800) await expect(page.getByRole('application')).toBeHidden();

    // A keyboard can be put away while the editor keeps the focus.
    await KEYBOARDS[system](page, height);
    await expect(page.getByRole('banner')).toBeVisible();
    await expect(page.getByRole('application')).toBeVisible();
  });

test('an exercise opens on its field, with the task, the checks and the hint in reach, and is solved by the keys', async ({
  visitor,
}) => {
  const page = await visitor(undefined, touch(1180, 740));
  const field = page.getByRole('textbox', { name: 'Box step 2' });
  for (const [width, height] of [
    [1180, 740],
    [360, 640],
  ]) {
    await page.setViewportSize({ width, height });
    await reopen(page, { ...EXERCISE, title: String(width) });
    const hint = page.getByRole('button', { name: 'Hint' });
    for (const part of [field, hint, page.getByText('Move the box'), page.getByText('It is in place')])
      await expect(part).toBeInViewport({ ratio: 0.9 });
  }
  await page.getByRole('button', { name: 'Hint' }).tap();
  await expect(page.getByText('Half a unit.')).toBeInViewport();
  await field.tap();
  const top = await KEYBOARDS.iOS(page, 330);
  await expect.poll(() => isInSight(field, top, top + 330)).toBe(true);
  await page.keyboard.press('End');
  for (const name of [...Array(7).fill('Left'), '.', '5']) await key(page, name).tap();
  await expect(field).toHaveValue('translate(0.5, 0, 0)');
  await expect(field).toBeFocused();
  await expect(page.getByRole('status').filter({ hasText: 'Solved' }).first()).toBeVisible();
  await key(page, 'Undo').tap();
  await expect(field).toHaveValue('translate(0., 0, 0)');
});

test('the storage notice covers neither the first problem nor the status, and iOS is kept from zooming', async ({
  visitor,
}) => {
  const page = await visitor('', touch(390, 664));
  await page.addInitScript(() => {
    StorageManager.prototype.persist = async () => false;
    const { supports } = CSS;
    CSS.supports = (...query) => query[0] === '-webkit-touch-callout' || supports(...query);
  });
  await page.goto('./#preset=first-shader');
  await tab(page, 'Code').tap();
  await expect(page.locator('meta[name="viewport"]')).toHaveAttribute('content', /maximum-scale=1/);
  await page.getByRole('button', { name: 'Fragment', exact: true }).tap();
  await editor(page).tap();
  await page.keyboard.press('Control+End');
  await page.keyboard.type('\n@');
  await expect(page.getByText('may delete your saved projects')).toBeInViewport({ ratio: 1 });
  for (const part of [
    page.locator('.problem > button .row').first(),
    page.getByText('the last good program').first(),
  ])
    await expect.poll(() => isInSight(part, 0, 664)).toBe(true);
});
