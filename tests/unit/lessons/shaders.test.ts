import { expect, test } from 'vitest';
import { press } from '../../fixtures/lessons';
import { expectClose, valueOf } from '../projects';
import { lesson } from './lesson';

const { cos, sin } = Math;

test.each([
  [
    'active-passive',
    'the columns are the moved frame’s axes and origin',
    { turn: 2, x: -0.3, y: 0.8 },
    'affine2d(motion)',
    [cos(2), sin(2), 0, -sin(2), cos(2), 0, -0.3, 0.8, 1],
  ],
  ['custom-matrix', 'the corner leans', { lean: 0.6 }, 'mat2(shearX(lean)) * vec2(-0.4, 0.5)', [-0.1, 0.5]],
  ['row-column-major', 'a row gets the shift in w', { shift: 0.5 }, '(vec4(0.4, 9, 9, 1) * M).w', [1.2]],
  [
    'row-column-major',
    'with no shift, a row turns the other way',
    { shift: 0, turn: 1 },
    'vec4(1, 0, 0, 1) * M',
    [cos(1), -sin(1), 0, 1],
  ],
])('%s: %s', async (id, _, sliders, expression, expected) => {
  expectClose(valueOf(await lesson(id, sliders), expression), expected, 5);
});

test('row-column-major: the shift is the 13th number in memory', async () => {
  expect([...valueOf(await lesson('row-column-major', { shift: 0.25 }), 'M')].indexOf(0.25)).toBe(12);
});

test('custom-matrix: the letter spins in its place, and circles the middle after the swap', async () => {
  const right = await lesson('custom-matrix', { turn: Math.PI });
  const middle = (project) =>
    valueOf(project, `(inverse(projection * view) * ${project.scene[0].uniforms.myMatrix})[3].xy`, 'Turned');
  expectClose(middle(right), [-0.7, 0.6]);
  expectClose(middle(press(right, 'order')), [0.7, -0.6]);
});
