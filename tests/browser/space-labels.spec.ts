import {
  command,
  expect,
  open,
  press,
  project,
  reload,
  report,
  showTab,
  test,
  textAfter,
} from './playground';

const VERTEX = `#include "lamp.glsl"
uniform mat4 model, view;
uniform mat4 projection;
attribute vec4 position;
attribute vec3 normal;
varying vec3 facing;
void main() {
  vec4 spot = view * model * position;
  facing = turned(mat3(view) * mat3(model), normal);
  gl_Position = projection * spot;
}`;
const INCLUDED = `vec3 turned(mat3 by, vec3 v) {
  vec3 result = by * v;
  return result;
}`;
const FRAGMENT = `uniform vec3 sun;
varying vec3 facing;
void main() {
  vec3 n = facing;
  float lit = max(dot(normalize(n), normalize(sun)), 0.0);
  gl_FragColor = vec4(vec3(0.1 + 0.9 * lit), 1.0);
}`;
const MATRICES = { model: 'model', view: 'view', projection: 'projection' };
const SCENE = {
  includes: { 'lamp.glsl': INCLUDED },
  scene: [{ name: 'Ball', mesh: 'sphere', transform: ['translate(1, 0, 0)', 'rotateY(radians(30))'] }],
  camera: {
    view: 'lookAt(vec3(4, 1, 1), vec3(1, 0, 0), vec3(0, 1, 0))',
    projection: 'perspective(radians(45), aspect, 0.1, 100)',
  },
};
const TOGGLE = 'Show or hide spaces in the code';

const openLit = (page, sun: unknown = [0, 0, 1], rest = {}) =>
  open(page, { vertex: VERTEX, fragment: FRAGMENT, uniforms: { ...MATRICES, sun } }, { ...SCENE, ...rest });
const openMixed = (page, rest = {}) => openLit(page, 'normalize(eye)', rest);
const line = (page, region, text) =>
  page.getByRole('region', { name: region }).locator('.view-line', { hasText: text });
const labelOf = (page, region, text) => expect.poll(() => textAfter(line(page, region, text)));
const row = (page, name) => page.getByRole('region', { name, exact: true });
const severities = async (page, code) =>
  (await report(page)).problems.filter((problem) => problem.code === code).map(({ severity }) => severity);

/** Moves the pointer onto the character in a column of a line. */
async function hover(page, region, text, column) {
  await page.keyboard.press('Escape');
  await page.mouse.move(0, 0);
  const { x, y } = await line(page, region, text).boundingBox();
  await page.mouse.move(x + 7.8 * (column - 0.5), y + 10, { steps: 3 });
  return page.locator('.monaco-hover:visible');
}

test('declarations are labelled in both stages and in files, and the switch is remembered', async ({
  page,
}) => {
  await openLit(page);
  await labelOf(page, 'Fragment shader', 'vec3 n =').toBe('eye · direction');
  const label = row(page, 'Fragment shader').locator('.space-inlay').last();
  await expect(label).toHaveCSS('color', 'rgb(11, 117, 70)');
  await labelOf(page, 'Vertex shader', 'vec4 position').toBe('object · point');
  await expect(row(page, 'Vertex shader')).toContainText('model: object → world');
  await press(page, 'lamp.glsl');
  await labelOf(page, 'Included file', 'vec3 result').toBe('eye · direction');
  await press(page, TOGGLE);
  await expect(page.locator('.space-inlay')).toHaveCount(0);
  await reload(page);
  await expect(page.getByRole('button', { name: TOGGLE })).toHaveAttribute('aria-pressed', 'false');
  await command(page, TOGGLE);
  await labelOf(page, 'Fragment shader', 'vec3 n =').toBe('eye · direction');
});

test('a label stays behind the caret while typing, and follows the edit', async ({ page }) => {
  await openLit(page);
  await labelOf(page, 'Fragment shader', 'vec3 n =').toBe('eye · direction');
  await row(page, 'Fragment shader').locator('.space-inlay').last().click();
  await page.keyboard.type(' // unit\nvec3 m = -n;');
  await labelOf(page, 'Fragment shader', '// unit').toBe('eye · direction');
  await labelOf(page, 'Fragment shader', 'vec3 m =').toBe('eye · direction');
  await page.keyboard.type(' // back');
  expect((await project(page)).programs.main.fragment).toContain('facing; // unit\n  vec3 m = -n; // back\n');
});

