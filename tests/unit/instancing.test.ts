import { expect, test } from 'vitest';
import { writeCode } from '../../src/codegen/write';
import { renameVariable } from '../../src/project/variable-edits';
import { ComputedAttributes } from '../../src/scene/computed-attributes';
import { evaluateFrame } from '../../src/scene/evaluate-frame';
import { Evaluator } from '../../src/scene/evaluator';
import { graphOf } from '../../src/scene/instances';
import { LastGoodValues } from '../../src/scene/last-good';
import { runnableOf } from '../../src/scene/runnable';
import { tapedDraws } from '../../src/scene/tape/tapes';
import { uniformsOf } from '../../src/scene/uniform-columns';
import { edited, evaluatorOf, MOMENT, open, restore, valueOf } from './projects';

const vertex = `uniform mat4 model; attribute vec4 position; attribute vec2 shift;
void main() { gl_Position = model * position + vec4(shift, 0.0, 0.0); }`;
const projectOf = (scene, rest = {}) => open({ programs: { main: { vertex } }, scene, ...rest });

/** Returns a function that evaluates one frame after another. */
function screen(project, isTaped = false) {
  const lastGood = new LastGoodValues();
  const runnables = new Map([['main', runnableOf(project, project.programs.main).runnable]]);
  const [drawsOf, computedAttributes] = [
    isTaped ? tapedDraws(lastGood) : undefined,
    new ComputedAttributes(),
  ];
  return (time = 0) => {
    const evaluator = new Evaluator(project, { ...MOMENT, time, computedAttributes }, lastGood);
    const { draws } = evaluateFrame([evaluator], MOMENT, runnables, drawsOf).passes[0];
    return { draws, problems: [...evaluator.problems.values()], evaluator };
  };
}
const placeOf = (draw) => uniformsOf(draw)[0][1].slice(12, 14);
const shiftOf = (draw) => draw.attributes.find(([name]) => name === 'shift')[1];

const stairs = [
  {
    name: 'Row',
    repeat: 3,
    transform: ['translate(0, index)'],
    children: [
      {
        name: 'Post',
        repeat: 'index + 1',
        children: [{ name: 'Top', mesh: 'quad', transform: ['translate(index, 0)'] }],
      },
    ],
  },
];

test('nested repeats are drawn in order, each with the index of the nearest', () => {
  const project = projectOf(stairs);
  const { draws } = screen(project)();
  expect(draws.map((draw) => [draw.address, ...placeOf(draw)])).toEqual([
    ['Top', 0, 0],
    ['Row[1]/Top', 0, 1],
    ['Row[1]/Post[1]/Top', 1, 1],
    ['Row[2]/Top', 0, 2],
    ['Row[2]/Post[1]/Top', 1, 2],
    ['Row[2]/Post[2]/Top', 2, 2],
  ]);
  expect(valueOf(project, 'index')).toEqual([0]);
  // The panels find a copy with no evaluator, and it must have the same matrix.
  const copy = graphOf(project.scene).find('Row[2]/Post[1]/Top');
  expect(evaluatorOf(project).matrix('model', copy).slice(12, 14)).toEqual([1, 2]);
});

test('a pass that names a node draws all its copies', () => {
  expect(screen(projectOf(stairs, { passes: [{ nodes: ['Top'] }] }))().draws).toHaveLength(6);
});

test('a variable named index hides the copy’s, and another may read it', () => {
  const scene = [{ name: 'A', mesh: 'quad', repeat: 2, transform: ['translate(index, twice)'] }];
  const places = (variables) => screen(projectOf(scene, { variables }))().draws.map(placeOf).flat();
  expect(places({ twice: '2 * index' })).toEqual([0, 0, 1, 2]);
  expect(places({ twice: '2 * index', index: { value: 5 } })).toEqual([5, 10, 5, 10]);
});

test('repeated lights are several lights, and none are not the default light', () => {
  const lamps = (repeat) =>
    projectOf([{ name: 'Lamp', light: {}, repeat, transform: ['translate(index, 0)'] }]);
  expect(valueOf(lamps('time + 1'), 'vec2(lightCount, lights[2].point.x)')).toEqual([3, 2]);
  expect(valueOf(lamps(0), 'lightCount')).toEqual([0]);
});

