import { expect, open, pixels, scripted as test } from '../browser/playground';
import { openPasses, quad, reads, SCREEN, shader } from '../fixtures/passes';

const ES3 = '#version 300 es\nprecision highp float;\nuniform vec2 size;\nout vec4 paint;\n';
const QUAD = '#version 300 es\nin vec3 position;\nvoid main() { gl_Position = vec4(position, 1.0); }';
const ST = 'vec2 st = gl_FragCoord.xy / size;';

const modern = (body, head = '', uniforms = {}) => ({
  vertex: QUAD,
  fragment: `${ES3}${head}\nvoid main() { ${ST} ${body} }`,
  uniforms: { size: 'resolution', ...uniforms },
});
const grey = (body, head?, uniforms?) => modern(`${body} paint = vec4(vec3(v), 1.0);`, head, uniforms);
const older = (top, body, uniforms = {}) => ({
  fragment: `${top}\nuniform vec2 size;\nvoid main() { ${ST} ${body} }`,
  uniforms: { size: 'resolution', ...uniforms },
});
const desktop = (body, head = '', uniforms?) =>
  older(`#version 120\n${head}`, `${body} gl_FragColor = vec4(vec3(v), 1.0);`, uniforms);
const webgl1 = (body, head = '', uniforms?) =>
  older(`precision mediump float;\n${head}`, `${body} gl_FragColor = vec4(vec3(v), 1.0);`, uniforms);
const toy = (body, head = '') => ({
  fragment: `${head}\nvoid mainImage(out vec4 o, vec2 p) { vec2 st = p / iResolution.xy; ${body} }`,
});
const staged = (head, body, fragmentHead, fragmentBody) => ({
  ...modern(fragmentBody, fragmentHead),
  vertex: `#version 300 es\nin vec3 position;\n${head}\nvoid main() { vec3 p = position; ${body} gl_Position = vec4(p, 1.0); }`,
});

const WARNING = { severity: 'warning' };
const HINT = { severity: 'hint' };
const UNFIXED = { fixes: [] };

