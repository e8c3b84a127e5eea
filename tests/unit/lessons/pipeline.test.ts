import { expect, test } from 'vitest';
import { press } from '../../fixtures/lessons';
import { expectClose, valueOf } from '../projects';
import { lesson } from './lesson';

const { PI, hypot } = Math;
const depthAt = (d) => `0.5 + 0.5 * (projection * vec4(0, 0, -${d}, 1)).z / ${d}`;

test.each([
  ['depth-test', 'the plate’s depth is 2 − 8 / d', {}, depthAt('toPlate'), [2 - 8 / 6.5]],
  ['depth-test', 'the ball starts in front of the plate', {}, depthAt('toBall'), [2 - 8 / 5.65]],
  ['depth-test', 'the ball can be pushed behind the plate', { push: 1 }, 'toBall - toPlate', [0.15]],
  ['instancing', 'the seeds start at the golden angle', {}, 'delta', [PI * (3 - Math.sqrt(5))]],
  [
    'surface',
    'the inner side meets in the centre when r is 1',
    { r: 1, ripple: 0, beadV: 0.5 },
    'bead',
    [0, 0, 0],
  ],
  [
    'point-shadows',
    'the blue post’s top is 0.6 high',
    { x: 0, height: 1 },
    'vec2(top.y, distance(top, lamp))',
    [0.6, hypot(1.2, 0.4)],
  ],
  ['image-based-light', 'the roughest ball reads the matt level', { rough: 1 }, 'pow(8, 3 - level)', [1]],
  [
    'skinning',
    'the elbow’s joint matrix leaves the elbow on its joint',
    { bend: 2, lift: 0.5, twist: 1 },
    'elbow * vec4(1.5, 0, 0, 1) - world("Elbow")[3]',
    [0, 0, 0, 0],
  ],
  [
    'skinning',
    'both joints have the same matrix while the arm is straight',
    { bend: 0 },
    '(elbow - world("Shoulder")) * vec4(1, 2, 3, 1)',
    [0, 0, 0, 0],
  ],
  [
    'skinning',
    'half a twist pulls the skin onto the bone',
    { bend: 0, twist: PI },
    '0.5 * (world("Shoulder") + elbow) * vec4(1.5, 0.3, 0.2, 1) - world("Elbow")[3]',
    [0, 0, 0, 0],
  ],
])('%s: %s', async (id, _, sliders, expression, wanted) => {
  expectClose(valueOf(await lesson(id, sliders), expression), wanted);
});

test('skinning: without its inverse bind matrix, the forearm is 1.5 too far out', async () => {
  const project = press(await lesson('skinning'), 'unbound');
  expect(valueOf(project, 'distance(elbow * vec4(1.5, 0, 0, 1), world("Elbow")[3])')[0]).toBeCloseTo(1.5);
});
