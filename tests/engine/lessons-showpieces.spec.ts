import { evaluate, expect, expectClose, pixels, regionOf, scripted, trace } from '../browser/playground';
import { codesOf, differing, openLesson, pictureOf } from './lesson-pictures';

scripted('toon: each band adds one flat colour', async ({ app }) => {
  const commonColors = async (bands) => {
    await openLesson(app, 'toon', { bands });
    const data = await pixels(app, 200);
    const counts = new Map();
    for (let i = 0; i < data.length; i += 4)
      counts.set(String(data.slice(i, i + 3)), (counts.get(String(data.slice(i, i + 3))) ?? 0) + 1);
    return [...counts.values()].filter((count) => count > 400).length;
  };
  expect((await commonColors(3)) - (await commonColors(1))).toBe(2);
});

scripted('vertex-waves: a vertex is lifted by the notes’ formula', async ({ app }) => {
  await openLesson(app, 'vertex-waves');
  const { object, shader } = await trace(app, 'Water', 2000, { width: 64, height: 64, time: 1 });
  const [x, , z] = object;
  const y = `height * exp(-${Math.hypot(x, z)}) * cos(waves * ${Math.hypot(x, z)} - 3)`;
  const wanted = `perspective(radians(45), 1, 0.1, 100) * modelview * vec4(${x}, ${y}, ${z}, 1)`;
  expectClose(shader, await evaluate(app, wanted, 'Water'), 2);
});

scripted('normal-map: bumps leave the outline', async ({ app }) => {
  const smooth = await pictureOf(app, 'normal-map', { relief: 0 });
  const bumpy = await pictureOf(app, 'normal-map', { relief: 3 });
  const outline = (data) => regionOf(data, 64, (r, _, b) => r > b).box;
  expect(differing(smooth, bumpy).count).toBeGreaterThan(200);
  expectClose(outline(bumpy), outline(smooth), -0.4);
});

scripted('environment: the sky turns with the eye, and never comes closer', async ({ app }) => {
  const skyThrough = (view) =>
    pictureOf(app, 'environment', {}, (lesson) => ({
      ...lesson,
      scene: lesson.scene.slice(1),
      camera: { ...lesson.camera, view },
    }));
  const still = await skyThrough('mat4(1)');
  expect(differing(still, await skyThrough('translate(9, -3, 40)')).count).toBe(0);
  expect(differing(still, await skyThrough('rotateX(0.4)')).count).toBeGreaterThan(500);
});

scripted('the buttons of environment and shadow-map make the mistakes that link to them', async ({ app }) => {
  expect(codesOf(await openLesson(app, 'environment', {}, 'reversed'))).toContain('reflection-reversed');
  expect(codesOf(await openLesson(app, 'shadow-map', {}, 'Remove the bias'))).toContain('shadow-acne');
});

scripted('post-process: the filter changes only its own side', async ({ app }) => {
  const { box } = differing(
    await pictureOf(app, 'post-process', { split: 1 }),
    await pictureOf(app, 'post-process', { split: 0.5 }),
  );
  expect([box[0], box[2]]).toEqual([32, 64]);
});

scripted('raymarch: the ring lies where the camera would put a mesh of it', async ({ app }) => {
  const camera = { view: 'rotateX(PI / 2) * translate(0, -4, 0)', projection: 'ortho(-2, 2, -2, 2, 1, 9)' };
  const data = await pictureOf(app, 'raymarch', { apart: 0, melt: 0.01 }, (lesson) => ({
    ...lesson,
    camera,
  }));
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
