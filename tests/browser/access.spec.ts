import AxeBuilder from '@axe-core/playwright';
import { goLive, PHONE } from './classroom';
import {
  apart,
  centre,
  command,
  evaluate,
  expect,
  open,
  press,
  project,
  solid,
  switchToPreset,
  test,
  TINT,
  setFragment,
  VERTEX,
} from './playground';

/** Only contrast differs between the themes, and an open dialog hides the rest. */
async function serious(page, onlyContrast) {
  const axe = new AxeBuilder({ page }).options({ resultTypes: ['violations'] }).setLegacyMode();
  if (await page.getByRole('dialog').count()) axe.include('[role="dialog"]');
  const { violations } = await (onlyContrast ? axe.withRules('color-contrast') : axe).analyze();
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, any }) => `${id}: ${html.slice(0, 140)} ${any[0]?.message ?? ''}`),
    );
}

apart('axe finds nothing serious on any panel or dialog, in either theme', async ({ visitor }) => {
  apart.setTimeout(300_000);
  const page = await visitor('./#preset=pipeline', {
    reducedMotion: 'reduce',
    viewport: { width: 1280, height: 800 },
  });
  const found = new Set();
  const look = async (on = page) => {
    for (const colorScheme of ['dark', 'light']) {
      await on.emulateMedia({ colorScheme });
      await on.evaluate(
        () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
      );
      for (const finding of await serious(on, colorScheme === 'light'))
        found.add(`${colorScheme} ${finding}`);
    }
  };
  await expect(page.locator('.monaco-editor')).toHaveCount(2);
  await expect(page.getByRole('region', { name: 'Vertex', exact: true })).toBeVisible();
  await look();
  await switchToPreset(page, 'shadow-map');
  await setFragment(page, 'uniform float unused; void main() { oops }');
  await page.getByRole('tab', { name: 'Scene' }).click();
  await page.getByRole('treeitem').first().click();
  for (const name of ['Scene', 'Camera', 'Passes', 'Uniforms']) {
    await page.getByRole('tab', { name }).click();
    await look();
  }
  for (const label of ['Show the scene as code', 'Make or edit an exercise']) await command(page, label);
  await look();
  for (const label of [
    'Presets',
    'My projects',
    'History and',
    'Share',
    'Export a',
    'Expressions and',
    'Take the tour',
    'Paste Processing',
    'Check students',
    'Join a class',
    'Go live',
  ]) {
    await command(page, label);
    await expect(page.getByRole('dialog')).not.toContainText(/Type a command|Making the link|Looking for/);
    await look();
    await page.keyboard.press('Escape');
  }
  await page.keyboard.press('Alt+K');
  await look();
  await page.keyboard.press('Escape');
  await press(page, 'Present');
  await look();
  const student = await visitor(await goLive(page), PHONE);
  await expect(student.getByRole('button', { name: 'Fork' })).toBeVisible();
  await look(student);
  await student.goto('./embed.html?show=sliders#preset=composition');
  await student.getByRole('slider').first().waitFor();
  await look(student);
  expect([...found]).toEqual([]);
});

test('axe finds nothing serious on the first screen, and does find a button with no name', async ({
  page,
}) => {
  await expect(page.locator('.monaco-editor')).toHaveCount(2);
  await page.evaluate(() => document.body.append(document.createElement('button')));
  expect(await serious(page, false)).toEqual([expect.stringContaining('button-name: <button></button>')]);
});

test('the keyboard reaches every part, leaves the editor, and gets the focus back from a dialog', async ({
  page,
}) => {
  await open(page, { vertex: VERTEX, fragment: TINT });
  await expect(page.locator('.monaco-editor')).toHaveCount(2);
  const focused = () =>
    page.evaluate(
      () => (document.activeElement.ariaLabel ?? document.activeElement.textContent).split('.')[0],
    );
  const stops = [];
  for (let i = 0; i < 6; i++) {
    await page.keyboard.press('Alt+J');
    stops.push(await focused());
  }
  expect(stops).toEqual([
    'Presets',
    'vertex shader',
    'fragment shader',
    'Result',
    'Uniforms',
    'Add a variable',
  ]);
  await expect(page.locator(':focus')).toHaveCSS('outline-style', 'solid');
  await page.keyboard.press('Alt+K');
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('Escape');
  await expect.poll(focused).toBe('Add a variable');
  for (const key of ['Alt+J', 'Alt+J', 'Escape', 'Tab']) await page.keyboard.press(key);
  expect([await focused(), (await project(page)).programs.main.vertex]).toEqual(['Resize', VERTEX]);
});

test('a problem is announced, and so is its end', async ({ page }) => {
  await setFragment(page, 'void main() {\ngl_FragColor = vec4(nope); }');
  await expect(page.locator('[data-announcer][aria-live]')).toHaveText(
    'Error in the fragment shader, line 2: A name is not declared.',
  );
  await setFragment(page, solid('0, 1, 0'));
  await expect(page.locator('[data-announcer]')).toHaveText('No problems.');
});

apart('with reduced motion nothing moves until it is asked to', async ({ visitor }) => {
  const page = await visitor('./', { reducedMotion: 'reduce' });
  expect(await evaluate(page, 'time')).toBe(0);
  await press(page, 'Play');
  await expect.poll(() => evaluate(page, 'time')).toBeGreaterThan(0);
});

for (const [name, options] of [
  ['on a phone', PHONE],
  ['at 200% zoom', { viewport: { width: 640, height: 360 }, deviceScaleFactor: 2, hasTouch: true }],
])
  apart(`${name} it is used by touch, and nothing lies off the screen`, async ({ visitor }) => {
    const page = await visitor(undefined, options);
    await open(
      page,
      { vertex: VERTEX, fragment: TINT, uniforms: { tint: 'vec3(k, 0, 0)' } },
      { variables: { k: { value: 0, min: 0, max: 1 } } },
    );
    await page.getByRole('tab', { name: 'Variables' }).tap();
    await page.getByRole('slider', { name: 'k', exact: true }).tap();
    expect((await centre(page))[0]).toBeGreaterThan(100);
    await page.getByRole('tab', { name: 'Code' }).tap();
    await page.getByRole('button', { name: 'Fragment', exact: true }).tap();
    await page.getByRole('region', { name: 'Fragment shader' }).locator('.monaco-editor').tap();
    await page.keyboard.type('/**/');
    expect((await project(page)).programs.main.fragment).toContain('/**/');
    for (const button of await page.getByRole('banner').getByRole('button').all())
      await expect(button).toBeInViewport({ ratio: 1 });
    await page.getByRole('button', { name: 'Share', exact: true }).tap();
    await page.getByRole('button', { name: 'Close' }).tap();
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  });

apart('a panel that crashes leaves the others and the work, and can be tried again', async ({ visitor }) => {
  const page = await visitor();
  await open(page, { vertex: VERTEX, fragment: TINT });
  await page.evaluate(() => {
    const own = Element.prototype.setAttribute;
    Element.prototype.setAttribute = function (name, value) {
      if (value === 'tree' && !window.isMended) throw new Error('Planted');
      own.call(this, name, value);
    };
  });
  await page.getByRole('tab', { name: 'Scene' }).click();
  await expect(page.getByText('The Scene tab has stopped')).toContainText('Planted');
  await setFragment(page, solid('0, 1, 0'));
  expect(await centre(page)).toEqual([0, 255, 0, 255]);
  await page.evaluate(() => (window.isMended = true));
  await press(page, 'Try again');
  await expect(page.getByRole('tree')).toBeVisible();
});
