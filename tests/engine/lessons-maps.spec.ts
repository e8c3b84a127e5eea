import {
  evaluate,
  expect,
  expectClose,
  project,
  reopen,
  scripted,
  switchToPreset,
  trace,
} from '../browser/playground';
import { press } from '../fixtures/lessons';

// The shaders of the chapters "Linear maps" and "Affine maps" do their own maths, which must be that of the notes.

const { cos, sin, PI } = Math;

/** Checks where the shader puts a vertex of the node, given a map from its place in the world to an expression. */
async function expectMap(page, node, map) {
  const { world, shader } = await trace(page, node, 7, { width: 64, height: 64 });
  const wanted = map(...world.slice(0, 3));
  expectClose(shader.slice(0, 3), await evaluate(page, `vec3(${wanted}) / 4`), 3);
}

/** Opens a lesson through a camera that only divides by 4. */
async function open(page, id, sliders, button?) {
  await switchToPreset(page, id);
  const camera = { view: 'mat4(1)', projection: 'scale(0.25)' };
  const lesson = { ...(await project(page)), camera, passes: undefined };
  for (const [name, value] of Object.entries(sliders)) lesson.variables[name].value = value;
  return reopen(page, button ? press(lesson, button) : lesson);
}

const by =
  (matrix) =>
  (...p) =>
    `${matrix} * vec3(${p})`;
const [c, s] = [cos(PI / 6), sin(PI / 6)];

for (const [id, node, sliders, right, mistakes] of [
  [
    'linearity',
    'Letter',
    { turn: 0, lean: 0.5, shift: 0.3 },
    (x, y, z) => [x + 0.5 * y + 0.3, y, z],
    { inside: (x, y, z) => [1.6 * x + 0.5 * y, y, z] },
  ],
  ['scale', 'Letter', { sx: -1, sz: 2 }, by('S'), { zero: (x, _, z) => [-x, 0, 2 * z] }],
  [
    'rotate-2d',
    'Letter',
    { beta: 2 },
    by('mat3(M)'),
    { minus: (x, y, z) => [c * x - s * y, s * x - c * y, z], degrees: by('mat3(rotateZ(30))') },
  ],
  ['shear', 'Letter', { k: 0.5 }, by('H'), { rows: (x, y, z) => [x + 0.5 * z, y + 0.6 * x, z] }],
  [
    'mirror',
    'Letter',
    { tilt: 0.4 },
    by('reflection'),
    { along: by('mat3(rotateZ(2 * normal) * scale(1, -1))') },
  ],
  [
    'axis-angle',
    'Turned/v tip',
    { theta: PI / 2, tilt: 0 },
    by('R'),
    { long: (x, y, z) => [1.2 * z, 1.44 * y, -1.2 * x] },
  ],
  ['homogeneous', 'Letter', { tx: 1, ty: -1 }, (x, y, w) => [x + w, y - w, w], {}],
])
  scripted(`the shader of ${id} agrees with its notes, and so does each mistake`, async ({ app }) => {
    await open(app, id, sliders);
    await expectMap(app, node, right);
    for (const [button, wrong] of Object.entries(mistakes)) {
      await switchToPreset(app, 'first-shader');
      await open(app, id, sliders, button);
      await expectMap(app, node, wrong);
    }
  });

scripted('a translation moves what has w = 1, and leaves what has w = 0', async ({ app }) => {
  const moves = async (node, button?) => {
    await switchToPreset(app, 'first-shader');
    await open(app, 'homogeneous', { tx: 1 }, button);
    const { world, shader } = await trace(app, node, 0, { width: 64, height: 64 });
    return Math.abs(Math.round(4 * shader[0] - world[0]));
  };
  expect([await moves('Letter'), await moves('Vector tip')]).toEqual([1, 0]);
  expect([await moves('Letter', 'Give the letter'), await moves('Vector tip', 'Give the vector')]).toEqual([
    0, 1,
  ]);
});
