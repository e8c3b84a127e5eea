import { expect, onScreen, open, pixels, project, test, VERTEX } from './playground';

const SHADER = `const float HALF = 0.5;
void main() {
  float wave = sin(0.1 * gl_FragCoord.x);
  gl_FragColor = vec4(HALF + HALF * wave, 0.2, 0.0, 1.0);
}`;

async function counting(page, fragment) {
  await open(page, { vertex: VERTEX, fragment });
  await page.evaluate(() => {
    const own = WebGL2RenderingContext.prototype.shaderSource;
    window.sources = [];
    WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
      window.sources.push(source);
      own.call(this, shader, source);
    };
  });
  // The checks for silent mistakes compile shaders of their own, which write integers or draw small.
  return async () =>
    (await page.evaluate(() => window.sources.splice(0))).filter(
      (source) => source.includes('HALF') && !/uvec4|_cs_origin/.test(source),
    ).length;
}

async function retypeLastDigit(page, literal, digit) {
  await page.getByRole('region', { name: 'Fragment shader' }).getByText(literal, { exact: true }).dblclick();
  for (const key of ['ArrowRight', 'Shift+ArrowLeft', digit]) await page.keyboard.press(key);
  return pixels(page);
}

test('from its second change on a literal is only redrawn, with the pixels of a real compile', async ({
  page,
}) => {
  const compiles = await counting(page, SHADER);
  await retypeLastDigit(page, '0.1', '3');
  expect(await compiles()).toBe(1);
  const drawn = [];
  for (const digit of '478') {
    for (const key of ['Shift+ArrowLeft', digit]) await page.keyboard.press(key);
    drawn.push([(await project(page)).programs.main.fragment, await pixels(page)]);
  }
  expect(await compiles()).toBe(0);
  for (const [fragment, picture] of drawn) {
    await open(page, { vertex: VERTEX, fragment });
    expect(picture).toEqual(await pixels(page));
  }
  expect(new Set(drawn.map(([, picture]) => picture.join())).size).toBe(3);
});

test('a comment or white space compiles nothing, and a constant is compiled as it stands', async ({
  page,
}) => {
  const compiles = await counting(page, SHADER);
  const before = await pixels(page);
  await page.getByText('main').last().click();
  await page.keyboard.press('End');
  await page.keyboard.insertText('  // Note\n');
  expect([await pixels(page), await compiles()]).toEqual([before, 0]);
  expect(await retypeLastDigit(page, '0.5', '3')).not.toEqual(before);
  expect((await page.evaluate(() => window.sources)).join()).not.toContain('_cs_literals');
});

test('the first picture comes before React and the editor are fetched', async ({ page }) => {
  await page.goto('about:blank');
  await page.route('**/assets/start-*.js', () => undefined);
  await page.goto('./#preset=first-shader');
  await expect(page.locator('#first-picture canvas')).toBeVisible();
  await expect
    .poll(
      async () => (await onScreen(page, '#first-picture canvas')).region((r, g, b) => r + g + b > 150).count,
    )
    .toBeGreaterThan(1000);
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});
