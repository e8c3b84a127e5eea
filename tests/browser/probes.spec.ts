import { expect, expectClose, MAIN, onScreen, open, press, scripted as test, spotIn } from './playground';

const SHOT = { width: 20, height: 10 };
const FLAT = { view: 'mat4(1)', projection: 'mat4(1)' };

const SHADER = `uniform float time;
varying vec2 vTexCoord;
float twice(float x) {
  return 2.0 * x;
}
void main() {
  vec2 at = gl_FragCoord.xy;
  float sum = 0.0;
  for (int i = 0; i < 4; i++) {
    sum += twice(float(i));
  }
  if (at.x > 10.0)
    sum = -sum;
  else {
    sum *= 1000.0;
  }
  for (int k = 0; k < 3; k++) at.y += 1.0;
  mat2 m = mat2(1, 2, 3, 4);
  gl_FragColor = vec4(sum, sqrt(at.x - 200.0), 0.0, 1.0).xzzw;
}`;

const probe = (page, line, expression, x = 4, y = 7, shot = SHOT, program = 'main') =>
  page.evaluate((args) => window.clipspace.probe(...args), [{ program, line, expression, x, y }, shot]);

test('a probe gives any value just after its line, in functions, loops and branches', async ({ app }) => {
  await open(app, { fragment: SHADER });
  const cases = [
    [7, 'at', [4.5, 7.5]],
    [7, 'vTexCoord', [0.225, 0.75]],
    [7, 'dFdx(vTexCoord.x) * 2', [0.1]],
    [3, 'x', [3]],
    [4, 'x + 0.5', [3.5]],
    [8, 'sum', [0]],
    [10, 'vec2(i, sum)', [3, 12]],
    [11, 'sum', [12]],
    [15, 'sum', [12000]],
    [17, 'at.y', [10.5]],
    [17, 'k', [2]],
    [18, 'm', [1, 2, 3, 4]],
    [18, 'ivec2(-7, 16777217)', [-7, 16777217]],
    [20, 'gl_FragColor.x > 1.0', [1]],
  ];
  for (const [line, expression, value] of cases) expectClose(await probe(app, line, expression), value);
  expect(await probe(app, 13, 'sum')).toBeNull();
  expect(await probe(app, 13, 'sum', 15)).toEqual([-12]);
  expect(await probe(app, 15, 'sum', 15)).toBeNull();
  expect(await probe(app, 7, 'time', 0, 0, { ...SHOT, time: 2.5 })).toEqual([2.5]);
  expect(await probe(app, 7, 'sqrt(-at.x)')).toEqual([NaN]);
  await expect(probe(app, 7, 'sum')).rejects.toThrow('“sum” is not declared there');
  await expect(probe(app, 7, 'at); discard; (at')).rejects.toThrow('not one GLSL expression');
  await expect(probe(app, 99, 'at')).rejects.toThrow('no line 99');
});

test('a probe reads the frontmost fragment, whichever program drew it', async ({ app }) => {
  const quad = (name, x, z, rest) => ({
    name,
    mesh: 'quad',
    transform: [`translate(${x}, 0, ${z})`, 'scale(0.4, 1)'],
    ...rest,
  });
  const scene = [
    quad('Near', -0.6, -0.5, { uniforms: { tint: [1, 2, 3] } }),
    quad('Far', -0.3, 0.5, { uniforms: { tint: [4, 5, 6] } }),
    quad('Cover', 0.4, 0, { program: 'other' }),
  ];
  await open(app, MAIN, { scene, camera: FLAT, programs: { main: MAIN, other: MAIN } });
  const along = [];
  for (const x of [5, 9, 10, 19]) along.push(await probe(app, 2, 'tint', x));
  expect(along).toEqual([[1, 2, 3], [4, 5, 6], null, null]);
  expect(await probe(app, 2, 'tint', 10, 7, SHOT, 'other')).toEqual([1, 0, 0]);
});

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
  await expect(word(page, 'Fragment', 'sum += twice')).toContainText(/;\s+12\s*$/);
  await page.getByRole('spinbutton', { name: 'Pinned pixel x' }).fill('3');
  await expect(word(page, 'Fragment', 'vec2 at')).toContainText(/;\s+3\.5\s/);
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