test('hovers and rows tell spaces, and what each matrix does', async ({ page }) => {
  await openLit(page);
  await expect(row(page, 'view')).toContainText('world → eye');
  await expect(row(page, 'sun')).toContainText('used as an eye-space direction');
  await expect(row(page, 'model')).toContainText('turns 30° about y, then moves by (1, 0, 0)');
  await expect(row(page, 'projection')).toContainText('perspective, 45°, near 0.1, far 100');
  await expect(await hover(page, 'Fragment shader', 'vec3 n =', 8)).toContainText(
    /An eye-space direction. It comes from “normal”, through:\s*model: object → world\s*view: world → eye/,
  );
  await expect(await hover(page, 'Vertex shader', 'model, view', 16)).toContainText(
    /object → world[^]*turns 30° about y, then moves by \(1, 0, 0\)/,
  );
  await page.getByRole('tab', { name: 'Camera' }).click();
  await expect(page.getByText('perspective, 45°, near 0.1, far 100')).toBeVisible();
});

test('a problem previews its fix, and leads to its origins and its lesson', async ({ page }) => {
  await openMixed(page);
  const before = await project(page);
  const log = page.getByRole('log');
  await expect(log).toContainText('Two spaces are mixed');
  await log.getByRole('button', { name: 'Preview', exact: true }).click();
  const pixelsOf = (name) => log.getByRole('img', { name }).evaluate((canvas) => canvas.toDataURL());
  await expect(log.getByText('With the fix')).toBeVisible();
  const [without, fixed] = [await pixelsOf('Without the fix'), await pixelsOf('With the fix')];
  expect(fixed === without).toBe(false);
  expect(await project(page)).toEqual(before);

  await expect(page.locator('.origin-mark').first()).toBeVisible();
  await log.getByRole('button', { name: /^lamp.glsl, line 2/ }).click();
  await expect(page.getByRole('textbox', { name: /^included file/ })).toBeFocused();
  await expect(log.getByRole('link', { name: /^Lesson/ })).toHaveAttribute('href', /#preset=pipeline$/);

  await log.locator('.fix').first().click();
  await expect(log).toBeHidden();
  const applied = await page.evaluate(async (url) => {
    const { width, height } = await createImageBitmap(
      new Blob([Uint8Array.from(atob(url.split(',')[1]), (c) => c.charCodeAt(0))]),
    );
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d').putImageData(await window.clipspace.capture({ width, height }), 0, 0);
    return canvas.toDataURL();
  }, fixed);
  expect(applied === fixed).toBe(true);
});

test('dismissing folds a code away as one undo step, and it can be brought back', async ({ page }) => {
  await openMixed(page);
  await press(page, 'Dismiss');
  await expect(page.getByRole('log')).toBeHidden();
  await expect(page.locator('.origin-mark, .squiggly-warning')).toHaveCount(0);
  expect((await project(page)).expect).toEqual(['mixed-spaces']);
  expect(await severities(page, 'mixed-spaces')).toEqual(['hint']);
  await press(page, 'Undo');
  expect(await severities(page, 'mixed-spaces')).toEqual(['warning']);

  await openMixed(page, {
    scene: [{ ...SCENE.scene[0], expect: ['mixed-spaces'] }],
    expect: ['mixed-spaces'],
  });
  await page.getByText('1 dismissed').click();
  await press(page, 'Bring back');
  expect(await severities(page, 'mixed-spaces')).toEqual(['warning']);
  expect(JSON.stringify(await project(page))).not.toContain('expect');

  await openLit(page, undefined, { colour: 'red' });
  await press(page, 'Dismiss');
  expect(await severities(page, 'unknown-field')).toEqual(['hint']);
});

test('an exercise that withholds explanations shows no spaces, and no words for matrices', async ({
  page,
}) => {
  const request = { program: 'main', stage: 'fragment', line: 4, expression: 'n' };
  const spaceOf = () => page.evaluate((what) => window.clipspace.spaceOf(what), request);
  await openMixed(page);
  await expect(row(page, 'view')).toContainText('world → eye');
  expect(await spaceOf()).toEqual({ space: 'eye', kind: 'direction' });

  const exercise = { id: 'lit', withhold: true, checks: [{ kind: 'picture' }], target: await project(page) };
  expect((await openMixed(page, { exercise })).problems).toEqual([]);
  expect(await spaceOf()).toBeNull();
  await showTab(page, 'Vertex');
  const shown = await hover(page, 'Vertex shader', 'model, view', 16);
  await expect(shown).toContainText('Bound to model');
  await expect(shown).not.toContainText(/→|turns/);
  await showTab(page, 'Uniforms');
  await expect(row(page, 'view')).toBeVisible();
  await expect(page.locator('.space-inlay, .space-note, .matrix-caption')).toHaveCount(0);
});
