import { centre, expect, open, pixels, project, test, typeShader } from './playground';

const marcher = (steps, octaves) => `uniform vec2 resolution;
uniform int steps;
float field(vec3 p) {
  float d = length(p) - 1.0;
  for (int k = 1; k <= ${octaves}; k++) d += 0.02 * sin(float(k) * p.x) * sin(float(k) * p.y) / float(k);
  return d;
}
void main() {
  vec3 ray = normalize(vec3(2.0 * gl_FragCoord.xy / resolution - 1.0, -1.5));
  float t = 0.0;
  for (int i = 0; i < ${steps}; i++) {
    float d = field(vec3(0, 0, 3) + t * ray);
    if (d < 0.001 || t > 9.0) break;
    t += 0.5 * d;
  }
  gl_FragColor = vec4(vec3(2.5 - t), 1.0);
}`;

const asRun = async (page) => {
  await page.getByRole('button', { name: 'As run' }).click();
  await page.getByRole('region', { name: 'GLSL as run' }).getByText('Fragment', { exact: true }).click();
  return page.getByRole('region', { name: 'GLSL as run' });
};

test('a ray marcher gives the same pixels with guards as without', async ({ page }) => {
  await open(page, { fragment: marcher('80', 6) });
  const plain = await pixels(page, 48);
  expect(new Set(plain).size).toBeGreaterThan(20);
  await expect(await asRun(page)).toContainText('field(');
  await expect(await asRun(page)).not.toContainText('_cs_steps');
  expect((await open(page, { fragment: marcher('steps', 6), uniforms: { steps: 80 } })).problems).toEqual([]);
  await expect(await asRun(page)).toContainText('_cs_steps');
  expect(await pixels(page, 48)).toEqual(plain);
});

test('an endless loop in either stage keeps the last good picture, and the next edit draws', async ({
  page,
}) => {
  await open(page, { fragment: 'void main() { gl_FragColor = vec4(0.0, 1.0, 0.0, 1.0); }' });
  const paste = async (stage, text) => {
    await typeShader(page, stage, '');
    await page.keyboard.insertText(text);
  };
  await paste(
    'Fragment',
    'void main() { gl_FragColor = vec4(1.0); for (int i = 0; i < 9;) gl_FragColor.b *= 0.5; }',
  );
  await expect(page.getByRole('log')).toContainText('A loop does not end');
  expect((await pixels(page, 512)).slice(0, 4)).toEqual([0, 255, 0, 255]);
  await paste('Fragment', 'void main() { gl_FragColor = vec4(0.0, 0.0, 1.0, 1.0); }');
  await expect(page.getByRole('log')).toBeHidden();
  const { auto } = (await project(page)).programs.main;
  await paste(
    'Vertex',
    auto.vertex
      .replaceAll('\n', ' ')
      .replace(/^.*?uniform/, 'uniform')
      .replace('{', '{ while (true) {}'),
  );
  await expect(page.getByRole('log')).toContainText('one vertex');
  expect(await centre(page)).toEqual([0, 0, 255, 255]);
});

test('a slow shader is previewed with fewer pixels, says so, and is captured in full', async ({ page }) => {
  const slow =
    'void main() { float x = gl_FragCoord.x; for (int i = 0; i < 9000; i++) x = sin(x + float(i)); gl_FragColor = vec4(gl_FragCoord.x / 2048.0, 1.0, 0.001 * x, 1.0); }';
  await open(page, { fragment: slow }, { canvas: { width: 2048, height: 2048 } });
  await expect(page.getByText(/Slow shader: shown at \d+% resolution/)).toBeVisible();
  expect(await page.locator('.canvas-host canvas').evaluate(({ width }) => width)).toBeLessThan(1024);
  await open(page, { fragment: slow.replace('2048', '4') });
  expect((await pixels(page, 4, 1)).filter((_, i) => i % 4 === 0)).toEqual([32, 96, 159, 223]);
  await typeShader(page, 'Fragment', 'void main() { gl_FragColor = vec4(1.0); }');
  await expect(page.getByText(/Slow shader/)).toBeHidden();
});
