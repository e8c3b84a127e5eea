import { expect, onScreen, open, press, test, spotIn, textAfter } from './playground';
import { SHADER } from '../fixtures/probes';

const word = (page, stage, text) =>
  page.getByRole('region', { name: `${stage} shader` }).locator('.view-line', { hasText: text });

test('hovering tells colour and depth, and a pinned pixel shows each line’s value', async ({ page }) => {
  await open(page, { fragment: SHADER }, { canvas: { width: 400, height: 400 } });
  const [x, y] = await spotIn(page.locator('.viewport'), 0.8, 0.5);
  await page.mouse.move(x, y);
  await expect(page.getByRole('group', { name: 'Pixel under the pointer' })).toContainText(
    /0\.00 0\.00 0\.00\s*depth 0\.5000/,
  );
  await press(page, 'Pin a pixel');
  await page.mouse.click(x, y);
  await expect.poll(() => textAfter(word(page, 'Fragment', 'sum += twice'))).toBe('12');
  await page.getByRole('spinbutton', { name: 'Pinned pixel x' }).fill('3');
  await expect.poll(() => textAfter(word(page, 'Fragment', 'vec2 at'))).toMatch(/^3\.5\s/);
  await expect(page.getByRole('group', { name: 'Pinned pixel' })).toContainText('1.00 0.00 0.00');
  await press(page, 'Remove the pin');
  await expect(page.locator('.line-value')).toHaveCount(0);
});

test('a selected expression of either stage is shown over the mesh, with its range and its NaNs', async ({
  page,
}) => {
  const vertex = 'attribute vec4 p;\nvoid main() {\n  float lift = 3.0 * p.y;\n  gl_Position = p;\n}';
  const fragment =
    'void main() {\n  float odd = sqrt(gl_FragCoord.x - 25.0);\n  gl_FragColor = vec4(1.0);\n}';
  await open(
    page,
    { vertex, fragment },
    { scene: [{ name: 'Q', mesh: 'quad' }], canvas: { width: 100, height: 100 } },
  );
  const select = async (stage, from, length) => {
    await word(page, stage, 'float').click();
    for (const key of ['Home', ...Array(from).fill('ArrowRight'), ...Array(length).fill('Shift+ArrowRight')])
      await page.keyboard.press(key);
  };
  const legend = page.getByRole('group', { name: 'Value of the selection' });
  await select('Fragment', 6, 3);
  await expect(legend).toContainText(/odd.*0\.707 to 8\.63.*NaN or infinite: 25%/);
  const { region, width } = await onScreen(page, '.value-picture');
  expect(region((r, g, b) => r > 200 && g < 60 && b > 200).box[2] / width).toBeCloseTo(0.25, 1);
  await select('Fragment', 17, 21);
  await expect(legend).toContainText(/gl_FragCoord.x - 25.0.*−24\.5 to 74\.5/);
  await select('Vertex', 13, 9);
  await expect(legend).toContainText(/3\.0 \* p\.y.*−2\.97 to 2\.97/);
  await page.keyboard.press('ArrowRight');
  await expect(legend).toBeHidden();
});
