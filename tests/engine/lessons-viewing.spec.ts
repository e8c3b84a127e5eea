import {
  expect,
  expectClose,
  pixels,
  project,
  regionOf,
  reopen,
  scripted,
  switchToPreset,
  trace,
} from '../browser/playground';
import { press } from '../fixtures/lessons';

// The pictures of the chapters "Modelling and viewing" and "Projections".

async function lesson(page, id, sliders = {}) {
  await switchToPreset(page, id);
  const opened = await project(page);
  for (const [name, value] of Object.entries(sliders)) opened.variables[name].value = value;
  return opened;
}

/** How many pixels differ between the two halves of a project's picture. */
async function halvesApart(page, shown) {
  await reopen(page, shown);
  const data = await pixels(page, 192, 96);
  const apart = data.map((x, i) => (i % 768 < 384 ? Math.abs(x - data[i + 384]) : 0));
  return regionOf(apart, 192, (r, g, b) => Math.max(r, g, b) > 70).count;
}

scripted('a lesson’s button makes the mistake whose problem links to that lesson', async ({ app }) => {
  for (const [id, button, code] of [
    ['eye-frame', 'not-inverted', 'view-not-inverted'],
    ['look-at', 'wrong-sign', 'behind-camera'],
    ['pipeline', 'mixed', 'mixed-spaces'],
    ['field-of-view', 'square', 'aspect-mismatch'],
  ]) {
    const { problems } = await reopen(app, press(await lesson(app, id), button));
    expect.soft(problems.map((problem) => problem.code)).toContain(code);
  }
});

scripted(
  'the projections that shaders work out send the corners of their volumes to the cube’s',
  async ({ app }) => {
    const slope = Math.tan(Math.PI / 10);
    // Each has the near bottom left corner, then the far top right one, and the near plane's depth.
    for (const [id, position, near] of [
      ['orthographic', [-1.2, -1.2, -2, 2.2, 1.2, -6], -1],
      ['frustum', [-0.575, -0.45, -1.2, (0.775 * 6.5) / 1.2, (0.45 * 6.5) / 1.2, -6.5], -1],
      ['squish', [-3 * slope, -2 * slope, -2, 10.5 * slope, 7 * slope, -7], 1],
    ]) {
      const scene = [{ name: 'Corners', mesh: { position, mode: 'lines' } }];
      await reopen(app, { ...(await lesson(app, id)), scene });
      const ndc = async (vertex) => (await trace(app, 'Corners', vertex, { width: 64, height: 64 })).ndc;
      expectClose([...(await ndc(0)), ...(await ndc(1))], [-1, -1, near, 1, 1, -near]);
    }
  },
);

scripted('the wrong sign slides an off-centre box, and not a symmetric one', async ({ app }) => {
  const slide = async (shown) => {
    await reopen(app, shown);
    const { shader, clip } = await trace(app, 'Ring', 0, { width: 64, height: 64 });
    return shader[0] - clip[0];
  };
  const wrong = press(await lesson(app, 'orthographic'), 'wrong-sign');
  expectClose([await slide(wrong), await slide(press(wrong, 'symmetric'))], [2 / 3.4, 0]);
});

scripted(
  'a lost w empties only the perspective view, and a negative w the whole picture',
  async ({ app }) => {
    const halves = async (shown) => {
      await reopen(app, shown);
      const data = await pixels(app, 64);
      return [data.slice(0, 64 * 32 * 4), data.slice(64 * 32 * 4)].map(
        (half) => regionOf(half, 64, (r, g, b) => Math.max(r, g, b) > 90).count,
      );
    };
    const track = await lesson(app, 'ortho-vs-perspective');
    const [upper, lower] = await halves(track);
    expect(Math.min(upper, lower)).toBeGreaterThan(20);
    expect(await halves(press(track, 'lost-w'))).toEqual([0, lower]);
    expect(await halves(press(await lesson(app, 'squish'), 'paper'))).toEqual([0, 0]);
  },
);

scripted('both clip conventions give one picture, but only with the conversion', async ({ app }) => {
  const both = await lesson(app, 'vulkan-clip', { turn: 2.5, lift: 0.3 });
  expect(await halvesApart(app, both)).toBe(0);
  expect(await halvesApart(app, press(both, 'unconverted'))).toBeGreaterThan(200);
});

scripted('the near plane stops a fight in depth, and the far plane does not', async ({ app }) => {
  const apart = async (sliders) => halvesApart(app, await lesson(app, 'depth', sliders));
  expect(await apart({ power: 0 })).toBe(0);
  expect(Math.min(await apart({}), await apart({ f: 15 }))).toBeGreaterThan(50);
});
