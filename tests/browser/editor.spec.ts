import { centre, dragBetween, expect, open, pixels, press, project, test, TINT, VERTEX } from './playground';

const editor = (page, stage) => page.getByRole('region', { name: `${stage} shader` });
const main = async (page) => (await project(page)).programs.main;

/** The middle of the first place where some text shows. */
const spotNow = (page, stage, text) =>
  editor(page, stage)
    .locator('.view-line', { hasText: text })
    .first()
    .evaluate((line, wanted) => {
      const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      while (walker.nextNode() && !walker.currentNode.data.includes(wanted));
      const range = new Range();
      range.setStart(walker.currentNode, walker.currentNode.data.indexOf(wanted));
      range.setEnd(walker.currentNode, range.startOffset + wanted.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    }, text);

/** Once the editor has its font and its size, which both come after its text. */
async function spotOf(page, stage, text) {
  let spot;
  const hasSettled = async () =>
    String(spot) === String((spot = await spotNow(page, stage, text))) && spot[0] > 0;
  await page.evaluate(() => document.fonts.ready.then(() => undefined));
  await expect.poll(hasSettled, { intervals: [200] }).toBe(true);
  return spot;
}

test('completion declares a host’s name, and signature help follows the call', async ({ page }) => {
  await open(page, { fragment: 'void main() {\n  vec3 paint = vec3(0.0, 1.0, 0.0);\n  gl_FragColor = \n}' });
  await page.mouse.click(...(await spotOf(page, 'Fragment', 'gl_FragColor')));
  await page.keyboard.press('End');
  await page.keyboard.type('vec4(paint.');
  await expect(page.locator('.suggest-widget')).toContainText('xyz');
  await page.keyboard.type('rgb, max(1.0, ');
  await expect(page.locator('.parameter-hints-widget')).toContainText('The larger of the two');
  await expect(page.locator('.parameter-hints-widget .parameter.active')).toContainText('y');
  await page.keyboard.type('tim');
  await expect(page.locator('.suggest-widget')).toContainText('uniform float');
  await page.keyboard.press('Enter');
  await page.keyboard.type('));');
  expect((await main(page)).fragment).toMatch(/^uniform float time;[^]*max\(1\.0, time\)\);/);
  expect(await centre(page)).toEqual([0, 255, 0, 255]);
});

test('hover shows a uniform’s value, and F12 goes to a definition', async ({ page }) => {
  await open(page, { vertex: VERTEX, fragment: `${TINT}\n`, uniforms: { tint: 'vec3(1, 2, 3) / 4' } });
  await page.mouse.move(...(await spotOf(page, 'Fragment', 'tint,')), { steps: 4 });
  await expect(editor(page, 'Fragment').locator('.monaco-hover').first()).toContainText(
    /uniform vec3 tint.*0\.25 0\.5 0\.75/s,
  );
  await page.mouse.click(...(await spotOf(page, 'Fragment', 'tint,')));
  await page.keyboard.press('F12');
  await expect(editor(page, 'Fragment').locator('.active-line-number')).toHaveText('1');
  await page.keyboard.press('Control+/');
  expect((await main(page)).fragment).toBe(`// ${TINT}\n`);
});

test('rename changes both stages and the bindings in one undo step, and format lays the code out', async ({
  page,
}) => {
  const vertex =
    'uniform mat4 transform; uniform vec3 tint; attribute vec4 p; void main(){gl_Position=transform*p*vec4(tint.ggg,1);}';
  await open(page, { vertex, fragment: TINT, uniforms: { tint: [0, 1, 0] } });
  const [before, picture] = [await project(page), await pixels(page)];
  await page.mouse.click(...(await spotOf(page, 'Fragment', 'tint')));
  await page.keyboard.press('F2');
  await page.getByRole('textbox', { name: /Rename/ }).fill('paint');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => main(page))
    .toMatchObject({
      vertex: vertex.replaceAll('tint', 'paint'),
      fragment: TINT.replaceAll('tint', 'paint'),
      uniforms: { paint: [0, 1, 0] },
    });
  expect(await pixels(page)).toEqual(picture);
  await press(page, 'Undo');
  expect(await project(page)).toEqual(before);
  await editor(page, 'Vertex').locator('.view-lines').click();
  await page.keyboard.press('Shift+Alt+F');
  await expect
    .poll(async () => (await main(page)).vertex)
    .toContain('void main() {\n  gl_Position = transform * p * vec4(tint.ggg, 1);\n}\n');
});

test('numbers are dragged and colours picked, each as one undo step', async ({ page }) => {
  const fragment = 'void main() {\n\n  gl_FragColor = vec4(0.2, 0.0, 0.0, 1.0);\n}';
  await open(page, { fragment });
  await expect(page.locator('.code-swatch')).toHaveCount(1);
  const [x, y] = await spotOf(page, 'Fragment', '0.2');
  await page.keyboard.down('Alt');
  await dragBetween(page, [x, y], [x + 60, y]);
  await page.keyboard.up('Alt');
  expect(await centre(page)).toEqual([204, 0, 0, 255]);
  await press(page, 'Undo');
  expect((await main(page)).fragment).toBe(fragment);
  await page.mouse.click(x, y);
  const grip = await page.locator('.number-grip:visible').boundingBox();
  await dragBetween(page, [grip.x + 9, grip.y + 9], [grip.x - 21, grip.y + 9]);
  expect((await main(page)).fragment).toContain('vec4(-0.1, 0.0');
  await press(page, 'Undo');
  await page.locator('.code-swatch').click();
  await page.getByLabel('Colour in the code').locator('visible=true').fill('#3366ff');
  expect((await main(page)).fragment).toContain('vec4(0.2, 0.4, 1.0, 1.0)');
});
