import {
  centre,
  evaluate,
  expect,
  expectClose,
  pixels,
  regionOf,
  scripted,
  trace,
} from '../browser/playground';
import { press } from '../fixtures/lessons';
import { count, openLesson, pictureOf } from './lesson-pictures';

const SHOT = { width: 200, height: 200 };

scripted('first-shader: colours are blended over as many pixels as the notes say', async ({ app }) => {
  for (const size of [1, 0.5]) {
    await openLesson(app, 'first-shader', { size }, (lesson) => ({ ...lesson, background: [0, 0, 0, 1] }));
    // Inside the triangle the channels add up to 255, and a pixel on its edge counts by its share.
    const covered = (await pixels(app, 128)).reduce((sum, x, i) => (i % 4 < 3 ? sum + x / 255 : sum), 0);
    expect(covered / ((0.5487 * size * 128) ** 2 / 2)).toBeCloseTo(1, 1);
  }
  await openLesson(app, 'first-shader');
  // The origin is halfway from the blue corner to the middle of the other two.
  expectClose(await centre(app), [64, 64, 128, 255], -1);
  await openLesson(app, 'first-shader', {}, 'forget');
  expect((await centre(app)).slice(0, 3)).toEqual([0, 0, 0]);
});

scripted('active-passive: the halves are equal, until one letter is moved twice', async ({ app }) => {
  const halvesApart = async () => {
    const data = await pixels(app, 192, 96);
    const apart = data.map((x, i) => (i % 768 < 384 ? Math.abs(x - data[i + 384]) : 0));
    return regionOf(apart, 192, (r, g, b) => Math.max(r, g, b) > 70).count;
  };
  await openLesson(app, 'active-passive', { turn: 2, x: -0.3 });
  expect(await halvesApart()).toBe(0);
  const [active, passive] = [await trace(app, 'Active', 0, SHOT), await trace(app, 'Passive', 0, SHOT)];
  expectClose(active.shader, passive.shader);
  expect(active.world).not.toEqual(passive.world);
  await openLesson(app, 'active-passive', {}, 'twice');
  expect(await halvesApart()).toBeGreaterThan(200);
});

scripted('custom-matrix: each letter gets its own last matrix', async ({ app }) => {
  await openLesson(app, 'custom-matrix');
  for (const [node, matrix] of [
    ['Turned', 'rotateZ(turn)'],
    ['Sheared', 'shearX(lean)'],
  ]) {
    const { object, shader } = await trace(app, node, 3, SHOT);
    // A trace is square, and `evaluate` has the page's shape, so the projection is given here.
    const wanted = `perspective(radians(45), 1, 0.1, 100) * modelview * ${matrix} * vec4(${object})`;
    expectClose(shader, await evaluate(app, wanted, node), 2);
  }
});

scripted('row-column-major: a row needs the transpose, or the translation goes into w', async ({ app }) => {
  await openLesson(app, 'row-column-major');
  const [column, row, forgotten] = await Promise.all(
    ['Column', 'Row', 'Forgotten'].map((node) => trace(app, node, 5, SHOT)),
  );
  const moved = ({ shader, clip }) => shader.map((x, i) => x - clip[i]);
  expectClose(moved(row), moved(column));
  expect(Math.hypot(...moved(row))).toBeGreaterThan(0.1);
  expect(forgotten.shader[3]).toBeCloseTo(1 + 0.7 * forgotten.object[0]);
  await openLesson(app, 'row-column-major', {}, 'swap');
  expect((await trace(app, 'Column', 5, SHOT)).shader[3]).toBeCloseTo(forgotten.shader[3]);
});

scripted('glsl-slips: one slip leaves one ring and a dot, and two lose the line', async ({ app }) => {
  const whiteRuns = async (button?) => {
    await openLesson(app, 'glsl-slips', {}, button);
    const row = (await pixels(app, 129)).slice(4 * 129 * 64, 4 * 129 * 65);
    const blues = row.filter((_, i) => i % 4 === 2).map((blue) => Number(blue > 180));
    return blues.join('').match(/1+/g).length;
  };
  expect([await whiteRuns(), await whiteRuns('integers')]).toEqual([8, 3]);
  const closer = (lesson) => ({ ...lesson, camera: { view: 'mat4(1)', projection: 'scale(2, 1)' } });
  const hasLine = async (button?) => {
    const data = await pictureOf(app, 'glsl-slips', {}, (lesson) =>
      closer(button ? press(lesson, button) : lesson),
    );
    return count(data, (r, _, b) => r > 200 && b < 100) > 0;
  };
  expect([await hasLine(), await hasLine('again'), await hasLine('equal')]).toEqual([true, false, false]);
});
