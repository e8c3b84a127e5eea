import { mat3, quat } from 'gl-matrix';
import { expect, test } from 'vitest';
import { press } from '../../fixtures/lessons';
import { expectClose, valueOf } from '../projects';
import { lesson, tip } from './lesson';

const { cos, sin, PI } = Math;
const ONE = [...mat3.create()];
const pose = (node) => `mat3(world("${node}"))`;
const nose = (node) => `world("${node}")[0].xyz`;

test.each([
  [
    'linearity',
    'F(a) + F(b) ends at F(a + b)',
    { turn: 2, lean: -0.7 },
    `${tip('F(b) again')} - world("F(a + b)")[3].xyz`,
    [0, 0, 0],
  ],
  ['linearity', 'the columns are the arrows', {}, 'A - mat2(Fa.xy, Fb.xy)', [0, 0, 0, 0]],
  [
    'linearity',
    'a translation is counted twice, and moves the origin',
    { shift: 0.5 },
    'vec4((Fa + Fb - Fsum).xy, world("F(0)")[3].xy)',
    [0.5, 0, 0.5, 0],
  ],
  [
    'scale',
    'the determinant is the product',
    { sx: -2, sy: 0.5, sz: 1.5 },
    `vec4(${tip('Column 1')}, determinant(S))`,
    [-2, 0, 0, -1.5],
  ],
  [
    'scale',
    'the grey corner is at (1.2, 1.5)',
    {},
    '(world("Before") * vec4(0.4, 0.5, 0, 1)).xy',
    [1.2, 1.5],
  ],
  ['rotate-2d', 'y goes to (−sin, cos)', { beta: 0.5 }, tip('Column 2'), [-sin(0.5), cos(0.5), 0]],
  [
    'rotate-2d',
    'the white sides end at the tips',
    { beta: 0.5 },
    'vec4((world("Red triangle/Sine") * vec4(0.5, 0, 0, 1)).xy, (world("Green triangle/Sine") * vec4(0.5, 0, 0, 1)).xy)',
    [cos(0.5), sin(0.5), -sin(0.5), cos(0.5)],
  ],
  ['rotate-2d', 'at 90°, red is up and green is left', { beta: PI / 2 }, 'R', [0, 1, -1, 0]],
  ['shear', 'areas stay', { h: 1.2, k: -0.4 }, 'vec3(H[1].x, H[2].x, determinant(H))', [1.2, -0.4, 1]],
  ['mirror', '135° swaps x and y', { normal: 0.75 * PI }, 'mat2(reflection)', [0, 1, 1, 0]],
  [
    'mirror',
    'the matrix goes back twice',
    { tilt: 0.4 },
    'vec4(reflection * corner - corner + 2 * dot(n, corner) * n, determinant(reflection))',
    [0, 0, 0, -1],
  ],
  [
    'euler-angles',
    'roll does not move the orange nose',
    { yaw: 0.4, pitch: -0.7, roll: 2 },
    nose('Roll'),
    [cos(0.4) * cos(0.7), sin(0.4) * cos(0.7), sin(0.7)],
  ],
  [
    'euler-angles',
    'roll moves the blue nose',
    { yaw: PI / 2, pitch: 0, roll: 2 },
    nose('Other order'),
    [0, cos(2), sin(2)],
  ],
  [
    'euler-angles',
    'at a pitch of 90°, only roll − yaw matters',
    { yaw: 0.9, pitch: PI / 2, roll: 0.9 },
    pose('Roll'),
    [0, 0, -1, 0, 1, 0, 1, 0, 0],
  ],
  [
    'axis-angle',
    'the three terms end at the turned vector',
    { theta: 2.3, tilt: -0.6 },
    `${tip('Third term')} - R * v`,
    [0, 0, 0],
  ],
  [
    'axis-angle',
    'at 90°, red is gone and blue is the part along the axis',
    { theta: PI / 2, tilt: 0 },
    'mat2x3(along, up)',
    [0, 0, 0, 0, 1.2, 0],
  ],
  ['axis-angle', 'the transpose is the inverse', {}, 'transpose(R) * R', ONE],
  [
    'quaternions',
    'both ways end alike',
    { t: 1, yaw: 2 },
    `transpose(${pose('Slerp aeroplane')}) * ${pose('Euler aeroplane')}`,
    ONE,
  ],
  [
    'quaternions',
    'with yaw and pitch at 0, the ways agree',
    { t: 0.3, yaw: 0, pitch: 0 },
    `transpose(${pose('Slerp aeroplane')}) * ${pose('Euler aeroplane')}`,
    ONE,
  ],
  [
    'quaternions',
    'slerp turns evenly',
    { t: 0.25, yaw: 0, pitch: 0 },
    pose('Slerp aeroplane'),
    [...mat3.fromQuat([], quat.fromEuler([], 37.5, 0, 0))],
  ],
  [
    'quaternions',
    'the derived formula is slerp',
    { t: 0.3, yaw: 2 },
    '(sin((1 - t) * theta / 2) * p + sin(t * theta / 2) * q) / sin(theta / 2) - slerp(p, q, t)',
    [0, 0, 0, 0],
  ],
])('%s: %s', async (id, _, sliders, expression, expected) => {
  expectClose(valueOf(await lesson(id, sliders), expression), expected, 5);
});

test('euler-angles: the minus in the wrong corner lowers the nose', async () => {
  const start = await lesson('euler-angles');
  const height = (project) => valueOf(project, nose('Roll'))[2];
  expectClose([height(start), height(press(start, 'corner'))], [0.5, -0.5]);
});

test('axis-angle: one axis and angle make the three Euler angles', async () => {
  expectClose(valueOf(press(await lesson('axis-angle'), 'Use this axis'), 'transpose(R) * E'), ONE);
});

test('quaternions: yaw and pitch start below 0, and the whole angle turns twice as far', async () => {
  const start = await lesson('quaternions');
  expect(valueOf(start, 'max(yaw, pitch)')[0]).toBeLessThan(0);
  const end = pose('Euler aeroplane');
  expectClose(valueOf(press(start, 'whole'), `transpose(${pose('Slerp aeroplane')}) * ${end} * ${end}`), ONE);
});
