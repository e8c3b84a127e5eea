import { expect, open, pixels, scripted as test } from '../browser/playground';

const UNIFORMS = {
  m: 'model',
  v: 'view',
  p: 'projection',
  n: 'normalMatrix',
  lamp: 'lights[0].point',
  viewer: 'eye',
};
const BALL = [
  { name: 'Ball', mesh: 'sphere', transform: ['translate(0.4, 0, 0)', 'rotateY(1)', 'scale(1.8)'] },
];

/** Phong shading, with each vector as the case writes it. */
function phong({
  place = 'm * point',
  normal = 'mat3(m) * normal',
  light = 'lamp - at',
  toEye = 'viewer - at',
  uniforms = {},
}) {
  return {
    vertex: `#version 300 es
uniform mat4 m, v, p; uniform mat3 n; uniform vec3 lamp, viewer;
in vec3 position, normal;
out vec3 a, b, c;
void main() {
  vec4 point = vec4(position, 1.0);
  vec3 at = (${place}).xyz;
  a = ${normal};
  b = ${light};
  c = ${toEye};
  gl_Position = p * v * m * point;
}`,
    fragment: `#version 300 es
precision highp float;
in vec3 a, b, c;
out vec4 paint;
float shade(vec3 x, vec3 y, vec3 z) {
  float d = max(dot(x, y), 0.0);
  return 0.1 + 0.6 * d + d * pow(max(dot(reflect(-y, x), z), 0.0), 9.0);
}
void main() { paint = vec4(vec3(shade(normalize(a), normalize(b), normalize(c))), 1.0); }`,
    uniforms: { ...UNIFORMS, ...uniforms },
  };
}

const IN_EYE = {
  place: 'v * m * point',
  normal: 'n * normal',
  light: '(v * vec4(lamp, 1.0)).xyz - at',
  toEye: '-at',
};
const furthest = (a, b) => Math.max(...a.map((x, i) => Math.abs(x - b[i])));

test('a mistake of spaces is named, and its fix gives the picture of the right code', async ({ app }) => {
  expect((await open(app, phong({}), { scene: BALL })).problems).toEqual([]);
  const right = await pixels(app, 32);
  const cases = [
    [{ normal: 'normal' }, 'mixed-spaces', /object space.*world space/],
    [{ normal: 'n * normal' }, 'mixed-spaces', /eye space.*world space/],
    [{ ...IN_EYE, light: 'lamp - at' }, 'mixed-spaces', /“lamp” is in world space, but “at” is in eye space/],
    [{ ...IN_EYE, normal: 'normal * n' }, 'mixed-spaces', /on the right of a vector/],
    [
      { ...IN_EYE, place: 'v * point' },
      'mixed-spaces',
      /“v” starts from world space, but “point” is in object space/,
    ],
    [
      { ...IN_EYE, uniforms: { lamp: '(view * vec4(lights[0].point, 1)).xyz' } },
      'mixed-spaces',
      /“v” starts from world space/,
    ],
    [
      { ...IN_EYE, normal: '(v * m * vec4(normal, 1.0)).xyz' },
      'direction-as-point',
      /“normal” is a direction/,
    ],
  ];
  for (const [written, code, message] of cases) {
    const label = JSON.stringify(written);
    const { problems } = await open(app, phong(written), { scene: BALL });
    expect
      .soft(problems[0], label)
      .toMatchObject({ code, severity: 'warning', message: expect.stringMatching(message) });
    expect.soft((await app.evaluate(() => window.clipspace.fix(0, 0))).problems, label).toEqual([]);
    expect.soft(furthest(await pixels(app, 32), right), label).toBeLessThanOrEqual(2);
  }
});

test('both vectors are marked where they got their spaces', async ({ app }) => {
  const { problems } = await open(app, phong({ normal: 'n * normal' }), { scene: BALL });
  expect(problems[0]).toMatchObject({
    stage: 'fragment',
    line: 6,
    related: [
      { stage: 'vertex', line: 8, message: expect.stringContaining('comes from “normal” through “n”') },
      { stage: 'vertex', line: 9 },
    ],
  });
});

test('shading in any one space is quiet, and so is a mix that cannot show', async ({ app }) => {
  const inObject = {
    place: 'point',
    normal: 'normal',
    light: '(inverse(m) * vec4(lamp, 1.0)).xyz - at',
    toEye: '(inverse(v * m))[3].xyz - at',
  };
  for (const written of [
    IN_EYE,
    inObject,
    { ...IN_EYE, light: 'vec3(0.0, 0.0, 1.0)' },
    { ...IN_EYE, light: 'lamp', uniforms: { lamp: [1, 1, 1] } },
  ])
    expect((await open(app, phong(written), { scene: BALL })).problems, JSON.stringify(written)).toEqual([]);
  const unturned = [{ ...BALL[0], transform: ['scale(2)'] }];
  expect((await open(app, phong({ normal: 'normal' }), { scene: unturned })).problems).toEqual([]);
  const turning = [{ ...BALL[0], transform: ['rotateY(floor(time / 30))', 'scale(2)'] }];
  expect((await open(app, phong({ normal: 'normal' }), { scene: turning })).problems).toMatchObject([
    { code: 'mixed-spaces' },
  ]);
});

test('spaceOf tells the space of an expression after a line', async ({ app }) => {
  await open(app, phong(IN_EYE), { scene: BALL });
  const spaceOf = (stage, line, expression) =>
    app.evaluate((what) => window.clipspace.spaceOf(what), { program: 'main', stage, line, expression });
  expect(await spaceOf('vertex', 7, 'at')).toEqual({ space: 'eye', kind: 'point' });
  expect(await spaceOf('fragment', 6, 'y')).toEqual({ space: 'eye', kind: 'direction' });
  expect(await spaceOf('fragment', 6, 'd')).toBeNull();
  await expect(spaceOf('vertex', 99, 'at')).rejects.toThrow('no line 99');
});
