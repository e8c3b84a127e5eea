import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { weakMemo } from '../../src/base/weak-memo';
import { evaluateFrame } from '../../src/scene/evaluate-frame';
import { Evaluator } from '../../src/scene/evaluator';
import { isSamePicture } from '../../src/scene/frame';
import { LastGoodValues } from '../../src/scene/last-good';
import { runnableOf } from '../../src/scene/runnable';
import { tapedDraws } from '../../src/scene/tape/tapes';
import { uniformsOf } from '../../src/scene/uniform-columns';
import { between, edited, MOMENT, open } from './projects';

const vertex = `uniform mat4 transform, own; uniform mat3 normalMatrix; uniform vec3 tint, spare; uniform float weights[2];
uniform int count; uniform sampler2D picture; attribute vec4 position; varying vec3 shade;
void main() {
  shade = normalMatrix * tint * weights[1] * float(count) * texture2D(picture, position.xy).r;
  gl_Position = transform * own * position;
}`;
const fragment = 'varying vec3 shade; void main() { gl_FragColor = vec4(shade, 1.0); }';

const projectOf = (scene, uniforms = {}) =>
  open({
    variables: {
      beta: { value: 0.5 },
      wave: 'sin(time + beta)',
      mvp: 'projection * modelview',
      height: 'model[3].y',
    },
    programs: { main: { vertex, fragment, uniforms: { own: 'model', ...uniforms } } },
    camera: {
      view: 'translate(0, 0, -5) * rotateY(time / 3)',
      projection: 'perspective(1, aspect, 0.1, 50)',
    },
    scene: [{ name: 'Lamp', light: {}, transform: ['translate(cos(time), 2, 0)'] }, ...scene],
  });

const runnablesOf = weakMemo(
  (project) => new Map([['main', runnableOf(project, project.programs.main).runnable]]),
);

/** Returns a function that evaluates frame after frame, as the screen asks for them. */
function screen(project, isTaped) {
  const lastGood = new LastGoodValues();
  // A frame does not tell where it came from, but a tape defers the evaluation that it skips.
  const defer = vi.spyOn(lastGood, 'defer');
  const drawsOf = isTaped ? tapedDraws(lastGood) : undefined;
  const runnables = runnablesOf(project);
  return (time, shown = project) => {
    const evaluator = new Evaluator(shown, { ...MOMENT, time, mouse: [time, 3] }, lastGood);
    return {
      frame: evaluateFrame([evaluator], MOMENT, runnables, drawsOf),
      problems: [...evaluator.problems.values()],
      dependencies: [...evaluator.dependencies].sort(),
      isPlayed: defer.mock.lastCall?.[1] !== undefined,
    };
  };
}

/** A tape inverts a matrix in another order of operations, so its numbers may differ by rounding. */
function isNear(got, wanted) {
  const tolerance = 1e-9 * Math.max(1e-30, ...wanted.map(Math.abs));
  return (
    got.length === wanted.length && wanted.every((x, i) => x === got[i] || Math.abs(x - got[i]) <= tolerance)
  );
}

// Two draws are equal when they read the same uniforms, wherever in their columns those lie.
expect.addEqualityTesters([
  function (got, wanted) {
    if (!got?.columns || !wanted?.columns) return undefined;
    const [own, other] = [got, wanted].map(uniformsOf);
    const rest = (draw) => ({ ...draw, columns: draw.columns.map(({ uniform }) => uniform), row: 0 });
    return (
      this.equals(Object.entries(rest(got)), Object.entries(rest(wanted))) &&
      own.every(([, numbers], i) => isNear(numbers, other[i][1]))
    );
  },
]);

/** Returns how many of the frames came from a tape. */
function expectSameFrames(project, moments) {
  const [taped, plain] = [screen(project, true), screen(project, false)];
  let played = 0;
  for (const [time, shown] of moments) {
    const got = taped(time, shown);
    expect({ ...got, isPlayed: false }).toStrictEqual(plain(time, shown));
    if (got.isPlayed) played++;
  }
  return played;
}

const at = (...times) => times.map((time) => [time]);
const call = (name, ...args) => fc.tuple(...args).map((texts) => `${name}(${texts.join(', ')})`);
const spaced = (...parts) => fc.tuple(...parts).map((texts) => `(${texts.join(' ')})`);
const word = (text) => fc.constantFrom(...text.split(' '));

/** `names` are the scalars and matrices that only a uniform may use. */
const expressions = (scalars, matrices) =>
  fc.letrec((tie) => {
    const [scalar, vector, matrix] = ['scalar', 'vector', 'matrix'].map(tie);
    const shallow = (...choices) => fc.oneof({ maxDepth: 2, depthIdentifier: 'all' }, ...choices);
    return {
      scalar: shallow(
        fc.oneof(between(0.1, 3).map(String), word(`time beta wave PI mouse.x -time ${scalars}`)),
        spaced(scalar, word('+ - * / %'), scalar),
        word('sin cos abs exp').chain((name) => call(name, scalar)),
        spaced(word('time>1.2 time<2&&beta>0'), word('?'), scalar, word(':'), scalar),
        spaced(vector, word('.y [2]')),
      ),
      vector: shallow(
        word('eye lights[0].position.xyz material.diffuse.rgb'),
        call('vec3', scalar, scalar, scalar),
        spaced(vector, word('* +'), scalar),
      ),
      matrix: shallow(
        word('rotateX rotateY rotateZ rotate scale shearX mat4').chain((name) => call(name, scalar)),
        call('translate', vector),
        call('rotate', scalar, vector),
        word(`world("Lamp") ${matrices}`),
        spaced(matrix, word('*'), matrix),
        word('inverse transpose').chain((name) => call(name, matrix)),
        call('mat4', call('mat3', matrix)),
      ),
    };
  });

