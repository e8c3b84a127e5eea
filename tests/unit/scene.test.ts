import { describe, expect, test } from 'vitest';
import { unknownFields } from '../../src/project/unknown-fields';
import { moveCamera } from '../../src/scene/camera/moves';
import { Evaluator } from '../../src/scene/evaluator';
import { reguess } from '../../src/scene/guess/guesses';
import { LastGoodValues } from '../../src/scene/last-good';
import { MOMENT, open, restore } from './projects';

function evaluate(project, text, node?, lastGood = new LastGoodValues()) {
  const evaluator = new Evaluator(project, MOMENT, lastGood);
  const result = evaluator.evaluate(text, node && evaluator.graph.find(node));
  return { ...result, problems: [...evaluator.problems.values()] };
}

describe('evaluation', () => {
  const arms = open({
    variables: { origin: 'model[3].xyz', time: { value: 7 }, a: 'b', b: '1 + a' },
    scene: [
      {
        name: 'Arm',
        transform: ['translate(1, 0)'],
        children: [{ name: 'Hand', transform: ['translate(0, 2)', { expression: 'scale(0)', off: true }] }],
      },
      { name: 'Arm2', use: 'Arm', transform: ['scale(3)'] },
    ],
  });

  test('a variable is evaluated for the node that uses it, inside instances too', () => {
    expect(evaluate(arms, 'origin', 'Hand').data).toEqual([1, 2, 0]);
    expect(evaluate(arms, 'origin', 'Arm2/Hand').data).toEqual([0, 6, 0]);
    expect(evaluate(arms, 'world("Arm2/Hand")[3].y').data).toEqual([6]);
  });

  test('a variable hides a built-in, and other built-ins do not notice', () => {
    expect(evaluate(arms, 'vec2(time, frame)').data).toEqual([7, 120]);
  });

  test.each([
    ['a', /cycle/],
    ['1 + modle', /Did you mean “model”/],
    ['view * vec3(1)', /vec4\(…, 1\)/],
    ['inverse(rotateX(1) * scale(1, 0, 1) * rotateZ(2))', /singular/],
    ['lookAt(vec3(0, 2, 0), vec3(0), vec3(0, 1, 0))', /line of sight/],
    ['ortho(1, 1, 0, 1, 0, 1)', /no width/],
    ['sqrt(-1)', /not a number/],
    [`${'('.repeat(201)}1${')'.repeat(201)}`, /200 deep/],
  ])('%s is a fault that names its cause', (text, cause) => {
    expect(evaluate(arms, text).message).toMatch(cause);
  });

  test('a long flat sum and a tiny scale are no faults', () => {
    expect(evaluate(arms, Array(5000).fill('1').join('+')).data).toEqual([5000]);
    expect(evaluate(arms, 'inverse(translate(1e6, 0) * scale(0.0001))[0].x').data[0]).toBeCloseTo(10000);
  });

  test('a broken step is reported at its spot, and keeps its last good value', () => {
    const lastGood = new LastGoodValues();
    const withStep = (step) => open({ scene: [{ name: 'N', transform: [step] }] });
    evaluate(withStep('translate(4, 0)'), 'model', 'N', lastGood);
    expect(evaluate(withStep('translate(4, y)'), 'model[3].x', 'N', lastGood)).toMatchObject({
      data: [4],
      problems: [{ code: 'expression', path: 'scene[0].transform[0]', column: 14 }],
    });
  });

  test('a pan carries the target as far across the picture as the pointer went', () => {
    const project = open({});
    const camera = moveCamera(
      project.camera,
      { kind: 'pan', x: 0.25, y: -0.1 },
      evaluate(project, 'projection').data,
      2,
    );
    const [x, y] = evaluate({ ...project, camera }, 'transform[3].xy / transform[3].w').data;
    expect([x, y]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(-0.2, 2)]);
  });
});

describe('opening', () => {
  const doubling = Array.from({ length: 17 }, (_, i) => ({
    name: `n${i}`,
    children: i ? ['a', 'b'].map((side) => ({ name: `${side}${i}`, use: `n${i - 1}` })) : [],
  }));
  const nested = (depth) => (depth ? [{ name: `n${depth}`, children: nested(depth - 1) }] : []);

  test.each([
    [{ version: 2 }, /newer/],
    [{ scene: [{ name: 'A' }, { name: 'A' }] }, /unique/],
    [{ scene: [{ name: 'A', children: [{ name: 'B', use: 'A' }] }] }, /cycle/],
    [{ scene: [{ name: 'A', mesh: { position: [0, 0, 0], indices: [1] } }] }, /scene\[0\]\.mesh\.indices/],
    [{ programs: { main: { state: { cull: 'both' } } } }, /programs\.main\.state\.cull/],
    [{ scene: doubling }, /50,000/],
    [{ scene: nested(201) }, /200 deep/],
  ])('bad project %# is refused with its cause', (fields, cause) => {
    expect(restore(fields).message).toMatch(cause);
  });

  test('a scene at the depth limit opens', () => {
    expect(restore({ scene: nested(200) }).ok).toBe(true);
  });

  test('a misspelt field is kept, and named in a warning', () => {
    expect(unknownFields(open({ scene: [{ name: 'A', mseh: 'cube' }] }))).toMatchObject([
      { severity: 'warning', path: 'scene[0].mseh' },
    ]);
  });

  test.each([
    ['mat4 uMVMatrix', 'view * model'],
    ['mat4 u_worldViewProjection', 'projection * view * model'],
    ['mat4 P', 'projection'],
    ['mat4 uNMatrix', 'mat4(normalMatrix)'],
    ['float u_time', 'time'],
    ['vec3 model', undefined],
  ])('uniform %s binds to %s', (declaration, expression) => {
    const { auto } = open({ programs: { main: { vertex: `uniform ${declaration};` } } }).programs.main;
    expect(Object.values(auto.uniforms).map((guess) => guess.expression)).toEqual([expression]);
  });

  test('an edit guesses the scene again only once the code is whole', () => {
    const before = open({ programs: { main: { fragment: 'void main() { gl_FragColor = gl_FragCoord; }' } } });
    const typed = (fragment) =>
      reguess(before, { ...before, programs: { main: { ...before.programs.main, fragment } } }).scene[0].mesh;
    expect(typed('varying vec3 normal; void main() { gl_FragColor = vec4(normal')).toBe('quad');
    expect(typed('varying vec3 normal; void main() { gl_FragColor = vec4(normal, 1); }')).toBe('sphere');
  });
});
