import { expect, test } from 'vitest';
import { writeCode } from '../../src/codegen/write';
import { evaluateFrame } from '../../src/scene/evaluate-frame';
import { Evaluator } from '../../src/scene/evaluator';
import { LastGoodValues } from '../../src/scene/last-good';
import { runnableOf } from '../../src/scene/runnable';
import { tapedDraws } from '../../src/scene/tape/tapes';
import { evaluatorOf, MOMENT, open } from './projects';

const scene = [
  { name: 'Plain', mesh: 'cube' },
  { name: 'Marked', mesh: 'cube', state: { stencil: { ref: 1, pass: 'replace' } } },
];

test('a tape keeps each node’s state, and follows a change of the pass’s', () => {
  const first = open({ scene });
  const lastGood = new LastGoodValues();
  const drawsOf = tapedDraws(lastGood);
  const runnables = new Map([['main', runnableOf(first, first.programs.main).runnable]]);
  for (const depthFunc of ['less', 'greater']) {
    const project = { ...first, passes: [{ name: 'Main', state: { depthFunc } }] };
    for (let frame = 0; frame < 6; frame++) {
      const { draws } = evaluateFrame([new Evaluator(project, MOMENT, lastGood)], MOMENT, runnables, drawsOf)
        .passes[0];
      expect(draws.map(({ state }) => [state.depthFunc, state.stencil?.ref])).toEqual([
        [depthFunc, undefined],
        [depthFunc, 1],
      ]);
    }
  }
});

test.each(['processing', 'p5', 'glm', 'gl-matrix'])('%s code says which state it leaves out', (target) => {
  const code = writeCode(evaluatorOf(open({ scene, passes: [{ sort: 'far-to-near' }] })), target);
  expect(code).toContain('// Marked: stencil {"ref":1,"pass":"replace"}');
  expect(code).toContain('far-to-near');
  expect(writeCode(evaluatorOf(open({ scene: scene.slice(0, 1) })), target)).not.toContain('render state');
});
