import { expect, expectClose, MAIN, open, scripted as test } from '../browser/playground';
import { SHADER } from '../fixtures/probes';

const SHOT = { width: 20, height: 10 };
const FLAT = { view: 'mat4(1)', projection: 'mat4(1)' };

const probe = (page, line, expression, x = 4, y = 7, shot = SHOT, program = 'main') =>
  page.evaluate((args) => window.clipspace.probe(...args), [{ program, line, expression, x, y }, shot]);

test('a probe gives any value just after its line, in functions, loops and branches', async ({ app }) => {
  await open(app, { fragment: SHADER });
  const cases = [
    [7, 'at', [4.5, 7.5]],
    [7, 'vTexCoord', [0.225, 0.75]],
    [7, 'dFdx(vTexCoord.x) * 2', [0.1]],
    [3, 'x', [3]],
    [4, 'x + 0.5', [3.5]],
    [8, 'sum', [0]],
    [10, 'vec2(i, sum)', [3, 12]],
    [11, 'sum', [12]],
    [15, 'sum', [12000]],
    [17, 'at.y', [10.5]],
    [17, 'k', [2]],
    [18, 'm', [1, 2, 3, 4]],
    [18, 'ivec2(-7, 16777217)', [-7, 16777217]],
    [20, 'gl_FragColor.x > 1.0', [1]],
  ];
  for (const [line, expression, value] of cases) expectClose(await probe(app, line, expression), value);
  expect(await probe(app, 13, 'sum')).toBeNull();
  expect(await probe(app, 13, 'sum', 15)).toEqual([-12]);
  expect(await probe(app, 15, 'sum', 15)).toBeNull();
  expect(await probe(app, 7, 'time', 0, 0, { ...SHOT, time: 2.5 })).toEqual([2.5]);
  expect(await probe(app, 7, 'sqrt(-at.x)')).toEqual([NaN]);
  await expect(probe(app, 7, 'sum')).rejects.toThrow('“sum” is not declared there');
  await expect(probe(app, 7, 'at); discard; (at')).rejects.toThrow('not one GLSL expression');
  await expect(probe(app, 99, 'at')).rejects.toThrow('no line 99');
});

test('a probe reads the frontmost fragment, whichever program drew it', async ({ app }) => {
  const quad = (name, x, z, rest) => ({
    name,
    mesh: 'quad',
    transform: [`translate(${x}, 0, ${z})`, 'scale(0.4, 1)'],
    ...rest,
  });
  const scene = [
    quad('Near', -0.6, -0.5, { uniforms: { tint: [1, 2, 3] } }),
    quad('Far', -0.3, 0.5, { uniforms: { tint: [4, 5, 6] } }),
    quad('Cover', 0.4, 0, { program: 'other' }),
  ];
  await open(app, MAIN, { scene, camera: FLAT, programs: { main: MAIN, other: MAIN } });
  const along = [];
  for (const x of [5, 9, 10, 19]) along.push(await probe(app, 2, 'tint', x));
  expect(along).toEqual([[1, 2, 3], [4, 5, 6], null, null]);
  expect(await probe(app, 2, 'tint', 10, 7, SHOT, 'other')).toEqual([1, 0, 0]);
});