/** Each case must be named first. Its first fix must leave no problem, unless the case says that it has none. */
const CODES = {
  'integer-division': {
    cases: [
      [desktop('float v = 1 / 2 * st.x;'), { ...WARNING, message: /“1 \/ 2”.* is 0, not 0.5/ }],
      [modern('paint = vec4(200 / 255, 90 / 255, st.x, 1);'), WARNING],
      [
        grey('float v = 0.0; for (int i = 0; i <= N; i++) v += 0.3 * st.x * float(i / N);', '#define N 4'),
        WARNING,
      ],
      [modern('paint = vec4(ivec2(gl_FragCoord.xy) / ivec2(size), 0.5, 1.0);'), WARNING],
      [desktop('float v = st.x * (w / h) * 0.5;', 'uniform int w, h;', { w: 16, h: 9 }), HINT],
      [desktop('float v = st.x + THIRD;', '#define THIRD (1 / 3)'), { ...UNFIXED, message: /1 \/ 3/ }],
    ],
    quiet: [
      grey('float v = 0.0; for (int i = 0; i < 9; i++) v += 0.1 * st.x * float(i / 3);'),
      grey('int i = int(st.x * 4.0); float v = 0.3 * length(vec2(i % 4, i / 4));'),
      grey('float v = 0.1 + 0.2 * float(int(st.x * 8.0) / 2);'),
      grey('float v = st.x / float(TAPS / 2);', 'const int TAPS = 5;'),
      desktop('float v = st.x * (4 / 2) * (1 / 2.0);'),
    ],
  },
  'color-unwritten': {
    cases: [
      [modern('if (st.x > 0.5) paint = vec4(1.0);'), WARNING],
      [toy('if (st.x < 0.3) return; o = vec4(st, 1, 1);'), { message: /some paths set o\b/ }],
      [older('#version 120\nvoid put() { gl_FragColor = vec4(1.0); }', 'if (st.y > 0.5) put();'), WARNING],
      [modern('switch (int(st.x * 3.0)) { case 0: paint = vec4(1); break; case 1: paint = vec4(0.5); }'), {}],
    ],
    quiet: [
      modern('if (st.x > 0.5) paint = vec4(1.0); else discard;'),
      modern('if (st.x > 0.5) paint = vec4(1.0); if (st.x <= 0.5) paint = vec4(0.5);'),
    ],
  },
  uninitialized: {
    cases: [
      [desktop('float v; if (st.x > 0.5) v = 1.0;'), WARNING],
      [grey('float v; v *= st.x;'), { ...WARNING, emptyPass: 0 }],
      [toy('o += vec4(0.5 * st, 0, 1);'), HINT],
      [modern('vec3 c; c.rg = st; paint = vec4(c, 1.0);'), { fixes: ['Start “c” at vec3(0.0)'] }],
      [grey('add(st.x); float v = total;', 'float total; void add(float x) { total += x; }'), HINT],
      [grey('float v = 0.5; hit(st.x, v);', 'void hit(float x, out float t) { if (x > 0.5) t = x; }'), HINT],
      [grey('S s; s.a = st.x; float v = s.a + s.b;', 'struct S { float a, b; };'), UNFIXED],
      [staged('', 'float k; p *= k;', '', 'paint = vec4(1);'), { ...WARNING, stage: 'vertex' }],
    ],
    quiet: [
      grey('float v; if (st.x > 0.5) v = 1.0; else v = 0.5;'),
      grey('float v; for (int i = 0; i < n; i++) v = st.x;', 'uniform int n;', { n: 2 }),
      grey('float v; put(v);', 'void put(out float x) { x = 0.5; }'),
      grey('vec2 a; a.x = st.x; float v = a.x;'),
      grey('float t, v = 0.5; bool hit = st.x > 0.5; if (hit) t = 1.0; if (hit) v = t;'),
    ],
  },
  'shadowed-variable': {
    cases: [
      [grey('float v = 0.0; for (int i = 0; i < 3; i++) { float v = v + 0.3 * st.x; }'), WARNING],
      [grey('float v; if (st.x > 0.5) { float v = 1.0; } else { float v = 0.4; v *= st.y; }'), WARNING],
      [
        grey('float gain = 0.8; float v = lit(st.x);', 'float gain; float lit(float x) { return gain * x; }'),
        WARNING,
      ],
      [
        grey(
          'float i = 0.0; for (float i = 0.0; i < 9.0; i++) if (i > 9.0 * st.x) break; float v = i / 9.0;',
        ),
        {},
      ],
    ],
    quiet: [
      grey('float v = st.x; { float v = st.y; if (v > 0.9) discard; }'),
      grey('float v = f(st.x) * k;', 'float k = 0.5; float f(float x) { float k = 2.0; return k * x; }'),
    ],
  },
  'float-equality': {
    cases: [
      [grey('float v = st.x == 0.3 ? 1.0 : 0.4;'), { message: /“st.x” is computed/ }],
      [toy('o = vec4(0.5); if (ring(st) != 0.4) o.r = 1.0;', 'float ring(vec2 p) { return length(p); }'), {}],
      [
        toy(
          'st = tile(st); o = vec4(st.y == 0.5 ? 1.0 : 0.4);',
          'vec2 tile(vec2 p) { p *= 3.0; return fract(p); }',
        ),
        {},
      ],
      [toy('o = vec4(texture(iChannel0, st).g == 0.5 ? 1.0 : 0.4);'), { message: /255ths/ }],
      [grey('float v = 0.4; if (gl_FragCoord.x == 20.0) v = 1.0;'), { message: /middle of a pixel/ }],
      [grey('float v = 0.4; for (float x = 0.0; x < 1.0; x += 0.1) if (x == 0.7) v = 1.0;'), {}],
      [
        staged(
          'out float id;',
          'id = 3.0;',
          'in float id;',
          'float n = id; paint = vec4(3.0 == n ? 1.0 : 0.5);',
        ),
        { message: /interpolated/ },
      ],
    ],
    quiet: [
      grey('float w = length(st); float v = w == 0.0 ? 1.0 : st.x / w;'),
      grey('float v = mode == 2.0 ? st.x : st.y;', 'uniform float mode;', { mode: 2 }),
      grey('float v = mod(floor(st.x * 8.0), 2.0) == 1.0 ? 1.0 : 0.4;'),
      grey('float t = -1.0; if (st.x > 0.5) t = st.y; float v = t == -1.0 ? 0.5 : t;'),
      grey('float d = min(st.x, st.y); float v = d == st.x ? 1.0 : 0.4;'),
      grey('vec2 hit = vec2(length(st), 2.0); float v = hit.y == 2.0 ? hit.x : 0.0;'),
      staged('flat out float id;', 'id = 3.0;', 'flat in float id;', 'paint = vec4(id == 3.0 ? 1.0 : 0.5);'),
    ],
  },
  'undefined-result': {
    cases: [
      [
        grey('float v = clamp(0.0, 1.0, gain * st.x);', 'uniform float gain;'),
        { message: /lower bound/, left: ['unset-uniform'] },
      ],
      [grey('float v = 0.2 + sqrt(st.x - 0.5);'), { ...WARNING, message: /“st.x - 0.5” is negative/ }],
      [grey('float v = sqrt(st.x - 2.0);'), { ...WARNING, left: ['same-as-background'] }],
      [grey('float v = 0.5 + 0.2 * log(st.x - 0.5) + 0.1 * log(0.5 - st.y);'), { message: /0 or negative/ }],
      [
        grey('float v = 0.5 * pow(max(st.x - 0.5, 0.0), n);', 'uniform float n;', { n: 0 }),
        { message: /“n” is not above 0/ },
      ],
      [toy('o = vec4(0.3 + 0.2 * acos(2.0 * st), 0, 1);'), { message: /outside −1..1/ }],
      [desktop('float v = 0.0; for (int i = 0; i < 3; i++) v += 0.2 * pow(st.x - 1.0 + i, 2.0);'), {}],
      [grey('float v = 0.5 * smoothstep(0.6, 0.2, st.x) + 0.5 * smoothstep(1.0, 0.0, st.y);'), HINT],
      [
        grey(
          'float v = disc(0.5, length(st));',
          'float disc(float r, float d) { return smoothstep(r + 0.2, r, d); }',
        ),
        HINT,
      ],
      [grey('float v = clamp(st.x, 1.0, 0.0);'), WARNING],
      [grey('float v = 0.5 + 0.1 * atan(floor(st.y), floor(st.x));'), UNFIXED],
      [grey('float v = FADE(st.x);', '#define FADE(x) smoothstep(0.9, 0.1, x)'), UNFIXED],
      [staged('', 'p.y += 0.1 * sqrt(p.x);', '', 'paint = vec4(1);'), { ...WARNING, stage: 'vertex' }],
    ],
    quiet: [
      grey('float d = st.x - 0.5, root = sqrt(d); float v = d > 0.0 ? root : 0.3;'),
      grey(
        'float v = pow(st.x, 2.2) * smoothstep(r - 0.1, r + 0.1, st.y) + 0.1 * asin(st.x);',
        'uniform float r;',
        { r: 0.5 },
      ),
      toy('o = vec4(vec3(0.3 + 0.5 * smoothstep(0.0, iTime, st.x)), 1);'),
    ],
  },
  'not-portable': {
    cases: [
      [
        webgl1('float v = 0.0; while (v < st.x) v += 0.25;'),
        { ...HINT, ...UNFIXED, message: /only “for” loops/ },
      ],
      [
        webgl1('float v = round(4.0 * st.x) / 4.0;'),
        { ...UNFIXED, message: /“round” came with #version 300 es/ },
      ],
      [
        older('#version 100\nprecision mediump float;', 'gl_FragColor = vec4(int(st.x * 9.0) % 2, 1, 0, 1);'),
        { ...WARNING, ...UNFIXED },
      ],
      [desktop('float v = inverse(mat2(2.0))[0].x;'), { ...UNFIXED, message: /#version 140/ }],
      [
        older('#version 130\nout vec4 c;', 'c = vec4(1.0); gl_FragColor = vec4(st, 0.0, 1.0);'),
        { ...WARNING, ...UNFIXED, message: /one kind of colour output/ },
      ],
    ],
    quiet: [
      webgl1(
        'float v = 0.0; for (int i = 0; i < 2 * N; i += 2) { if (i > n) break; v += 0.2; }',
        'const int N = 4; uniform int n;',
        { n: 3 },
      ),
      webgl1('float v = round(st.x);', 'float round(float x) { return floor(x + 0.5); }'),
      desktop('float v = 0.0; for (int i = 0; i < n; i++) v += 0.2;', 'uniform int n;', { n: 3 }),
      toy('float v = 0.0; while (v < st.x) v += 0.25; o = vec4(round(v));'),
    ],
  },
  'wrong-arguments': {
    cases: [
      [
        grey('float v = mix(st.x, st.y);'),
        { ...UNFIXED, message: /given 2 arguments \(float, float\), but it takes 3/ },
      ],
      [
        grey('float v = ring(st);', 'float ring(vec2 p, float radius) { return length(p) - radius; }'),
        { ...UNFIXED, message: /ring\(vec2 p, float radius\)/ },
      ],
      [
        desktop('float v = sin(st.x > 0.5);'),
        { ...UNFIXED, message: /“st.x > 0.5” does not fit.*sin\(float\)/ },
      ],
      [
        webgl1('float v = texture2D(st, map).r;', 'uniform sampler2D map;'),
        { ...UNFIXED, message: /as texture2D\(sampler2D, vec2\) or texture2D\(sampler2D, vec2, float\)\.$/ },
      ],
    ],
    quiet: [],
  },
  'reserved-name': {
    cases: [
      [
        grey('float v = f(st.x);', 'float f(in float in) { return in * in; }'),
        { message: /“in” is a keyword/ },
      ],
      [grey('float a = 0.5, sample = st.x; float v = a * sample;'), {}],
      [
        desktop('float out = late; float v = out;', 'uniform float early; float late = early;', {
          early: 0.5,
        }),
        {},
      ],
      [desktop('float default = 0.5; float v = default;'), {}],
      [webgl1('float int = st.x; float v = int;', 'precision mediump int;'), {}],
      [webgl1('vec2 mat2 = st; float v = mat2.x;'), { message: /a type/ }],
      [grey('float v = input;', 'uniform float input;', { input: 0.7 }), {}],
      [grey('S s = S(0.5); float v = s.out;', 'struct S { float out; };'), {}],
      [staged('out float filter;', 'filter = 0.7;', 'in float filter;', 'paint = vec4(filter);'), {}],
      [
        grey('float length = length(st); float v = length * length(st.yx);'),
        { message: /hides the built-in/ },
      ],
      [
        toy('float wave = wave(st.x); o = vec4(wave + wave(st.y));', 'float wave(float x) { return x; }'),
        { message: /hides your/ },
      ],
      [grey('float v = round(st.x);', 'float round(float x) { return floor(x + 0.5); }'), {}],
    ],
    quiet: [desktop('float sample = st.x, length = length(st); float v = sample * length;')],
  },
};

const problemsOf = async (app, program) =>
  (await open(app, program, { scene: [{ name: 'Sheet', mesh: 'quad' }], background: [0, 0, 0.2] })).problems;

for (const [code, { cases, quiet }] of Object.entries(CODES)) {
  test(`${code} is named first however it is written, and its near misses stay quiet`, async ({ app }) => {
    for (const [program, { message = /./, left = [], ...expected }] of cases) {
      const label = JSON.stringify(program).replace(JSON.stringify(QUAD), '…');
      const [first] = await problemsOf(app, program);
      expect.soft(first, label).toMatchObject({ code, message: expect.stringMatching(message), ...expected });
      if (first?.code !== code || expected.fixes?.length === 0) continue;
      const { problems } = await app.evaluate(() => window.clipspace.fix(0, 0));
      expect
        .soft(
          problems.map((problem) => problem.code),
          label,
        )
        .toEqual(left);
    }
    for (const program of quiet) expect.soft(await problemsOf(app, program), program.fragment).toEqual([]);
  });
}

test('the fix for reversed edges keeps the picture', async ({ app }) => {
  await problemsOf(app, grey('float v = 0.2 + 0.7 * smoothstep(0.9, 0.1, st.x);'));
  const before = await pixels(app, 16);
  await app.evaluate(() => window.clipspace.fix(0, 0));
  const after = await pixels(app, 16);
  expect(Math.max(...after.map((value, i) => Math.abs(value - before[i])))).toBeLessThan(2);
});

test('WebGL 1 itself refuses just the shaders that are called not portable to it', async ({ app }) => {
  const { cases, quiet } = CODES['not-portable'];
  const programs = [...cases.map(([program]) => program), ...quiet];
  for (const program of programs.filter(({ fragment }) => fragment.includes('precision'))) {
    const compiles = await app.evaluate((text) => {
      const gl = document.createElement('canvas').getContext('webgl');
      const shader = gl.createShader(gl.FRAGMENT_SHADER);
      gl.shaderSource(shader, text);
      gl.compileShader(shader);
      return gl.getShaderParameter(shader, gl.COMPILE_STATUS);
    }, program.fragment);
    expect(compiles, program.fragment).toBe(quiet.includes(program));
  }
});

test('a broken name is not called a missing semicolon', async ({ app }) => {
  for (const body of ['vec3 my tint = vec3(1);', 'float 2x = 1.0;', 'out = vec4(1);', 'vec3\n= vec3(1);']) {
    const [first] = await problemsOf(app, modern(`${body} paint = vec4(1);`));
    expect(first, body).toMatchObject({ severity: 'error' });
    expect(first.code, body).not.toBe('missing-semicolon');
  }
});

test('an undefined result in a pass that draws into a texture comes before its NaN', async ({ app }) => {
  const main = reads(shader('color = texture(a, vUv) + 0.5;'), { a: 'Scene' });
  const programs = { Scene: shader('color = vec4(sqrt(-1.0 - vUv.x));'), main };
  const { problems } = await openPasses(app, programs, [quad('Scene'), SCREEN]);
  expect(problems.slice(0, 2)).toMatchObject([{ code: 'undefined-result' }, { code: 'not-a-number' }]);
});
