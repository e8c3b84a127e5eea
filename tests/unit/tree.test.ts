import fc from 'fast-check';
import { expect, test } from 'vitest';
import { argumentsOf, changeArguments } from '../../src/expression/arguments';
import { BUILDERS } from '../../src/expression/builders';
import { STEP_TEMPLATES } from '../../src/expression/step-templates';
import { posedAt } from '../../src/guides/composition';
import { partway } from '../../src/math/interpolation';
import { determinant } from '../../src/math/matrix';
import { renamingFault, isSlider, setSliders } from '../../src/project/variable-edits';
import { copyOf, moveNode, removeNode, renameNode } from '../../src/project/node-edits';
import { addProgram, renameProgram } from '../../src/project/program-edits';
import { sceneFault } from '../../src/project/scene-rules';
import { drawnBy } from '../../src/scene/program-use';
import { graphOf, subtreeOf } from '../../src/scene/instances';
import { between, edited, evaluatorOf, expectClose, open, valueOf } from './projects';

const ARMS = {
  scene: [
    {
      name: 'Arm',
      mesh: 'cube',
      children: [{ name: 'Hand', mesh: 'sphere', transform: ['inverse(world("Arm"))'] }],
    },
    { name: 'Arm2', use: 'Arm', transform: ['translate(1, 0)'] },
  ],
  camera: { view: 'inverse(world("Arm2/Hand"))' },
  passes: [{ nodes: ['Arm'] }],
  start: { node: 'Hand' },
};

test('renaming a node renames it wherever it is named', () => {
  const project = edited(edited(open(ARMS), renameNode('Hand', 'Claw')), renameNode('Arm', 'Limb'));
  expect(project).toMatchObject({
    scene: [
      { children: [{ name: 'Claw', transform: ['inverse(world("Limb"))'] }] },
      { name: 'Arm2', use: 'Limb' },
    ],
    camera: { view: 'inverse(world("Arm2/Claw"))' },
    passes: [{ nodes: ['Limb'] }],
    start: { node: 'Claw' },
  });
});

test('a duplicate has new names, and refers to its own parts', () => {
  const { scene } = open(ARMS);
  expect(copyOf(scene[0], scene)).toMatchObject({
    name: 'Arm 2',
    children: [{ name: 'Hand 2', transform: ['inverse(world("Arm 2"))'] }],
  });
});

test('moving a node into one that it uses is a cycle', () => {
  expect(sceneFault(edited(open(ARMS), moveNode('Arm2', { parent: 'Hand', index: 0 })).scene)).toMatch(
    /cycle/,
  );
});

test('deleting a node leaves every other one where and what it was, even those that used it', () => {
  const nodes = fc.array(fc.record({ parent: fc.nat(9), use: fc.nat(14), hasMesh: fc.boolean() }), {
    minLength: 2,
    maxLength: 8,
  });
  fc.assert(
    fc.property(nodes, fc.nat(), (list, pick) => {
      const made = list.map(({ use, hasMesh }, i) => ({
        name: `n${i}`,
        transform: [`translate(${2 ** i}, 0)`],
        children: [],
        ...(hasMesh && { mesh: i % 2 ? 'cube' : 'cone' }),
        ...(use < list.length && { use: `n${use}` }),
      }));
      const scene = made.filter(
        (node, i) => !(list[i].parent < i && made[list[i].parent].children.push(node)),
      );
      fc.pre(sceneFault(scene) === undefined);
      const [before, gone] = [open({ scene }), `n${pick % list.length}`];
      const looks = (project, skipped = []) => {
        const evaluator = evaluatorOf(project);
        return evaluator.graph.instances
          .filter((instance) => !skipped.includes(instance))
          .map((instance) => `${instance.mesh} at ${evaluator.matrix('model', instance)[12]}`)
          .sort();
      };
      const after = edited(before, removeNode(gone));
      const written = graphOf(before.scene).instances.filter(({ node }) => node.name === gone);
      expect(sceneFault(after.scene)).toBeUndefined();
      expect(looks(after)).toEqual(looks(before, written.flatMap(subtreeOf)));
    }),
    { numRuns: 400 },
  );
});

test('a new or renamed program never changes which one draws a node', () => {
  const project = open({ programs: { b: {}, c: {} }, scene: [{ name: 'N', mesh: 'cube' }] });
  const drawer = (other) => Object.keys(other.programs).find((name) => drawnBy(other, name).length);
  expect(drawer(edited(project, addProgram('main', project.programs.b)))).toBe('b');
  expect(drawer(edited(project, renameProgram('b', 'z')))).toBe('z');
  expect(drawer(edited(project, renameProgram('c', 'a')))).toBe('b');
});