test('limits are refused by name, whether a number or an expression goes over them', () => {
  const refusal = (node) => restore({ scene: [{ name: 'A', mesh: 'cube', ...node }] }).message;
  expect(refusal({ repeat: 300, children: [{ repeat: 300 }] })).toMatch(/50,000 nodes/);
  expect(refusal({ instances: 1_000_001 })).toMatch(/instances: .*1,000,000 instances/);
  expect(refusal({ mesh: { count: 50_000_001 } })).toMatch(/count: .*50,000,000 vertices/);
  expect(refusal({ mesh: { mode: 'points' } })).toMatch(/a position, a count or attributes/);
  expect(refusal({ repeat: -1 })).toMatch(/repeat/);
  for (const [node, message, drawn] of [
    [{ repeat: '1e15' }, /50,000 nodes/, 1],
    [{ repeat: '40000', children: [{ repeat: '40000' }] }, /50,000 nodes/, 1],
    [{ instances: '1e7' }, /1,000,000 instances/, 0],
    [{ mesh: { count: 51 }, instances: 1e6 }, /50,000,000 vertices/, 0],
    [{ instances: 100_001, attributes: { shift: 'vec2(index)' } }, /100,000 instances/, 100_001],
  ]) {
    const { draws, problems } = screen(projectOf([{ name: 'A', mesh: 'cube', ...node }]))();
    expect(problems).toMatchObject([{ code: 'over-limit', message: expect.stringMatching(message) }]);
    expect(draws.map(({ instances = 1 }) => instances)).toEqual([drawn]);
  }
});

test('an attribute’s expression is evaluated for each instance, and again only when its inputs change', () => {
  const frames = (shift) => {
    const scene = [{ name: 'All', instances: 2, attributes: { shift }, children: [{ mesh: 'quad' }] }];
    const next = screen(projectOf(scene, { variables: { own: 'index + 1', late: 'own * time' } }));
    return [1, 3].map((time) => shiftOf(next(time).draws[0]));
  };
  const [still, later] = frames('vec2(index, own * PI / PI)');
  expect([...still.data]).toEqual([0, 1, 1, 2]);
  expect(later).toBe(still);
  expect(frames('vec2(late, 0)').map(({ data }) => data[2])).toEqual([2, 6]);
});

test('a tape gives the evaluator’s draws while counts and attributes change', () => {
  const project = projectOf([
    {
      name: 'A',
      mesh: 'quad',
      repeat: '3 + floor(time / 8)',
      instances: 'index < mod(time, 3)',
      transform: ['translate(index * time, 0)'],
    },
    { name: 'B', mesh: 'quad', instances: 2, attributes: { shift: 'vec2(index, time)' } },
  ]);
  const [plain, taped] = [screen(project), screen(project, true)];
  const summary = ({ draws }) =>
    draws.map((draw) => [draw.address, draw.instances, placeOf(draw), draw.attributes]);
  for (let time = 0; time < 16; time++) expect(summary(taped(time))).toEqual(summary(plain(time)));
});

test('renaming a variable follows into the counts and attributes', () => {
  const fields = (name) => ({ repeat: name, instances: name, attributes: { shift: `vec2(${name})` } });
  const project = projectOf([{ name: 'A', ...fields('n') }], { variables: { n: { value: 2 } } });
  expect(edited(project, renameVariable('n', 'many')).scene[0]).toMatchObject(fields('many'));
});

test('scene code writes each copy with its own index', () => {
  const scene = [
    { name: 'A', mesh: 'cube', repeat: 2, instances: 7, transform: ['translate(index, next, 1)'] },
  ];
  const code = writeCode(evaluatorOf(projectOf(scene, { variables: { next: 'index + 4' } })), 'p5');
  expect(code).toMatch(/7 instances[^]*translate\(0, \(0 \+ 4\), 1\)[^]*translate\(1, \(1 \+ 4\), 1\)/);
});

test('the offset of a Processing point shader does not ask for instances', () => {
  const vertex = `#define PROCESSING_POINT_SHADER
uniform mat4 projection, modelview; attribute vec4 position; attribute vec2 offset;
void main() { gl_Position = projection * (modelview * position + vec4(offset, 0, 0)); }`;
  const countOf = (dialect) => open({ programs: { main: { vertex, dialect } } }).scene[0].instances;
  expect([countOf('auto'), countOf('webgl2')]).toEqual([undefined, 25]);
});
