import { evaluate, expect, expectClose, pixels, regionOf, scripted } from '../browser/playground';
import { goal } from '../fixtures/exercises';
import { codesOf, count, differing, openLesson, pictureOf } from './lesson-pictures';

const at = (data, x, y) => data.slice(4 * (64 * y + x), 4 * (64 * y + x) + 3);
const isYellow = (r, g, b) => r > 150 && g > 120 && b < 0.6 * g;
const light = (data) => data.reduce((sum, x, i) => sum + (i % 4 < 3 ? x : 0), 0);

/** The colour that a point of the world has in a picture of the open project. */
async function colorAt(app, data, point) {
  const clip = await evaluate(app, `view * vec4(${point}, 1)`);
  const { projection } = await app.evaluate(() => window.clipspace.project().camera);
  const [x, y, , w] = await evaluate(app, `${projection.replaceAll('aspect', '1')} * vec4(${clip})`);
  return at(data, Math.floor(32 + (32 * x) / w), Math.floor(32 - (32 * y) / w));
}

scripted('depth-test: the plate hides the pushed ball, unless the test is off', async ({ app }) => {
  const hidden = await pictureOf(app, 'depth-test', { push: 1, grey: 1 });
  expectClose(at(hidden, 32, 32), Array(3).fill(255 * (2 - 8 / 6.5)), -0.4);
  const [red, , blue] = at(await pictureOf(app, 'depth-test', { push: 1 }, 'off'), 32, 32);
  expect(red).toBeGreaterThan(blue);
});

scripted('depth-test: nothing passes the test “greater”, and that is named', async ({ app }) => {
  expect(codesOf(await openLesson(app, 'depth-test', {}, 'greater'))).toContain('all-depth-failed');
});

scripted('blending: the nearest disc counts most only when the discs are sorted', async ({ app }) => {
  const over = (...discs) =>
    discs.reduce((under, disc) => under.map((x, i) => (x + 255 * disc[i]) / 2), [245, 240, 230]);
  const [pink, yellow, blue] = [
    [1, 0.1, 0.45],
    [1, 0.78, 0],
    [0, 0.5, 1],
  ];
  // The middle of the picture is in the knot's hole.
  for (const [button, wanted] of [
    [undefined, over(blue, yellow, pink)],
    ['unsorted', over(pink)],
    ['unwritten', over(pink, yellow, blue)],
  ])
    expectClose(await colorAt(app, await pictureOf(app, 'blending', {}, button), '0, 0, 0'), wanted, -0.7);
});

scripted('stencil-outline: the copy covers the knot only when nothing is marked', async ({ app }) => {
  const isPink = (r, g, b) => r > 1.5 * g && b > g;
  const marked = await pictureOf(app, 'stencil-outline', { width: 0.15 });
  const unmarked = await pictureOf(app, 'stencil-outline', { width: 0.15 }, 'unmarked');
  expect(count(marked, isYellow)).toBeGreaterThan(200);
  expect(count(marked, isPink)).toBeGreaterThan(300);
  expect(count(unmarked, isPink)).toBe(0);
});

scripted('instancing: a right angle makes arms, and the mistake is named', async ({ app }) => {
  const covered = async (sliders) =>
    count(await pictureOf(app, 'instancing', sliders), (r, g, b) => r + g + b > 120);
  expect(await covered({ delta: Math.PI / 2 })).toBeLessThan((await covered({})) / 3);
  expect(codesOf(await openLesson(app, 'instancing', {}, 'same'))).toContain('instances-coincide');
});

scripted('surface: the hole closes at r = 1, and angles of 1 leave a patch', async ({ app }) => {
  const isDrawn = (r, g, b) => r + g + b > 80;
  const ring = await pictureOf(app, 'surface');
  expect(isDrawn(...at(ring, 32, 30))).toBe(false);
  expect(isDrawn(...at(await pictureOf(app, 'surface', { r: 1, ripple: 0 }), 32, 30))).toBe(true);
  expect(count(await pictureOf(app, 'surface', {}, 'short'), isDrawn)).toBeLessThan(count(ring, isDrawn) / 5);
});

