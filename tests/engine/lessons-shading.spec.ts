import { evaluate, expect, expectClose, pixels, scripted, trace } from '../browser/playground';
import { press } from '../fixtures/lessons';
import { codesOf, count, differing, openLesson, pictureOf } from './lesson-pictures';

const { PI } = Math;

scripted('color-cube: the shader turns about x and then about y', async ({ app }) => {
  for (const [button, rotation] of [
    [undefined, 'rotateY(radians(2 * speed)) * rotateX(radians(pitch))'],
    ['degrees', 'rotateX(radians(57.3))'],
  ]) {
    await openLesson(app, 'color-cube', {}, button);
    const { object, shader } = await trace(app, 'Cube', 2, { width: 64, height: 64, time: 2 });
    const wanted = `perspective(radians(45), 1, 0.1, 100) * view * ${rotation} * vec4(${object})`;
    expectClose(shader, await evaluate(app, wanted, 'Cube'), 2);
  }
});

scripted('lambert: the tile follows the cosine, and loses its ambient light without max', async ({ app }) => {
  const red = async (sun, button?) => {
    const data = await pictureOf(app, 'lambert', { sun }, (lesson) => ({
      ...(button ? press(lesson, button) : lesson),
      scene: [{ name: 'Tile', mesh: 'plane' }],
    }));
    return data[4 * (64 * 32 + 32)] / 255;
  };
  expectClose(
    [await red(0), await red(PI / 3), await red(PI), await red(PI, 'unclamped')],
    [1, 0.65, 0.3, 0],
    2,
  );
});

scripted('gouraud-phong: only the left highlight vanishes between vertices', async ({ app }) => {
  const highlights = async (degrees) => {
    await openLesson(app, 'gouraud-phong', { gloss: 100, sun: (degrees * PI) / 180 });
    const data = await pixels(app, 256, 128);
    return [0, 1].map((side) =>
      data.some((x, i) => i % 4 === 0 && Math.floor((i % 1024) / 512) === side && x > 150),
    );
  };
  expect([await highlights(63), await highlights(32), await highlights(0)]).toEqual([
    [true, true],
    [false, true],
    [true, true],
  ]);
  expect(codesOf(await openLesson(app, 'gouraud-phong', {}, 'short'))).toContain('not-normalized');
});

scripted('materials: the inside is lit with -n, and a lamp with no red leaves green', async ({ app }) => {
  const blue = async (sliders, button?) =>
    count(await pictureOf(app, 'materials', sliders, button), (r, g, b) => b > 180 && r < b / 2);
  // A few samples on the outline fall on back faces.
  expect(await blue({ opening: 0 })).toBeLessThan(5);
  expect(await blue({})).toBeGreaterThan(100);
  expect(await blue({}, 'outward')).toBeLessThan(30);
  const green = async (red) =>
    count(await pictureOf(app, 'materials', { red, opening: 0 }), (r, g, b) => g > r + 20 && g > b + 20);
  expect(await green(1)).toBe(0);
  expect(await green(0)).toBeGreaterThan(200);
});

/** How many pixels differ between a lesson's two nodes, when each is drawn alone in the middle. */
async function nodesApart(page, id, sliders, button?) {
  const alone = (index) =>
    pictureOf(page, id, sliders, (start) => {
      const lesson = button ? press(start, button) : start;
      const { transform, uniforms, ...node } = lesson.scene[index];
      const white = { ...uniforms, tint: [1, 1, 1] };
      return { ...lesson, scene: [{ ...node, transform: transform.slice(1), uniforms: white }] };
    });
  return differing(await alone(0), await alone(1)).count;
}

scripted('normal-matrix: the two agree for a rotation and an even scale only', async ({ app }) => {
  expect(await nodesApart(app, 'normal-matrix', { squash: 1, tilt: 1 })).toBe(0);
  expect(await nodesApart(app, 'normal-matrix', {})).toBeGreaterThan(100);
  expect(await nodesApart(app, 'normal-matrix', {}, 'skewed')).toBe(0);
});

scripted('texture: the two agree face on, or after an early divide', async ({ app }) => {
  expect(await nodesApart(app, 'texture', { tilt: 0 })).toBe(0);
  expect(await nodesApart(app, 'texture', { tilt: 1 })).toBeGreaterThan(30);
  expect(await nodesApart(app, 'texture', { tilt: 1 }, 'divide')).toBe(0);
  expect(codesOf(await openLesson(app, 'texture', {}, 'pixels'))).toContain('coordinate-range');
});
