import { expect, faults, open, scripted as test } from '../browser/playground';

const LOOK = 'lookAt(vec3(2, 1.5, 3), vec3(0), vec3(0, 1, 0))';
const LENS = 'perspective(radians(45), aspect, 0.1, 100)';
const PLACE = 'gl_Position = p * v * m * point;';
const BOX = { name: 'Box', mesh: 'cube', transform: ['translate(0.3, 0.1, 0)', 'rotateY(0.4)'] };
const FLAT = { name: 'Flat', mesh: 'quad' };

/** A coloured box. `body` and `paint` are the two shaders' `main`, and `head` stands before both. */
function project({
  body = PLACE,
  paint = 'gl_FragColor = vec4(0.3 + fract(1.3 * at), 1.0);',
  head = '',
  uniforms = {},
  view = LOOK,
  projection = LENS,
  steps = undefined,
  scene = [{ ...BOX, ...(steps && { transform: steps }) }],
  ...rest
}) {
  const main = {
    vertex: `uniform mat4 m, v, p; attribute vec3 position; varying vec3 at;\n${head}\nvoid main() {\n  vec4 point = vec4(position, 1.0); at = position;\n  ${body}\n}`,
    fragment: `precision highp float; varying vec3 at;\n${head}\nvoid main() {\n  ${paint}\n}`,
    uniforms: { m: 'model', v: 'view', p: 'projection', ...uniforms },
  };
  return [main, { scene, camera: { view, projection }, canvas: { width: 320, height: 180 }, ...rest }];
}

const moved = (statements, head = '', uniforms = {}) => ({ body: `${statements} ${PLACE}`, head, uniforms });
const turned = (statements) => moved(`float c = cos(0.5), s = sin(0.5); ${statements}`);
const striped = (matrix, head = '') => ({
  head,
  paint: `vec2 q = ${matrix} * at.xy; gl_FragColor = vec4(fract(3.0 * q), 1.0, 1.0);`,
});
const AXES = {
  e: 'vec3(3, 1, 2)',
  w: 'normalize(e)',
  u: 'normalize(cross(vec3(0, 1, 0), w))',
  up: 'cross(w, u)',
};
const ownLookAt = (columns, last = '-dot(x, e), -dot(y, e), -dot(z, e)') => ({
  body: `vec3 e = vec3(2, 1, 3), z = normalize(e), x = normalize(cross(vec3(0, 1, 0), z)), y = cross(z, x);
  gl_Position = p * mat4(${columns}, vec4(${last}, 1)) * m * point;`,
});
const wall = (gap) => [
  { name: 'Wall', mesh: 'cube', transform: ['scale(140)'] },
  { name: 'Sign', mesh: 'cube', transform: [`translate(0, 0, ${69.5 + gap})`, 'scale(90, 90, 1)'] },
];
const afar = (projection, gap = 0.5) => ({
  scene: wall(gap),
  view: 'lookAt(vec3(120, 90, 300), vec3(0), vec3(0, 1, 0))',
  projection,
});
const FLOOR = [{ ...FLAT, transform: ['rotateX(-PI / 2)', 'scale(1.3)'] }];
const floor = (body, rest = {}) => ({ scene: FLOOR, body, ...rest });

