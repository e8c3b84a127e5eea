import { expect, expectClose, faults, MAIN, reopen, scripted as test, trace } from '../browser/playground';

const SHOT = { width: 32, height: 32 };
const CAMERA = { view: 'mat4(1)', projection: 'scale(1, 1, -0.5)' };
const NORMALS = {
  vertex:
    'attribute vec3 position; attribute vec3 normal; uniform mat4 transform; varying vec3 n;\nvoid main() { n = normal; gl_Position = transform * vec4(position, 1.0); }',
  fragment: 'varying vec3 n;\nvoid main() { gl_FragColor = vec4(0.5 + 0.5 * normalize(n), 1.0); }',
  state: { cull: 'back' },
};
const open = (app, main, scene, fields = {}) =>
  reopen(app, { type: 'clipspace', version: 1, programs: { main }, camera: CAMERA, scene, ...fields });
const surface = (text, segments = [4, 4]) => ({ name: 'S', mesh: { surface: text, segments } });

test('a sphere shows its own normals, through a pole and along its seam, also when made in slices', async ({
  app,
}) => {
  const ball = 'vec3(sin(PI * v) * cos(TAU * u), sin(PI * v) * sin(TAU * u), -cos(PI * v))';
  for (const segments of [
    [48, 24],
    [200, 100],
  ]) {
    const report = await open(app, NORMALS, [surface(ball, segments)]);
    expect([faults(report), report.triangles]).toEqual([[], 2 * segments[0] * segments[1]]);
    const data = await app.evaluate(async (shot) => [...(await window.clipspace.capture(shot)).data], SHOT);
    for (const [column, row] of [
      [16, 16],
      [15, 15],
      [26, 15],
      [26, 16],
      [8, 22],
    ]) {
      const [x, y] = [(column + 0.5) / 16 - 1, 1 - (row + 0.5) / 16];
      [x, y, Math.sqrt(1 - x * x - y * y)].forEach((part, i) =>
        expect(Math.abs(data[4 * (32 * row + column) + i] - 127.5 * (1 + part))).toBeLessThan(2),
      );
    }
  }
});

test('a surface reads an image with its bottom row at v = 0, and is traced at any time', async ({ app }) => {
  const data = await app.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 2 });
    canvas
      .getContext('2d')
      .putImageData(new ImageData(Uint8ClampedArray.of(255, 0, 0, 255, 51, 0, 0, 255), 1), 0, 0);
    return canvas.toDataURL();
  });
  const hills = surface('vec3(u + time, v, texture("map", vec2(u, v)).r)', [1, 2]);
  const report = await open(app, MAIN, [hills], { assets: { map: { type: 'image', data } } });
  expect(faults(report)).toEqual([]);
  for (const [vertex, point] of [
    [0, [3, 0, 0.2]],
    [3, [4, 0.5, 0.6]],
    [5, [4, 1, 1]],
  ])
    expectClose((await trace(app, 'S', vertex, { ...SHOT, time: 3 })).world.slice(0, 3), point);
});

test('a moving surface moves in a large scene too, and leaves no buffers behind', async ({ app }) => {
  const seen = await app.evaluate(
    async (fields) => {
      const { engine, show } = window.kit.newEngine();
      const project = window.kit.projectOf(fields);
      const { gl } = engine.context.renderer;
      const buffers = [];
      const create = gl.createBuffer.bind(gl);
      gl.createBuffer = () => buffers[buffers.push(create()) - 1];
      const live = () => buffers.filter((buffer) => gl.isBuffer(buffer)).length;
      const reds = [];
      await show(project);
      const before = live();
      for (let time = 0; time < 12; time++) reds.push((await show(project, time))[0] === 255);
      const afterFrames = live();
      for (let time = 0; time < 12; time++)
        await engine.capture(() => project, { width: 8, height: 8, time });
      const afterShots = live();
      engine.dispose();
      return { reds, before, afterFrames, afterShots };
    },
    {
      programs: { main: MAIN },
      camera: CAMERA,
      scene: [
        surface('vec3(u - 0.5 + 2 * mod(time, 2), v - 0.5, 0.01 * time)'),
        ...Array.from({ length: 70 }, (_, i) => ({ name: `N${i}` })),
      ],
    },
  );
  expect(seen.reds).toEqual(seen.reds.map((_, time) => time % 2 === 0));
  expect(seen.afterFrames).toBe(seen.before);
  expect(seen.afterShots).toBeLessThanOrEqual(2 * seen.before);
});
