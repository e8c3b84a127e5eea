import { exportAs } from './files';
import {
  centre,
  dropFiles,
  expect,
  faults,
  imageFile,
  onScreen,
  open,
  press,
  project,
  quarters,
  report,
  setFragment,
  showTab,
  test,
  typeShader,
} from './playground';

// What shaders ask of their hosts, as it arrives by typing, pasting and dropping.

const expectCentre = (page, color) => expect.poll(() => centre(page)).toEqual([...color, 255]);
const passNames = async (page) => (await project(page)).passes?.map(({ name }) => name);

test('a typed #include fetches the chunks of three.js, and an exported page has them', async ({ page }) => {
  const isFetched = () =>
    page.evaluate(() => performance.getEntries().some(({ name }) => name.includes('three-chunks')));
  const shader = (head, red) => `${head}void main() { gl_FragColor = vec4(${red}, 0.0, 0.0, 1.0); }`;
  await open(page, { fragment: shader('', '0.2') });
  await expect(page.locator('.monaco-editor').first()).toBeVisible();
  expect(await isFetched()).toBe(false);
  await setFragment(page, shader('#include <common>\n', 'PI / 4.0'));
  await expectCentre(page, [200, 0, 0]);
  expect(await isFetched()).toBe(true);
  const html = String(await exportAs(page, 'Web page'));
  expect(html).toContain('three.js authors');
  expect(html).not.toContain('ACESFilmicToneMapping');
  const exported = await page.context().newPage();
  await exported.setContent(html);
  await expect
    .poll(async () => (await onScreen(exported, 'canvas')).region((r) => r === 200).count)
    .toBeGreaterThan(1000);
  await press(page, 'Undo');
  await expectCentre(page, [51, 0, 0]);
});

const buffered = (inBuffer) => `uniform sampler2D u_buffer0;
uniform float gain;
void main() {
#ifdef BUFFER_0
gl_FragColor = vec4(${inBuffer});
#else
gl_FragColor = texture2D(u_buffer0, vec2(0.5)).grba;
#endif
}`;

test('a typed buffer becomes a pass, which follows the text and the sliders', async ({ page }) => {
  await open(page, { fragment: 'void main() { gl_FragColor = vec4(1.0); }' });
  await setFragment(page, buffered('1, 0, 0, 1'));
  await expectCentre(page, [0, 255, 0]);
  expect(await passNames(page)).toEqual(['u_buffer0', 'Main']);
  await expect
    .poll(async () => (await onScreen(page, '.canvas-host')).region((r, g) => g > 200 && r < 50).count)
    .toBeGreaterThan(1000);
  await setFragment(page, buffered('0, gain, 0, 1'));
  await page.getByRole('spinbutton', { name: 'gain value' }).fill('0.2');
  await expectCentre(page, [51, 0, 0]);
  await setFragment(page, buffered('0, 0, 0, 1').replace('gain;', 'gain'));
  await expect.poll(async () => faults(await report(page))).toMatchObject([{ program: 'main', line: 2 }]);
  await setFragment(page, 'void main() { gl_FragColor = vec4(1.0); }');
  await expect.poll(() => passNames(page)).toBeUndefined();
  expect(Object.keys((await project(page)).programs)).toEqual(['main']);
});

test('a dropped shader keeps its buffer in the scene that suits it', async ({ page }) => {
  await dropFiles(page.getByRole('application'), {
    'a.frag': `uniform float u_time;\n${buffered('1, 0, 0, 1')}`,
  });
  await press(page, 'Use the scene that suits it');
  await expect.poll(() => quarters(page)).toBe('g g g g');
  expect(await passNames(page)).toEqual(['u_buffer0', 'Main']);
});

test('a file that a shader misses is taken when it is dropped later', async ({ page }) => {
  const reading = (file, channel) =>
    `#iChannel${channel} "file://${file}"\nvoid mainImage(out vec4 c, vec2 p) { c = texture(iChannel${channel}, p / iResolution.xy); }`;
  await open(page, { fragment: reading('blur.glsl', 0) });
  await dropFiles(page.getByRole('application'), { 'blur.glsl': reading('duck.png', 1) });
  await expect.poll(() => passNames(page)).toEqual(['blur.glsl', 'Main']);
  await dropFiles(page.getByRole('application'), { 'duck.png': await imageFile(page) });
  await expect.poll(() => quarters(page)).toBe('r g b rg');
  expect((await report(page)).problems).toEqual([]);
});

test('a pasted file with both stages replaces both, and stays one text', async ({ page }) => {
  const both = (color) =>
    `#ifdef VERTEX\nattribute vec4 p;\nvoid main() { gl_Position = p; }\n#else\nvoid main() { gl_FragColor = vec4(${color}, 1.0); }\n#endif`;
  await page.evaluate((text) => navigator.clipboard.writeText(text), both('0.0, 1.0, 0.0'));
  await showTab(page, 'Fragment');
  await page.getByRole('region', { name: 'Fragment shader' }).locator('.view-lines').click();
  await page.keyboard.press('Control+A');
  await page.keyboard.press('Control+V');
  await expect.poll(async () => (await project(page)).programs.main.vertex).toBe(both('0.0, 1.0, 0.0'));
  await typeShader(page, 'Vertex', both('0.0, 0.0, 1.0'), true);
  await expectCentre(page, [0, 0, 255]);
});

test('#iUniform gives sliders with its range and step, and a colour', async ({ page }) => {
  await open(page, { fragment: 'void main() { gl_FragColor = vec4(1.0); }' });
  await setFragment(
    page,
    `#iUniform float gain = 1.0 in { 0.0, 5.0 } step 0.2
#iUniform vec2 shift = vec2(0.0) in { vec2(-1, 0), vec2(1, 8) }
#iUniform color3 paint = color3(0.2, 0.0, 0.0)
void mainImage(out vec4 c, vec2 p) { c = vec4(gain * paint + vec3(0, shift), 1); }`,
  );
  await page.getByRole('slider', { name: 'gain' }).press('End');
  await expectCentre(page, [255, 0, 0]);
  await page.getByRole('slider', { name: 'gain' }).press('ArrowLeft');
  expect((await project(page)).programs.main.uniforms.gain).toBeCloseTo(4.8);
  await page.getByRole('slider', { name: 'shift.y' }).press('End');
  expect((await project(page)).programs.main.uniforms.shift).toEqual([0, 8]);
  await expect(page.getByRole('region', { name: 'paint' }).locator('input[type=color]')).toHaveValue(
    '#330000',
  );
});
