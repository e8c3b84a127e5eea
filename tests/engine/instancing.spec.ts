import { expect, expectClose, faults, open, pixels, scripted as test, trace } from '../browser/playground';
import { goal } from '../fixtures/exercises';

const HEAD = '#version 300 es\nprecision highp float;\n';
const SHADED = `${HEAD}in vec3 shade; out vec4 color; void main() { color = vec4(shade, 1); }`;
const program = (inputs, body) => ({
  vertex: `${HEAD}${inputs}\nout vec3 shade;\nvoid main() { ${body} }`,
  fragment: SHADED,
});
const FLAT = { view: 'mat4(1)', projection: 'mat4(1)' };
const show = (app, main, scene, rest = {}) => open(app, main, { scene, camera: FLAT, ...rest });

/** Returns the red at the middle of each of four columns, from the left. */
async function columns(app) {
  const data = await pixels(app, 32);
  return [4, 12, 20, 28].map((x) => data[4 * (16 * 32 + x)]);
}

/** Puts the quad from −1 to 1 into column `column` of four. */
const inColumn = (column, red) =>
  `gl_Position = vec4((position.x + 2.0 * float(${column}) - 3.0) / 4.0, position.y, 0, 1); shade = vec3(float(${red}) / 5.0, 1, 0);`;

test('instances and repeats are counted by numbers and by expressions', async ({ app }) => {
  const byId = program('in vec2 position;', inColumn('gl_InstanceID', 'gl_InstanceID + 1'));
  const byIndex = program('in vec2 position; uniform float own;', inColumn('own', 'own + 1.0'));
  const variables = { n: { value: 2.6 } };
  for (const [count, reds] of [
    [3, [51, 102, 153, 0]],
    ['n', [51, 102, 0, 0]],
    ['n > 1', [51, 0, 0, 0]],
  ]) {
    await show(app, byId, [{ mesh: 'quad', instances: count }], { variables });
    expect(await columns(app)).toEqual(reds);
    await show(app, byIndex, [{ mesh: 'quad', repeat: count, uniforms: { own: 'index' } }], { variables });
    expect(await columns(app)).toEqual(reds);
  }
});

test('an attribute of any type reads element floor(instance / divisor)', async ({ app }) => {
  const matrices = (size) => [1, 2, 3, 4].flatMap((x) => [...new Array(size - 1).fill(9), x]);
  for (const [type, read, list, reds = [51, 102, 153, 204]] of [
    ['float', 'own', { size: 1, data: [2, 5], divisor: 2 }, [102, 102, 255, 255]],
    ['vec4', 'own.y * own.w', { size: 2, data: matrices(2) }],
    ['ivec3', '-own.z', { size: 3, data: matrices(3).map((x) => -x) }],
    ['uint', 'own - 4000000000u', { size: 1, data: [1, 2, 3, 4].map((x) => 4e9 + x) }],
    ['mat4', 'own[3][3]', { size: 16, data: matrices(16) }],
    ['mat3x2', 'own[2][1]', { size: 6, data: matrices(6) }],
    ['mat3', 'own[2][2]', 'mat3(index + 1)'],
  ]) {
    const main = program(`in vec2 position; in ${type} own;`, inColumn('gl_InstanceID', read));
    const own = typeof list === 'string' ? list : { divisor: 1, ...list };
    expect(
      faults(await show(app, main, [{ mesh: 'quad', instances: 4, attributes: { own } }])),
      type,
    ).toEqual([]);
    expect(await columns(app), type).toEqual(reds);
  }
});

test('a mesh may have only attributes, or only a count', async ({ app }) => {
  // The left edge has w = 1 and the right w = 3, so at a fraction t across, the shade is t / (3 − 2t).
  const attributes = {
    a_position: { size: 4, data: [-1, -1, 0, 1, 3, -3, 0, 3, -1, 1, 0, 1, 3, 3, 0, 3] },
    bright: { size: 1, data: [0, 1, 0, 1] },
  };
  const main = program(
    'in vec4 a_position; in float bright;',
    'gl_Position = a_position; shade = vec3(bright, 1, 0);',
  );
  expect(faults(await show(app, main, [{ mesh: { attributes, mode: 'triangle-strip' } }]))).toEqual([]);
  const wanted = [4.5, 12.5, 20.5, 28.5].map((x) => x / 32).map((t) => t / (3 - 2 * t));
  expectClose(
    (await columns(app)).map((red) => red / 255),
    wanted,
    2,
  );

  const points = program(
    '',
    `vec2 position = vec2(0); gl_PointSize = 4.0; ${inColumn('gl_VertexID', 'gl_VertexID + 1')}`,
  );
  expect(faults(await show(app, points, [{ mesh: { count: 3, mode: 'points' } }]))).toEqual([]);
  expect(await columns(app)).toEqual([51, 102, 153, 0]);
});