/** For each code: mistakes with what their first problem must have, and near misses that must have no problem. */
const CODES = {
  'aspect-mismatch': {
    cases: [
      [
        { projection: 'perspective(0.8, 1, 0.1, 100)' },
        { severity: 'warning', message: /1\.78 times as wide/ },
      ],
      [
        { projection: 'lens', variables: { lens: 'perspective(0.8, 1 / aspect, 1, 9)' } },
        { path: 'variables.lens' },
      ],
      [{ uniforms: { p: 'perspective(0.8, 4 / 3, 1, 9)' } }, { path: 'programs.main.uniforms.p' }],
      [
        { projection: 'ortho(-2, 2, -2, 2, 1, 9)' },
        { severity: 'hint', fixes: ['Write -2 * aspect, 2 * aspect'] },
      ],
      [{ projection: 'frustum(-0.3, 0.6, -0.5, 0.5, 1, 9) * translate(0.1, 0)' }, { severity: 'hint' }],
      [
        {
          body: 'gl_Position = mat4(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1.2, -1, 0, 0, -2.2, 0) * v * m * point;',
        },
        { severity: 'hint', stage: 'vertex' },
      ],
    ],
    quiet: [
      { projection: 'perspective(0.8, 16 / 9, 0.1, 100)' },
      { projection: 'perspective(0.8, 1, 0.1, 100)', body: `${PLACE} gl_Position.x *= 9.0 / 16.0;` },
      { view: 'mat4(1)', projection: 'mat4(1)' },
      { view: 'mat4(1)', projection: 'ortho(-1, 1, -1, 1, -1, 1)', scene: [FLAT] },
      { projection: 'perspective(0.8, 1, 0.1, 100)', body: 'gl_Position = point;' },
    ],
  },
  'depth-precision': {
    cases: [
      [afar('perspective(0.8, aspect, 0.001, 1000)'), { message: /0\.001.*one depth step is [3-7]/ }],
      [afar('frustum(-0.0004 * aspect, 0.0004 * aspect, -0.0004, 0.0004, 0.001, 1000)'), {}],
      [{ ...afar('perspective(0.8, aspect, n, 1000)'), variables: { n: { value: 0.0005 } } }, {}],
    ],
    quiet: [
      afar('perspective(0.8, aspect, 0.1, 1000)'),
      { projection: 'perspective(0.8, aspect, 0.001, 1000)' },
      {
        projection: 'perspective(0.8, aspect, 0.005, 9)',
        paint: 'gl_FragColor = vec4(vec3(gl_FragCoord.z), 1.0);',
      },
    ],
  },
  'matrix-transposed': {
    cases: [
      [{ uniforms: { v: 'transpose(view)' } }, { path: 'programs.main.uniforms.v' }],
      [{ uniforms: { m: 'transpose(model)', v: 'transpose(view)', p: 'transpose(projection)' } }, {}],
      [{ uniforms: { m: 'transpose(model)' }, steps: ['rotateY(0.4)'] }, {}],
      [{ body: 'gl_Position = p * v * transpose(m) * point;' }, { line: 5 }],
      [{ view: `transpose(${LOOK})` }, { path: 'camera.view', fixes: ['Remove transpose'] }],
      [{ steps: ['rotateY(0.4) * mat4(1, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)'] }, {}],
      [
        { scene: [FLAT], view: 'mat4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -4, 0, 0, 0, 1)' },
        { path: 'camera.view' },
      ],
      [
        {
          scene: [FLAT],
          body: 'gl_Position = p * mat4(vec4(1, 0, 0, 0), vec4(0, 1, 0, 0), vec4(0, 0, 1, -4), vec4(0, 0, 0, 1)) * point;',
        },
        { line: 5 },
      ],
      [moved('point.xy = (mat3(1, 0, 0.4, 0, 1, 0.2, 0, 0, 1) * vec3(point.xy, 1)).xy;'), { line: 5 }],
      [{ variables: AXES, view: 'mat4(mat3(u, up, w)) * translate(-e)' }, { message: /axes/ }],
      [
        {
          variables: { ...AXES, e: 'vec3(0.5, 0.3, 4)' },
          view: 'mat4(vec4(u, 0), vec4(up, 0), vec4(w, 0), vec4(0, 0, 0, 1)) * translate(-e)',
        },
        { message: /axes/ },
      ],
      [ownLookAt('vec4(x, 0), vec4(y, 0), vec4(z, 0)'), { message: /axes/ }],
      [
        {
          head: 'uniform mat4 mv;',
          uniforms: { mv: 'transpose(modelview)' },
          body: `${PLACE} at = (mv * point).xyz - (v * vec4(1, 2, 3, 1)).xyz;`,
        },
        { path: 'programs.main.uniforms.mv' },
      ],
    ],
    quiet: [
      {
        uniforms: { m: 'transpose(model)', v: 'transpose(view)', p: 'transpose(projection)' },
        body: 'gl_Position = point * m * v * p;',
      },
      { variables: AXES, view: 'mat4(transpose(mat3(u, up, w))) * translate(-e)' },
      ownLookAt('vec4(x.x, y.x, z.x, 0), vec4(x.y, y.y, z.y, 0), vec4(x.z, y.z, z.z, 0)'),
      moved('point.xyz = mat3(1, 0, 0.4, 0, 1, 0, 0, 0, 1) * point.xyz;'),
      { steps: ['transpose(rotateY(0.4))'] },
    ],
  },
  'view-not-inverted': {
    cases: [
      [{ view: 'translate(0, 0, 4)' }, { path: 'camera.view', blanksCanvas: true }],
      [{ view: `inverse(${LOOK})` }, { fixes: ['Remove inverse'] }],
      [{ view: 'rotateY(time) * translate(0, 0, 5)' }, {}],
      [
        { view: 'translate(0, 0, 4)', paint: 'gl_FragColor = vec4(0, 0, 0, 1);', background: [1, 1, 1, 1] },
        {},
      ],
      [ownLookAt('vec4(x, 0), vec4(y, 0), vec4(z, 0)', 'e'), { stage: 'vertex' }],
      [{ view: 'world("Eye")', scene: [BOX, { name: 'Eye', transform: ['translate(0, 0.5, 4)'] }] }, {}],
      [{ uniforms: { v: 'inverse(view)' } }, { path: 'programs.main.uniforms.v' }],
      [{ uniforms: { v: 'translate(0, 1, 4) * rotateX(-0.25)' } }, { path: 'programs.main.uniforms.v' }],
      [{ body: 'gl_Position = p * inverse(v) * m * point;' }, { line: 5 }],
    ],
    quiet: [
      { view: 'inverse(world("Eye"))', scene: [BOX, { name: 'Eye', transform: ['translate(0, 0.5, 4)'] }] },
      { view: 'translate(0, 0, 4)', steps: ['translate(0, 0, -9)'] },
      { view: 'rotateY(time) * translate(0, 0, -4)' },
      { view: 'translate(0, 0, 2)', steps: ['scale(20)'] },
      { body: 'mat4 f = inverse(v); gl_Position = p * v * (m[3] + point.x * f[0] + point.y * f[1]);' },
    ],
  },
  'not-a-rotation': {
    cases: [
      [turned('point.xy = mat2(c, -s, s, -c) * point.xy;'), { stage: 'vertex', line: 5 }],
      [turned('point.xyz = mat3(vec3(c, 0, s), vec3(0, 1, 0), vec3(s, 0, c)) * point.xyz;'), {}],
      [turned('point.xy = mat2(c, s, -s, s) * point.xy;'), { message: /“s” stands where “c” belongs/ }],
      [
        turned('mat4 r = mat4(1); r[1][1] = c; r[1][2] = s; r[2][1] = s; r[2][2] = c; point = r * point;'),
        {},
      ],
      [turned('point.xz = vec2(c * point.x + s * point.z, point.x * s + point.z * c);'), { message: /sign/ }],
      [
        turned('point.xy = vec2(c * point.x - s * point.y, c * point.x + s * point.y);'),
        { message: /same coordinate/ },
      ],
      [
        turned('point.x = point.x * c - point.y * s; point.y = point.x * s + point.y * c;'),
        { message: /reads “point.x” after it was overwritten/ },
      ],
      [
        moved(
          'vec3 a = radians(vec3(20, 30, 0)), c = cos(a), s = sin(a); point.yz = mat2(c.x, s.x, s.x, c.x) * point.yz;',
        ),
        {},
      ],
      [
        moved(
          'point.xyz = about(normalize(vec3(1, 2, 3)), 0.9) * point.xyz;',
          `mat3 about(vec3 k, float a) { float s = sin(a), c = cos(a), t = 1.0 - c; return mat3(
            t * k.x * k.x + c, t * k.x * k.y + k.z * s, t * k.z * k.x - k.y * s,
            t * k.x * k.y + k.z * s, t * k.y * k.y + c, t * k.y * k.z + k.x * s,
            t * k.z * k.x + k.y * s, t * k.y * k.z - k.x * s, t * k.z * k.z + c); }`,
        ),
        {},
      ],
      [
        striped('R(0.5)', '#define R(a) mat2(cos(a), sin(a), sin(a), cos(a))'),
        { stage: 'fragment', line: 2 },
      ],
      [
        {
          variables: { a: { value: 0.5 }, s: 'sin(a)' },
          steps: ['rows(cos(a), s, 0, 0, s, cos(a), 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)'],
        },
        { path: 'scene[0].transform[0]' },
      ],
    ],
    quiet: [
      turned('point.xy = mat2(c, s, -s, c) * point.xy;'),
      turned('point.xy = mat2(c, s, s, -c) * point.xy;'),
      turned('point.xy = mat2(2.0 * c, 2.0 * s, -s, c) * point.xy;'),
      turned('point.xy = mat2(1, 0, s, c) * point.xy;'),
      turned('float x = point.x; point.x = x * c - point.y * s; point.y = x * s + point.y * c;'),
      turned('mat2 unused = mat2(c, s, s, c);'),
      striped('mat2(cos(0.5), sin(0.5), sin(-0.5), cos(-0.5))'),
      striped('mat2(cos(0.5), sin(0.7), sin(0.2), cos(0.9))'),
    ],
  },
  'angle-in-degrees': {
    cases: [
      [{ view: 'rotateY(8) * translate(0, 0, -4)' }, { severity: 'warning', blanksCanvas: true }],
      [{ uniforms: { m: 'model * rotateZ(30)' } }, { severity: 'hint', path: 'programs.main.uniforms.m' }],
      [
        { variables: { tilt: { value: 45, max: 360 } }, steps: ['rotateX(-tilt)'] },
        { message: /“tilt”, at 45/ },
      ],
      [
        striped(
          'turn(45.0)',
          'mat2 turn(float a) { float c = cos(a), s = sin(a); return mat2(c, s, -s, c); }',
        ),
        { stage: 'fragment', line: 4 },
      ],
      [
        moved('point.xy = mat2(cos(a), sin(a), -sin(a), cos(a)) * point.xy;', 'uniform float a;', { a: 30 }),
        { stage: 'vertex', fixes: ['Write radians(a)'] },
      ],
      [{ steps: ['rotateZ(-23.5)'] }, { severity: 'hint' }],
      [
        { variables: { fov: '100', zoom: '1 / tan(fov / 2)' }, steps: ['scale(zoom)'] },
        { path: 'variables.zoom' },
      ],
      [moved('point.xy /= tan(FOV / 2.0);', '#define FOV 100.0'), { fixes: ['Write radians(FOV)'] }],
    ],
    quiet: [
      moved('point.x += 0.1 * sin(radians(a));', 'uniform float a;', { a: 30 }),
      moved('point.x += 0.1 * sin(30.0 * point.y + 10.0);'),
      moved('float a = 30.0; a *= 0.01745; point.x += sin(a);'),
      moved('point.x += wave(30.0);', 'float wave(float a) { a = radians(a); return sin(a); }'),
      { variables: { tilt: 'radians(45)' }, steps: ['rotateX(tilt)'] },
    ],
  },
  'early-divide': {
    cases: [
      [floor('vec4 q = p * v * m * point; gl_Position = q / q.w;'), { line: 5 }],
      [floor('vec4 q = p * v * m * point; gl_Position = vec4(q.xyz / q.w, 1.0);'), {}],
      [floor('vec4 q = p * v * m * point; float w = q.w; vec3 n = q.xyz / w; gl_Position = vec4(n, 1);'), {}],
      [floor(`${PLACE} gl_Position.xyz /= gl_Position.w; gl_Position.w = 1.0;`), {}],
      [floor(`${PLACE} gl_Position.xy /= gl_Position.w;`), { message: /twice/ }],
      [
        floor('gl_Position = flatten(p * v * m * point);', {
          head: 'vec4 flatten(vec4 q) { return q / q.w; }',
        }),
        {},
      ],
      [
        floor(`${PLACE} at = 0.5 * gl_Position.xyz / gl_Position.w + 0.5;`),
        { message: /before “at” is interpolated/ },
      ],
    ],
    quiet: [
      floor(`vec4 e = v * m * point; at = e.xyz / e.w; ${PLACE}`),
      floor(`${PLACE} gl_Position /= gl_Position.w;`, {
        projection: 'ortho(-2 * aspect, 2 * aspect, -2, 2, 1, 9)',
      }),
      floor('vec4 q = p * v * m * point; q.xy = floor(q.xy / q.w * 40.0) / 40.0 * q.w; gl_Position = q;'),
    ],
  },
  'unknown-uniform': {
    cases: [
      [
        { head: 'uniform vec3 tint;', uniforms: { tnit: [1, 0, 0] } },
        { fixes: ['Bind tint', 'Remove the binding'] },
      ],
      [{ scene: [{ ...BOX, uniforms: { gloss: 2 } }] }, { path: 'scene[0].uniforms.gloss', node: 'Box' }],
      [{ passes: [{ name: 'Screen', uniforms: { gloss: 2 } }] }, { path: 'passes[0].uniforms.gloss' }],
    ],
    quiet: [
      { head: '#ifdef FOG\nuniform float fog;\n#endif', uniforms: { fog: 1 } },
      {
        head: 'struct S { float k; }; uniform S s[2]; uniform float f[2];',
        uniforms: { 's[1].k': 1, 'f[1]': 2 },
      },
    ],
  },
  'misspelled-name': {
    cases: [
      [
        { head: 'uniform mat4 transfrom;', body: 'gl_Position = transfrom * point;' },
        { fixes: ['Rename it to transform'] },
      ],
      [
        {
          head: 'uniform vec2 u_resoluton;',
          paint: 'gl_FragColor = vec4(gl_FragCoord.xy / u_resoluton, 1.0, 1.0);',
        },
        { fixes: ['Rename it to u_resolution'] },
      ],
    ],
    quiet: [
      {
        head: 'uniform mat4 transfrom;',
        body: 'gl_Position = transfrom * point;',
        uniforms: { transfrom: 'transform' },
      },
      { head: 'uniform float tile; uniform mat4 transform2, modelA;' },
    ],
  },
};