scripted('gamma: an undecoded picture makes only the right globe paler', async ({ app }) => {
  const [right, pale] = [await pictureOf(app, 'gamma'), await pictureOf(app, 'gamma', {}, 'undecoded')];
  expect(differing(right, pale).box[0]).toBeGreaterThanOrEqual(32);
  expect(light(pale)).toBeGreaterThan(light(right));
});

scripted('exercise-washed-out: the sampler’s srgb solves it too', async ({ app }) => {
  await openLesson(app, 'exercise-washed-out', {}, (start) => {
    start.programs.main.uniforms.picture.srgb = true;
  });
  expect((await goal(app)).isSolved).toBe(true);
});

scripted('deferred-shading: lamps leave the G-buffer alone, and 8 bits spoil the light', async ({ app }) => {
  const few = await pictureOf(app, 'deferred-shading', { lamps: 4 });
  const many = await pictureOf(app, 'deferred-shading');
  const inSmallPictures = (data) => [18, 32, 46].map((x) => at(data, x, 57));
  expect(light(many)).toBeGreaterThan(light(few));
  expect(inSmallPictures(many)).toEqual(inSmallPictures(few));
  expect(differing(many, await pictureOf(app, 'deferred-shading', {}, 'bytes')).count).toBeGreaterThan(1000);
});

scripted('bloom: an 8-bit scene has no glow', async ({ app }) => {
  const dark = async (sliders, button?) =>
    count(await pictureOf(app, 'bloom', sliders, button), (r, g, b) => r + g + b < 70);
  const without = await dark({ strength: 0 });
  expect(await dark({})).toBeLessThan(without / 2);
  expect(await dark({}, 'bytes')).toBe(without);
});

scripted('point-shadows: a shadow ends where the similar triangles say', async ({ app }) => {
  // The post's far edge is at 1.3, so its shadow ends at 1.3 H / (H − 0.6).
  for (const [height, isLit] of [
    [2.2, true],
    [0.95, false],
  ]) {
    const [red] = await colorAt(app, await pictureOf(app, 'point-shadows', { x: 0, height }), '0, 0, 2.3');
    expect(red > 70).toBe(isLit);
  }
});

scripted('physically-based: a smoother highlight is smaller and no dimmer', async ({ app }) => {
  const onPlastic = async (rough) => {
    await openLesson(app, 'physically-based', { rough });
    // The red ball's green comes from its highlights alone.
    const data = (await pixels(app, 128)).map((x, i) => (i % 512 < 160 && i < 512 * 64 ? x : 0));
    const peak = data.reduce((most, x, i) => (i % 4 === 1 ? Math.max(most, x) : most), 0);
    return { peak, size: regionOf(data, 128, (_, g) => g > 0.7 * peak).count };
  };
  const [rough, smooth] = [await onPlastic(0.4), await onPlastic(0.2)];
  expect(smooth.peak).toBeGreaterThan(rough.peak);
  expect(smooth.size).toBeLessThan(rough.size);
});

scripted('image-based-light: cutting the sky off dulls the white ball', async ({ app }) => {
  const red = async (button?) =>
    (await colorAt(app, await pictureOf(app, 'image-based-light', {}, button), 'world("White")[3].xyz'))[0];
  expect((await red()) - (await red('clipped'))).toBeGreaterThan(10);
});

scripted('skinning: only the forearm leaves its place without the inverse bind matrix', async ({ app }) => {
  const changed = differing(
    await pictureOf(app, 'skinning'),
    await pictureOf(app, 'skinning', {}, 'unbound'),
  );
  expect(changed.count).toBeGreaterThan(50);
  expect(changed.box[0]).toBeGreaterThan(24);
});