test('a divisor does not outlast its draw', async ({ app }) => {
  const main = program('in vec2 position; in float own, column;', inColumn('column', 'own'));
  const each = (data) => ({ size: 1, data });
  await show(app, main, [
    { mesh: 'quad', instances: 2, attributes: { own: '1', column: 'index' } },
    {
      mesh: {
        position: [-1, -3, 0, 1, 0, 0, -1, 3, 0],
        attributes: { own: each([5, 5, 5]), column: each([2, 3, 2]) },
      },
    },
  ]);
  expect(await columns(app)).toEqual([51, 51, 255, 255]);
});

test('a trace reads the instance and the copy that it is asked for', async ({ app }) => {
  const main = program(
    'in vec3 position; in float lift; uniform mat4 model;',
    'gl_Position = model * vec4(position + vec3(gl_InstanceID, lift, 0), 1); shade = vec3(1);',
  );
  const mesh = {
    position: [0, 0, 0, 1, 0, 0, 0, 1, 0],
    attributes: { lift: { size: 1, data: [0, 20, 30], divisor: 2 } },
  };
  await show(app, main, [
    { name: 'A', mesh, instances: 6, repeat: 2, transform: ['translate(0, 0, index)'] },
  ]);
  const shot = { width: 8, height: 8 };
  expectClose((await trace(app, 'A[1]', 1, { ...shot, instance: 3 })).shader, [4, 20, 1, 1]);
  expectClose((await trace(app, 'A', 1, shot)).shader, [1, 0, 0, 1]);
  await expect(trace(app, 'A', 0, { ...shot, instance: 6 })).rejects.toThrow('no instance 6');
});

test('a pasted shader that expects instances gets a scene in which they are apart', async ({ app }) => {
  const white = 'shade = vec3(1);';
  for (const [inputs, position, least] of [
    ['in vec2 aPos, aOffset;', 'vec4(aPos + aOffset, 0, 1)', 5],
    ['in vec2 aPos; uniform vec2 offsets[100];', 'vec4(aPos + offsets[gl_InstanceID], 0, 1)', 10],
    ['in vec4 a_position; in mat4 matrix;', 'matrix * a_position', 5],
    [
      'in vec3 aPos; in mat4 aInstanceMatrix; uniform mat4 projection, view;',
      'projection * view * aInstanceMatrix * vec4(aPos, 1)',
      3,
    ],
    ['in vec3 position, offset; uniform mat4 mvp;', 'mvp * vec4(position + offset, 1)', 3],
    ['in vec2 position;', 'vec4(position + vec2(gl_InstanceID, 0) / 2.0, 0, 1)', 2],
  ]) {
    const opened = await open(app, program(inputs, `gl_Position = ${position}; ${white}`), {
      scene: undefined,
      camera: undefined,
    });
    expect.soft(faults(opened), inputs).toEqual([]);
    const data = await pixels(app, 96);
    const startsIn = (y) =>
      [...Array(95).keys()].filter((x) => data[4 * (96 * y + x)] < 128 && data[4 * (96 * y + x + 1)] >= 128)
        .length;
    expect.soft(Math.max(...[...Array(96).keys()].map(startsIn)), inputs).toBeGreaterThanOrEqual(least);
  }
});

test('a live frame shows only the first instances if all would take too long', async ({ app }) => {
  const main = program('in vec2 position;', 'gl_Position = vec4(position, 0, 1); shade = vec3(1, 0, 0);');
  const found = await app.evaluate(
    async (programs) => {
      const { engine, events } = window.kit.newEngine();
      const project = window.kit.projectOf({ programs, scene: [{ mesh: 'quad', instances: 1e6 }] });
      const size = { width: 4096, height: 1024 };
      const { frame } = await engine.prepare(() => ({
        project,
        revision: project,
        size,
        time: 0,
        pointerIn: () => ({ mouse: [0, 0] }),
      }));
      const { findings } = events.findLast(({ name }) => name === 'compiled').detail;
      engine.dispose();
      return { instances: frame.passes[0].draws[0].instances, codes: findings.map(({ code }) => code) };
    },
    { main },
  );
  expect(found.codes).toEqual(['gpu-limit']);
  expect(found.instances).toBeGreaterThan(0);
  expect(found.instances).toBeLessThan(1e6);
});

test('an exercise’s vertex check compares every instance', async ({ app }) => {
  const spaced = (x) =>
    program('in vec3 position;', `gl_Position = vec4(position + vec3(${x}, 0, 0), 9); shade = vec3(1);`);
  const target = { programs: { main: spaced('2 * gl_InstanceID') } };
  const exercise = { checks: [{ kind: 'vertices' }], target };
  const verdict = async (x) => {
    await show(app, spaced(x), [{ name: 'Row', mesh: 'quad', instances: 3 }], { exercise });
    return JSON.stringify((await goal(app)).checks[0]);
  };
  expect(await verdict('gl_InstanceID + gl_InstanceID')).toContain('"isMet":true');
  expect(await verdict('2 * min(gl_InstanceID, 1)')).toContain('instance 2 of “Row”');
});