test('every builder has a step to start from, which gives a mat4', () => {
  expect(
    STEP_TEMPLATES.map(({ name, step }) => step.includes(`${name}(`) && valueOf(open({}), step).length),
  ).toEqual(BUILDERS.map(() => 16));
});

function changed(text, index, component, to) {
  const project = open({ variables: { k: { value: 2, max: 3 }, p: 'vec3(1, 2, time)' } });
  const evaluate = (part) => evaluatorOf(project).evaluate(part);
  const argument = argumentsOf(text, 0, evaluate)[index];
  const rewrite = changeArguments(text, [{ argument, component, to }], evaluate, (name) =>
    isSlider(project, name),
  );
  const after = edited(project, setSliders(rewrite.sliders));
  return {
    text: rewrite.text,
    k: after.variables.k,
    args: argumentsOf(rewrite.text, 0, (part) => evaluatorOf(after).evaluate(part)),
  };
}

test('an argument takes the value asked for, however it is written', () => {
  const number = fc.constantFrom(
    '1',
    '-k',
    'k',
    'PI / 4',
    'radians(k)',
    'radians(30)',
    '2 * time',
    'time - 1',
    '1 - time',
    'k > 1 ? time : 3',
    '-(time)',
    '0 * time',
  );
  const step = fc.oneof(
    fc
      .tuple(
        fc.constantFrom(
          'rotateX(#)',
          'scale(#)',
          'shearX(#) * rotateY(1)',
          'translate(#, 5)',
          'scale(vec3(#, 1, 1))',
          'translate(p + vec3(#, 0, 0))',
        ),
        number,
      )
      .map(([form, x]) => form.replace('#', x)),
    fc.constantFrom('translate(p)', 'scale(p)', 'translate(vec3(2))', 'scale(p - 3)', 'translate(-p)'),
  );
  fc.assert(
    fc.property(step, between(-9, 9), (text, to) => {
      expect(changed(text, 0, 0, to).args[0].values[0]).toBeCloseTo(to, 4);
    }),
    { numRuns: 500 },
  );
});

test('a changed argument keeps what it followed', () => {
  expect(changed('translate(0,  -k)', 1, 0, -5)).toMatchObject({
    text: 'translate(0,  -k)',
    k: { value: 5, max: 5 },
  });
  expect(changed('rotateY(time + radians(10))', 0, 0, 2 + Math.PI / 2).text).toBe(
    'rotateY(time + radians(90))',
  );
  expect(changed('ortho(-2 * aspect, 1, 0, 1, 0, 1)', 0, 0, -6).text).toBe(
    'ortho(-3 * aspect, 1, 0, 1, 0, 1)',
  );
});

test('the two readings pass through different stages to the same product', () => {
  const steps = [
    'translate(3, 0)',
    { expression: 'scale(9)', off: true },
    'rotateZ(radians(270))',
    'scale(2)',
  ];
  const project = open({ scene: [{ name: 'N', transform: steps }] });
  const evaluator = evaluatorOf(project);
  const at = (reading, progress) => posedAt(evaluator, evaluator.graph.find('N'), reading, progress);
  expectClose(at('fixed', 1.5), valueOf(project, 'rotateZ(radians(135)) * scale(2)'));
  expectClose(at('moving', 1.5), valueOf(project, 'translate(3, 0) * rotateZ(radians(135))'));
  for (const reading of ['fixed', 'moving']) {
    expectClose(at(reading, 0), valueOf(project, 'mat4(1)'));
    expectClose(at(reading, 3), valueOf(project, 'world("N")'));
  }
});

test('halfway to a rigid motion is rigid, and turns half as far', () => {
  fc.assert(
    fc.property(between(-3, 3), between(0.1, 1), between(0.1, 1), (angle, x, y) => {
      const turn = (share) => `rotate(${share * angle}, vec3(${x}, ${y}, 1))`;
      const half = partway(valueOf(open({}), `translate(2, 4, 6) * ${turn(1)}`), 0.5);
      expectClose(half, valueOf(open({}), `translate(1, 2, 3) * ${turn(0.5)}`), 5);
      expect(determinant(half)).toBeCloseTo(1);
    }),
  );
});

test('a slider that an exercise moves keeps its name, and others can be renamed', () => {
  const variables = { a: { value: 0 }, b: { value: 0 } };
  const project = open({ variables, exercise: { id: 'x', checks: [], target: { variables }, given: ['a'] } });
  expect([renamingFault(project, 'a'), renamingFault(project, 'b')]).toEqual([
    expect.stringContaining('“a”'),
    undefined,
  ]);
});
