import { mat4 } from 'gl-matrix';
import { test } from 'vitest';
import { press } from '../../fixtures/lessons';
import { expectClose, valueOf } from '../projects';
import { lesson, tip } from './lesson';

const { cos, sin, PI, SQRT1_2 } = Math;
const ONE = [...mat4.create()];
const place = (node, point = '0, 0') => `(world("${node}") * vec4(${point}, 0, 1)).xy`;

test.each([
  [
    'homogeneous',
    'points move, and their difference does not',
    { tx: 1, ty: -1 },
    'mat2x3(P, Q - P)',
    [0, -0.5, 1, -1, -1, 0],
  ],
  ['homogeneous', 'the yellow ball stands for P', { w: 0.3 }, 'vec4(h / h.z - P, h.z)', [0, 0, 0, 0.3]],
  ['inverse', 'the opposite order undoes it', { x: -1, beta: 2, s: 0.5 }, 'world("Undone")', ONE],
  [
    'inverse',
    'the last column is turned and scaled',
    { x: 1, beta: PI / 2, s: 2 },
    'undo[2]',
    [-0.3, 0.5, 1],
  ],
  [
    'composition',
    'both readings end at the letter',
    {},
    'vec4(length((world("R S") - world("Letter"))[0]), length((world("T R") * s - world("Letter"))[0]), (world("T R") - world("Letter"))[3].xy)',
    [0, 0, 0, 0],
  ],
  ['composition', 'the letter spins where it stands', { x: 1, beta: 2 }, place('Letter'), [1, 0]],
  [
    'pivot-rotation',
    'the corner turns anticlockwise, with y down',
    {},
    place('Letter', 'q'),
    [500 + 10 * SQRT1_2, 250 - 210 * SQRT1_2],
  ],
  ['pivot-rotation', 'the last column is p − R p', { beta: 1 }, 'M[2].xy - (p - R * p)', [0, 0]],
  ['pivot-rotation', 'with no turn, the pivot does not matter', { beta: 0, px: 90 }, 'world("Letter")', ONE],
  ['fixed-point-scale', 'the point stays', { s: 2.5, px: 1, py: -2 }, place('Scaled', '1, -2'), [1, -2]],
  [
    'fixed-point-scale',
    'the last column is (1 − s) p',
    { s: 3, px: 1, py: -2 },
    'M',
    [3, 0, 0, 0, 3, 0, -2, 4, 1],
  ],
  [
    'fixed-point-scale',
    'the arrow ends at the corner',
    { s: 0.5 },
    `vec4(${tip('Ray')}.xy, ${place('Letter', '0.4, 0.5')})`,
    [-0.15, -0.25, -0.15, -0.25],
  ],
])('%s: %s', async (id, _, sliders, expression, expected) => {
  expectClose(valueOf(await lesson(id, sliders), expression), expected, 5);
});

test.each([
  [
    'inverse',
    'same-order',
    { x: 1, beta: PI / 2, s: 2 },
    'affine2d(world("Undone"))',
    [1, 0, 0, 0, 1, 0, -0.7, -1.1, 1],
  ],
  ['inverse', 'flat', {}, 'determinant(M)', [0]],
  ['composition', 'swapped', { x: 1, beta: 2 }, place('Letter'), [cos(2), sin(2)]],
  ['pivot-rotation', 'swapped', {}, place('Letter', '-p'), [-500, -250]],
  ['fixed-point-scale', 'alone', {}, place('Letter', '0.4, 0.5'), [1.4, 1]],
])('%s: the button “%s” makes its mistake', async (id, button, sliders, expression, expected) => {
  expectClose(valueOf(press(await lesson(id, sliders), button), expression), expected, 5);
});
