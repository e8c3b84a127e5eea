import { LESSONS } from '../fixtures/course';
import {
  expect,
  expectClose,
  faults,
  pixels,
  project,
  regionOf,
  reopen,
  report,
  scripted,
  switchToPreset,
  trace,
} from './playground';

for (const id of LESSONS) {
  scripted(`the ${id} preset opens with no problem, and reads as a thumbnail`, async ({ app }) => {
    await switchToPreset(app, id);
    const { problems } = await report(app);
    const expected = JSON.stringify((await project(app)).scene);
    expect(faults({ problems })).toEqual([]);
    expect(problems.filter(({ code }) => !expected.includes(code))).toEqual([]);
    const data = await pixels(app, 48);
    expect(
      regionOf(data, 48, (r, g, b) => Math.hypot(r - data[0], g - data[1], b - data[2]) > 40).count,
    ).toBeGreaterThan(40);
  });
}

async function withSliders(page, id, sliders, change = (lesson) => lesson) {
  await switchToPreset(page, id);
  const lesson = await project(page);
  for (const [name, value] of Object.entries(sliders)) lesson.variables[name].value = value;
  await reopen(page, change(lesson));
}

/** How many pixels differ between the two halves of a picture. */
async function halvesApart(page) {
  const data = await pixels(page, 192, 96);
  const apart = data.map((x, i) => (i % 768 < 384 ? Math.abs(x - data[i + 384]) : 0));
  return regionOf(apart, 192, (r, g, b) => Math.max(r, g, b) > 70).count;
}

const SHOT = { width: 200, height: 200 };

scripted('the active and the passive picture are equal, from different matrices', async ({ app }) => {
  await withSliders(app, 'active-passive', { turn: 2, x: -0.3 });
  expect(await halvesApart(app)).toBe(0);
  const [active, passive] = [await trace(app, 'Active', 0, SHOT), await trace(app, 'Passive', 0, SHOT)];
  expectClose(active.shader, passive.shader);
  expect(active.world).not.toEqual(passive.world);
});

scripted('both clip conventions give one picture, and depth fights only when n is small', async ({ app }) => {
  await withSliders(app, 'vulkan-clip', { turn: 2.5 });
  expect(await halvesApart(app)).toBe(0);
  await withSliders(app, 'depth', { power: 0 });
  expect(await halvesApart(app)).toBe(0);
  await withSliders(app, 'depth', { power: -4 });
  expect(await halvesApart(app)).toBeGreaterThan(50);
});

scripted('a row vector needs the transpose, and without it the translation goes into w', async ({ app }) => {
  await switchToPreset(app, 'row-column-major');
  const [column, row, forgotten] = await Promise.all(
    ['Column', 'Row', 'Forgotten'].map((node) => trace(app, node, 5, SHOT)),
  );
  const moved = ({ shader, clip }) => shader.map((x, i) => x - clip[i]);
  expectClose(moved(row), moved(column));
  expect(Math.hypot(...moved(row))).toBeGreaterThan(0.1);
  expect(forgotten.shader[3]).toBeCloseTo(1 + 0.7 * forgotten.object[0]);
});

scripted(
  'the two normal matrices agree for an even scale only, and so do affine and true interpolation face on',
  async ({ app }) => {
    const alone = async (id, sliders, index) => {
      await withSliders(app, id, sliders, (lesson) => ({
        ...lesson,
        scene: [
          {
            ...lesson.scene[index],
            transform: lesson.scene[0].transform.slice(1, 3),
            uniforms: { ...lesson.scene[index].uniforms, tint: [1, 1, 1] },
          },
        ],
      }));
      return pixels(app, 64);
    };
    const apart = async (id, sliders) => {
      const [first, second] = [await alone(id, sliders, 0), await alone(id, sliders, 1)];
      return first.filter((x, i) => Math.abs(x - second[i]) > 20).length;
    };
    expect([await apart('normal-matrix', { squash: 1 }), await apart('texture', { tilt: 0 })]).toEqual([
      0, 0,
    ]);
    expect(
      Math.min(await apart('normal-matrix', { squash: 0.3 }), await apart('texture', { tilt: 1 })),
    ).toBeGreaterThan(30);
  },
);

scripted(
  'a narrow highlight is brighter for each fragment than for each vertex, and a hole shows the back material',
  async ({ app }) => {
    await withSliders(app, 'gouraud-phong', { gloss: 400 });
    const data = await pixels(app, 256, 128);
    const peak = (side) =>
      Math.max(...data.filter((_, i) => i % 4 === 0 && Math.floor((i % 1024) / 512) === side));
    expect(peak(1)).toBeGreaterThan(peak(0));
    const blue = async (opening) => (
      await withSliders(app, 'materials', { opening }),
      regionOf(await pixels(app), 64, (r, g, b) => b > 100 && r < b / 2).count
    );
    // A few samples on the outline fall on back faces.
    expect(await blue(0)).toBeLessThan(5);
    expect(await blue(0.3)).toBeGreaterThan(100);
  },
);