for (const [code, { cases, quiet }] of Object.entries(CODES)) {
  test(`${code} is named first however it is written, and its fix mends it`, async ({ app }) => {
    for (const [fields, { message = /./, ...expected }] of cases) {
      const label = JSON.stringify(fields);
      const [first] = (await open(app, ...project(fields))).problems;
      expect
        .soft(first ?? {}, label)
        .toMatchObject({ code, message: expect.stringMatching(message), ...expected });
      if (first?.code !== code || !first.fixes.length) continue;
      const after = await app.evaluate(() => window.clipspace.fix(0, 0));
      expect
        .soft([...faults(after), ...after.problems.filter((other) => other.code === code)], label)
        .toEqual([]);
    }
  });

  test(`the near misses of ${code} are quiet`, async ({ app }) => {
    for (const fields of quiet)
      expect.soft((await open(app, ...project(fields))).problems, JSON.stringify(fields)).toEqual([]);
  });
}

test('a fix that only brings the picture back says so, and comes after the cause', async ({ app }) => {
  const { problems } = await open(app, ...project({ view: 'translate(0, 0, 4)' }));
  expect(problems).toMatchObject([
    { code: 'view-not-inverted', fixes: ['Invert it'] },
    { code: 'behind-camera', fixes: ['Point the camera at “Box” (only brings the picture back)'] },
  ]);
});

test('a mesh that is too far from a camera which looks the right way is only clipped', async ({ app }) => {
  const fields = {
    view: 'translate(0, 0, -4)',
    projection: 'perspective(1, aspect, 1, 9)',
    steps: ['translate(0, 0, -9)'],
  };
  expect((await open(app, ...project(fields))).problems).toMatchObject([{ code: 'far-clipped' }]);
});
