import { expect, test } from 'vitest';
import { press } from '../../fixtures/lessons';
import { expectClose, valueOf } from '../projects';
import { lesson } from './lesson';

const { cos, sin, PI } = Math;
const ONE = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

test('frames: only the parent’s angle moves a child’s origin, and world numbers count the parent twice', async () => {
  const placed = (a, x, y) => [300 + x * cos(a) - y * sin(a), 180 + x * sin(a) + y * cos(a)];
  const start = await lesson('frames');
  expectClose(valueOf(start, 'M[2].xy'), [609, 113], 0);
  expectClose(valueOf(await lesson('frames', { first: 1, second: 2 }), 'M[2].xy'), placed(1, 260, -180));
  expectClose(valueOf(press(start, 'world-numbers'), 'M[2].xy'), placed(PI / 8, 609, 113));
  // The tests' time is 2.
  expectClose(valueOf(press(start, 'spin-first'), 'M[2].xy'), placed(PI / 8 + 2, 260, -180));
  expectClose(valueOf(press(start, 'spin-second'), 'M[0].xy'), [
    1.5 * cos(2 - PI / 8),
    1.5 * sin(2 - PI / 8),
  ]);
});

test('scene-graph: a shoulder moves one hand, the elbow both, and a lost pop puts L2 in the path of L3', async () => {
  const start = await lesson('scene-graph');
  const moved = async (sliders) => {
    const after = await lesson('scene-graph', sliders);
    return ['L2', 'L3'].map((arm) => {
      const hand = `world("${arm}/Hand")[3]`;
      return String(valueOf(start, hand)) !== String(valueOf(after, hand));
    });
  };
  expect([await moved({ left: 1 }), await moved({ elbow: 0 })]).toEqual([
    [true, false],
    [true, true],
  ]);
  expectClose(valueOf(start, 'inverse(world("L2/Elbow")) * hand'), [0.7, 0, 0, 1]);
  expectClose(
    valueOf(press(start, 'no-pop'), 'world("L3")'),
    valueOf(start, 'world("L2") * inverse(world("L1")) * world("L3")'),
  );
});

test('eye-frame: the view undoes the eye, so the scene does the opposite', async () => {
  expectClose(valueOf(await lesson('eye-frame', { x: -1, beta: 1, s: 2 }), 'view * world("Eye")'), ONE);
  const project = await lesson('eye-frame', { x: 1, beta: 0, s: 2 });
  expectClose(valueOf(project, 'view * ball'), [(1.2 - 1) / 2, (0.9 - 0.2) / 2, -1, 1]);
  expectClose(valueOf(press(project, 'not-inverted'), '(view * ball).xy'), [2 * 1.2 + 1, 2 * 0.9 + 0.2]);
});

test('minimap: both view matrices are those of the notes, and a larger heading moves the tower right', async () => {
  const project = await lesson('minimap', { x: 0, z: 4, heading: 0.5 });
  expectClose(valueOf(project, 'view'), valueOf(project, 'rotateY(-heading) * translate(-x, -1, -z)'));
  expectClose(valueOf(project, '(view * tower).x'), [1.2 * cos(0.5) + 5.6 * sin(0.5)]);
  for (const view of [project.passes[1].camera.view, 'rotateX(PI / 2) * translate(0, -10, 0)'])
    expectClose(valueOf(project, `${view} * tower`), [1.2, 1.6, 1.3 - 10, 1]);
});

test('look-at: the rows are u, v and w, a roll turns the picture anticlockwise, and a lost sign puts the target behind', async () => {
  const project = await lesson('look-at', { roll: 0.5, height: 0.5 });
  expectClose(valueOf(project, 'view * mat4(vec4(u, 0), vec4(v, 0), vec4(w, 0), vec4(from, 1))'), ONE);
  expectClose(valueOf(project, 'view * vec4(0, 1, 0, 0)'), [-sin(0.5), cos(0.5), 0, 0]);
  expectClose(valueOf(project, 'view * vec4(at, 1)'), [0, 0, -2.6, 1]);
  const wrong = press(project, 'wrong-sign');
  expectClose(valueOf(wrong, 'view[3].z'), valueOf(wrong, 'dot(w, from)'));
  expectClose(valueOf(wrong, 'view * vec4(at, 1)'), [0, 0, 2.6, 1]);
});

test('pipeline: the projection mirrors, and the far plane changes only z', async () => {
  const [start, cut] = [await lesson('pipeline'), await lesson('pipeline', { far: 3.4 })];
  expect(valueOf(start, 'determinant(projection)')[0]).toBeLessThan(0);
  expectClose(valueOf(cut, 'inClip.xyw'), valueOf(start, 'inClip.xyw'));
  expect([start, cut].map((project) => valueOf(project, 'inClip.z > inClip.w')[0])).toEqual([0, 1]);
});
