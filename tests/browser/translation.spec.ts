import { centre, expect, open, press, test, typeShader } from './playground';
import { RIGHT } from '../fixtures/translation';

test('included files run, and an error in one opens it at its line', async ({ page }) => {
  const fragment =
    '#include "lib/colors.glsl"\n#include "parts.glsl"\nvoid main() { gl_FragColor = color(); }';
  const includes = {
    'colors.glsl': '#include "parts.glsl"\nvec4 color() { return vec4(1, 0, BLUE, 1); }',
    'parts.glsl': '#pragma once\nconst float BLUE = 0.2;',
  };
  expect((await open(page, { fragment }, { includes })).problems).toEqual([]);
  expect(await centre(page)).toEqual(RIGHT);
  const broken = { ...includes, 'parts.glsl': '#pragma once\n\nconst float BLUE = nothing;' };
  expect((await open(page, { fragment }, { includes: broken })).problems[0]).toMatchObject({
    file: 'parts.glsl',
    line: 3,
    column: 20,
  });
  await page.getByRole('log').getByText('nothing').first().click();
  await expect(page.getByRole('textbox', { name: 'included file' })).toBeFocused();
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('0.2;');
  await expect.poll(() => centre(page)).toEqual(RIGHT);
  expect(
    (await open(page, { fragment }, { includes: { 'colors.glsl': '#include "colors.glsl"' } })).problems[0]
      .message,
  ).toContain('includes itself');
  expect((await open(page, { fragment })).problems[0]).toMatchObject({
    line: 1,
    message: expect.stringContaining('no file named'),
  });
});

test('the text stays as typed, and another tab shows what ran', async ({ page }) => {
  const typed = 'void main() { float half = 1; gl_FragColor = vec4(half); }';
  await open(page, { fragment: '' });
  await typeShader(page, 'Fragment', typed);
  await press(page, 'As run');
  const asRun = page.getByRole('region', { name: 'GLSL as run' });
  await asRun.getByText('Fragment', { exact: true }).click();
  await expect(asRun).toContainText('#version 300 es');
  await expect(asRun).toContainText('float _cs_half = float(1);');
  expect(await page.evaluate(() => window.clipspace.project().programs.main.fragment)).toBe(typed);
});