const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const ofUniform = expressions('height textureSize("picture").x', 'model modelview mvp view');
const uniforms = some({
  own: ofUniform.matrix,
  tint: fc.oneof(ofUniform.vector, fc.array(between(0, 1), { minLength: 3, maxLength: 3 })),
  spare: ofUniform.vector,
  count: ofUniform.scalar,
  'weights[1]': ofUniform.scalar,
  picture: word('checker white').map((texture) => ({ texture })),
});
const node = some({
  transform: fc.array(
    fc.oneof(expressions('aspect', 'view').matrix, fc.constant({ expression: 'nonsense', off: true })),
    { maxLength: 3 },
  ),
  uniforms,
  hidden: fc.constantFrom(false, false, true),
  material: some({
    diffuse: fc.array(between(0, 1), { minLength: 3, maxLength: 3 }),
    texture: fc.constant({ texture: 'checker' }),
  }),
});
const scenes = fc.array(fc.tuple(node, node), { minLength: 1, maxLength: 2 }).map((pairs) => [
  ...pairs.map(([parent, child], i) => ({
    ...parent,
    name: `P${i}`,
    mesh: 'cube',
    children: [{ ...child, name: `C${i}`, mesh: i ? 'cone' : 'cube' }],
  })),
  { name: 'Again', use: 'P0', transform: ['translate(1, 0)'] },
]);

test('a tape gives the draws, problems and inputs that evaluating gives', () => {
  let played = 0;
  fc.assert(
    fc.property(scenes, uniforms, (scene, own) => {
      played += expectSameFrames(projectOf(scene, own), at(0.3, 0.4, 0.5, 0.6, 1.7, 2.9, 0));
    }),
    { numRuns: 150 },
  );
  // Of the 600 frames that come after a recording, some have problems.
  expect(played).toBeGreaterThan(300);
});

const SPINNING = [
  { name: 'A', mesh: 'cube', transform: ['rotateZ(beta * time)', 'translate(1 / (time - 6), 0)'] },
];

test('a tape gives each of many like nodes its own uniforms', () => {
  const crowd = Array.from({ length: 600 }, (_, i) => ({
    name: `N${i}`,
    mesh: i % 100 ? 'cube' : 'cone',
    transform: [`translate(${i}, 0)`, `rotateY(time + ${i})`],
    ...(i % 7 === 0 && { uniforms: { tint: [i, 0, 1] } }),
  }));
  expect(expectSameFrames(projectOf(crowd), at(1, 2, 3, 4))).toBe(1);
});

test('a step that fails at one moment keeps the value of the frame before, which a tape gave', () => {
  expect(expectSameFrames(projectOf(SPINNING), at(1, 2, 3, 4, 5, 6))).toBe(2);
});

test('a step that an edit breaks keeps the value of the frame before, which a tape gave', () => {
  const project = projectOf(SPINNING);
  const broken = edited(project, (draft) => void (draft.scene[1].transform[0] = 'rotateZ('));
  expect(expectSameFrames(project, [...at(1, 2, 3, 4, 5), [7, broken]])).toBe(2);
});

test('a tape follows the camera and the sliders, and gives way to any other edit', () => {
  const project = projectOf(SPINNING, { own: 'mvp' });
  const playedAfter = (edit) => expectSameFrames(project, [...at(1, 2, 3), [4, edited(project, edit)]]);
  expect(playedAfter((draft) => void (draft.variables.beta.value = 2))).toBe(1);
  expect(playedAfter((draft) => void (draft.camera.view = 'translate(1, 2, -9)'))).toBe(1);
  expect(playedAfter((draft) => void (draft.variables.mvp = 'model'))).toBe(0);
  expect(playedAfter((draft) => void (draft.variables.time = { value: 9 }))).toBe(0);
  expect(playedAfter((draft) => void (draft.programs.main.uniforms.own = 'view'))).toBe(0);
});

test('frames from a tape are the same picture only at the same moment', () => {
  const frameAt = screen(projectOf(SPINNING), true);
  const [first, second, third] = [1, 2, 3, 4, 4, 5].map((time) => frameAt(time).frame).slice(3);
  expect([isSamePicture(first, second), isSamePicture(second, third)]).toEqual([true, false]);
});

test('a frame from a tape keeps its numbers after later ones have been played', () => {
  const frameAt = screen(projectOf(SPINNING), true);
  const valuesIn = ({ frame }) => uniformsOf(frame.passes[0].draws[0]);
  const held = [1, 2, 3, 4].map((time) => frameAt(time)).at(-1);
  const before = valuesIn(held);
  for (const time of [5, 6, 7]) expect(valuesIn(frameAt(time))).not.toEqual(before);
  expect([held.isPlayed, valuesIn(held)]).toEqual([true, before]);
});
