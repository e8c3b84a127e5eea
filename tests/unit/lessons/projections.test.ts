import { expect, test } from 'vitest';
import { press } from '../../fixtures/lessons';
import { expectClose, valueOf } from '../projects';
import { lesson } from './lesson';

const ndc = (project, point, matrix = 'projection') => {
  const [x, y, z, w] = valueOf(project, `${matrix} * vec4(${point}, 1)`);
  return [x / w, y / w, z / w];
};

const CORNERS = [-1, 1].flatMap((x) => [-1, 1].flatMap((y) => [-1, 1].map((z) => [x, y, z])));
const pick = (side, low, high) => (side < 0 ? low : high);
/** A corner of a symmetric frustum, at a distance. */
const seen = (x, y, distance, fovy, aspect) =>
  [x * aspect * Math.tan(fovy / 2), y * Math.tan(fovy / 2), -1].map((c) => c * distance);

test.each([
  ['orthographic', { l: -2, r: 1, f: 7 }, (x, y, z) => [pick(x, -2, 1), 1.2 * y, pick(z, -2, -7)]],
  [
    'frustum',
    { n: 2, f: 8, t: 0.5, shift: 0.3 },
    (x, y, z) => [0.3 + 0.75 * x, 0.5 * y, -2].map((c) => c * pick(z, 1, 4)),
  ],
  ['field-of-view', { fovy: 1.2 }, (x, y, z) => seen(x, y, pick(z, 0.1, 100), 1.2, 1.5)],
  ['squish', { n: -1, f: -6 }, (x, y, z) => seen(x, y, pick(z, 6, 1), Math.PI / 5, 1.5)],
  ['depth', { f: 50 }, (x, y, z) => seen(x, y, pick(z, 5, 50), Math.PI / 6, 1)],
])('%s: the eight corners of the volume go to those of the cube', async (id, sliders, cornerOf) => {
  const project = await lesson(id, sliders);
  const moment = { time: 0, mouse: [0, 0], width: 200, height: 100, ...project.canvas };
  for (const corner of CORNERS) {
    const [x, y, z, w] = valueOf(project, `projection * vec4(${cornerOf(...corner)}, 1)`, undefined, moment);
    expectClose([x / w, y / w, z / w], corner);
    expect(w).toBeGreaterThan(0);
  }
});

test('vulkan-clip: the corners have y down and depth from 0 to 1, and lifting lowers y', async () => {
  const project = await lesson('vulkan-clip');
  for (const [x, y, z] of CORNERS)
    expectClose(
      ndc(project, seen(x, y, pick(z, 2, 6), Math.PI / 3, 1), project.passes[1].camera.projection),
      [x, -y, pick(z, 0, 1)],
    );
  const height = (lifted) => valueOf(lifted, 'inVulkan.y / inVulkan.w')[0];
  expect(height(await lesson('vulkan-clip', { lift: 0.5 }))).toBeLessThan(height(project));
});

test('orthographic: a wider box narrows the letter and moves it left, and a symmetric one divides by r', async () => {
  const wide = await lesson('orthographic', { l: -1, r: 4 });
  expectClose([ndc(wide, '-1, 0, -3')[0], ndc(wide, '0, 0, -3')[0]], [-1, -0.6]);
  expectClose([ndc(press(wide, 'symmetric'), '1, 0, -3')[0]], [1 / 1.7]);
});

test('frustum: twice n doubles sizes, a shift changes one cell, and each misplaced plane cuts one pair of posts', async () => {
  const start = await lesson('frustum');
  expectClose([ndc(await lesson('frustum', { n: 2.4 }), '0, 1, -4')[1]], [2 * ndc(start, '0, 1, -4')[1]]);
  const [before, after] = [start, await lesson('frustum', { shift: 0.5 })].map((project) =>
    valueOf(project, 'projection'),
  );
  expect([...before.keys()].filter((i) => Math.abs(before[i] - after[i]) > 1e-9)).toEqual([8]);
  const kept = (project) =>
    [3, 4.2, 5.4].map(
      (d) => [d - 0.175, d + 0.175].filter((side) => Math.abs(ndc(project, [0, 0, -side])[2]) < 1).length,
    );
  expect([start, press(start, 'far'), press(start, 'near')].map(kept)).toEqual([
    [2, 2, 2],
    [2, 2, 0],
    [0, 2, 2],
  ]);
});

test('ortho-vs-perspective: the rails and the dot share a vanishing point, and boards seen square on have none', async () => {
  const project = await lesson('ortho-vs-perspective');
  for (const point of ['0.5, 0, -1e9', '-0.5, 0, -1e9', 'world("Vanishing point")[3].xyz'])
    expectClose(
      ndc(project, point, 'projection * view').slice(0, 2),
      valueOf(project, 'vanishing.xy / vanishing.w'),
    );
  expectClose(valueOf(await lesson('ortho-vs-perspective', { heading: 0 }), '(projection * view)[0].w'), [0]);
});

test('field-of-view: the dolly keeps the letter’s size, and the tangent turns the zoom round', async () => {
  for (const fovy of [0.3, 1.5]) {
    const project = await lesson('field-of-view', { fovy, dolly: 1 });
    const d = 1.4 / Math.tan(fovy / 2);
    expectClose(
      [0, -5].map((z) => ndc(project, [0, 1.5, z], 'projection * view')[1]),
      [1, d / (d + 5)],
    );
    expectClose(valueOf(press(project, 'tangent'), 'projection[1][1]'), [Math.tan(fovy / 2)]);
  }
});

test('squish: the matrix is that of the notes, and moves every point between the planes away', async () => {
  const project = await lesson('squish', { n: -2, f: -6 });
  expectClose(
    valueOf(project, 'transpose(squish(n, f))'),
    [-2, 0, 0, 0, 0, -2, 0, 0, 0, 0, -8, -12, 0, 0, 1, 0],
  );
  for (const z of [-2, -3, -4, -6])
    expectClose([ndc(project, [0, 0, z], 'squish(n, f)')[2] - z], [((-2 - z) * (z + 6)) / z]);
});

test('depth: the middle, the half of the levels, and the thickness of one are as the notes say', async () => {
  const project = await lesson('depth');
  expectClose([ndc(project, '0, 0, -17.5')[2]], [25 / 35]);
  const tiny = press(project, 'tiny');
  const level = (d) => ((ndc(tiny, [0, 0, -d])[2] + 1) / 2) * 2 ** 24;
  expectClose([level(0.0002) / 2 ** 24, level(12 + 144 / (0.0001 * 2 ** 24)) - level(12)], [0.5, 1], 1);
});
