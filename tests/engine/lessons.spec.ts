import { LESSONS } from '../fixtures/course';
import {
  centre,
  evaluate,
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
} from '../browser/playground';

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

scripted('shaders put vertices where their notes say', async ({ app }) => {
  const landsAt = async (node, vertex, time, formula) => {
    const { object, shader } = await trace(app, node, vertex, { ...SHOT, time });
    // A trace is square, and `evaluate` has the page's shape, so the projection is given here.
    const wanted = await evaluate(
      app,
      `perspective(radians(45), 1, 0.1, 100) * modelview * ${formula(object)}`,
      node,
    );
    expectClose(shader, wanted, 2);
  };
  await switchToPreset(app, 'custom-matrix');
  await landsAt('Turned', 3, 0, (p) => `rotateZ(turn) * vec4(${p})`);
  await landsAt('Sheared', 3, 0, (p) => `shearX(lean) * vec4(${p})`);
  await switchToPreset(app, 'color-cube');
  await landsAt('Cube', 2, 2, (p) => `rotateY(radians(2 * speed)) * vec4(${p})`);
  await switchToPreset(app, 'vertex-waves');
  await landsAt(
    'Water',
    2000,
    1,
    ([x, , z]) =>
      `vec4(${x}, height * exp(-${Math.hypot(x, z)}) * cos(waves * ${Math.hypot(x, z)} - 3), ${z}, 1)`,
  );
});

scripted('a varying is blended, and toon shading is not', async ({ app }) => {
  await withSliders(app, 'first-shader', {});
  // The origin is halfway from the blue corner to the middle of the other two.
  expectClose(await centre(app), [64, 64, 128, 255], -1);
  const commonColors = async (bands) => {
    await withSliders(app, 'toon', { bands });
    const data = await pixels(app, 200);
    const counts = new Map();
    for (let i = 0; i < data.length; i += 4)
      counts.set(String(data.slice(i, i + 3)), (counts.get(String(data.slice(i, i + 3))) ?? 0) + 1);
    return [...counts.values()].filter((count) => count > 400).length;
  };
  expect((await commonColors(3)) - (await commonColors(1))).toBe(2);
});

const differing = (first, second) =>
  regionOf(
    first.map((x, i) => Math.abs(x - second[i])),
    64,
    (r, g, b) => Math.max(r, g, b) > 20,
  );

scripted(
  'bumps leave the outline, the sky stays as the eye moves, and a filter changes only its own side',
  async ({ app }) => {
    const picture = async (...lesson) => (await withSliders(app, ...lesson), pixels(app));
    const [smooth, bumpy] = [
      await picture('normal-map', { relief: 0 }),
      await picture('normal-map', { relief: 3 }),
    ];
    const outline = (data) => regionOf(data, 64, (r, _, b) => r > b).box;
    expect(differing(smooth, bumpy).count).toBeGreaterThan(200);
    expectClose(outline(bumpy), outline(smooth), -0.4);
    const skyThrough = (view) =>
      picture('environment', {}, (lesson) => ({
        ...lesson,
        scene: lesson.scene.slice(1),
        camera: { ...lesson.camera, view },
      }));
    const still = await skyThrough('mat4(1)');
    expect(differing(still, await skyThrough('translate(9, -3, 40)')).count).toBe(0);
    expect(differing(still, await skyThrough('rotateX(0.4)')).count).toBeGreaterThan(500);
    const filtered = differing(
      await picture('post-process', { split: 1 }),
      await picture('post-process', { split: 0.5 }),
    );
    expect([filtered.box[0], filtered.box[2]]).toEqual([32, 64]);
  },
);

scripted('a marched ring lies where the camera would put a mesh of it', async ({ app }) => {
  const camera = { view: 'rotateX(PI / 2) * translate(0, -4, 0)', projection: 'ortho(-2, 2, -2, 2, 1, 9)' };
  await withSliders(app, 'raymarch', { apart: 0, melt: 0.01 }, (lesson) => ({ ...lesson, camera }));
  const data = await pixels(app);
  const { box } = differing(
    data,
    data.map((_, i) => data[i % 4]),
  );
  // Its outer radius is 0.8 + 0.22, and a unit is 16 pixels.
  expectClose(
    box,
    [-1, -1, 1, 1].map((side) => 32 + side * 16 * 1.02),
    -0.4,
  );
});
