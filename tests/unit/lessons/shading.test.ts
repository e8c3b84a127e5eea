import { expect, test } from 'vitest';
import { expectClose, valueOf } from '../projects';
import { lesson, tip } from './lesson';

const { sin, PI } = Math;

test.each([
  ['lambert', 'half of the light arrives at 60°', { sun: PI / 3 }, 'dot(vec3(0, 1, 0), l)', [0.5]],
  [
    'lambert',
    'the yellow arrow is l',
    { sun: 2 },
    `${tip('To the light')} - world("To the light")[3].xyz - l`,
    [0, 0, 0],
  ],
  ['gouraud-phong', 'h is the half vector', { sun: 2.5 }, 'h - normalize(l + vec3(0, 0, 1))', [0, 0, 0]],
  [
    'materials',
    'a lamp with no red leaves green',
    { red: 0 },
    'lampColor * material.diffuse',
    [0, 0.322, 0.16],
  ],
  [
    'normal-matrix',
    'the normal’s y is divided by the squash',
    { squash: 0.25 },
    '1.8 * transpose(inverse(mat3(world("Right")))) * vec3(1, 1, 0)',
    [1, 4, 0],
  ],
  [
    'texture',
    'the right end is farther',
    { tilt: 1 },
    'vec2(w0, w1)',
    [4.5 - 1.6 * sin(1), 4.5 + 1.6 * sin(1)],
  ],
])('%s: %s', async (id, _, sliders, expression, expected) => {
  expectClose(
    valueOf(await lesson(id, sliders), expression, id === 'materials' ? 'Shell' : undefined),
    expected,
    5,
  );
});

test('texture: the formula gives the u that appears a share s of the way across', async () => {
  const project = await lesson('texture', { tilt: 1.1 });
  const [w0, w1] = valueOf(project, 'vec2(w0, w1)');
  const screenX = (u) => {
    const [x, , , w] = valueOf(project, `transform * vec4(${2 * u - 1}, 0, 0, 1)`, 'Correct');
    return x / w;
  };
  for (const s of [0.2, 0.5, 0.9])
    expect(screenX(s / w1 / ((1 - s) / w0 + s / w1))).toBeCloseTo((1 - s) * screenX(0) + s * screenX(1), 6);
});
