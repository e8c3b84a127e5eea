import { centre, expect, faults, open, pixels, scripted } from '../browser/playground';
import { RIGHT } from '../fixtures/translation';

const QUAD = { scene: [{ name: 'Q', mesh: 'quad' }], camera: { view: 'mat4(1)', projection: 'mat4(1)' } };

const desktop = (body, head = '', version = 330) =>
  `#version ${version}\nout vec4 o;\n${head}\nvoid main() { ${body} }`;
const old = (body, head = '') => `${head}\nvoid main() { ${body} }`;
const check = (condition, target = 'o') =>
  `${target} = ${condition} ? vec4(1, 0, 0.2, 1) : vec4(0, 1, 0, 1);`;

async function expectAllRight(page, programs) {
  for (const each of programs) {
    const program = typeof each === 'string' ? { fragment: each } : each;
    const label = JSON.stringify(program);
    expect.soft(faults(await open(page, program, QUAD)), label).toEqual([]);
    expect.soft(await centre(page), label).toEqual(RIGHT);
  }
}

scripted('integers stay integers until they meet a float, in the order written', ({ app }) =>
  expectAllRight(app, [
    desktop(`float a = 7 / 2, b = 7 / 2 * 1.0, c = 1.0 * 7 / 2; ${check('a == 3 && b == 3 && c == 3.5')}`),
    desktop(`int n = 5; float x = 0.5 + n / 2 - n % 3; x *= n / 4; ${check('x == 0.5')}`),
    desktop(`int i = 1; float x = i++ + 0.5; x += -i; ${check('x == -0.5 && i == 2')}`),
    desktop(`vec2 v = ivec2(3, 5) / 2 * vec2(0.5); ${check('v == vec2(0.5, 1)')}`),
    desktop(
      `bool b = true; float x = (b ? 3 : 0.5) / 2, y = (b ? 3 : 1) / 2; ${check('x == 1.5 && y == 1')}`,
    ),
    desktop(
      check('half(3) == 1 && whole() == 2.0'),
      'float half(int n) { return n / 2; } float whole() { return 2; }',
    ),
    desktop(
      check('max(1, 2) / 4 == 0 && max(1, 2.0) / 4 == 0.5 && mix(0, 1, 0.25) == 0.25 && pow(2, 2) > 3.9'),
    ),
    {
      fragment: desktop(`uint u = 3; u += 1; float x = u / 8; ${check('x == 0 && u == 4')}`, '', 450),
      expect: ['integer-division'],
    },
    desktop(`o = vec4(0); switch (2u) { case 2: o = vec4(1, 0, 0.2, 1); }`, '', 450),
    desktop(
      `S s = S(1, 3); float a[2] = float[](1, s.n / 2); ${check('s.x + a[1] == 2')}`,
      'struct S { float x; int n; };',
    ),
  ]),
);

scripted('calls reach the overload that desktop GLSL picks, the user’s own before the built-in', ({ app }) =>
  expectAllRight(app, [
    desktop(
      check('f(1) == 1 && f(1.0) == 2 && g(1) == 3'),
      'int f(int x) { return 1; } int f(float x) { return 2; } int g(float x) { return 3; }',
    ),
    old(
      check('round(0.1) == 9.0 && inverse(mat2(2))[0][0] == 2.0', 'gl_FragColor'),
      'float round(float x) { return 9.0; } mat2 inverse(mat2 m) { return m; }',
    ),
    old(
      check('cross(vec2(1), 2.0) == 5.0 && cross(vec3(1, 0, 0), vec3(0, 1, 0)).z == 1.0', 'gl_FragColor'),
      'float cross(vec2 p, float s) { return 5.0; }',
    ),
    old(
      check('transpose(mat3(1))[0][0] == 4.0', 'gl_FragColor'),
      'mat3 transpose(mat3 m); mat3 transpose(mat3 m) { return 4.0 * m; }',
    ),
    desktop(
      check('pick(2) == 6'),
      'subroutine float Kind(float); subroutine uniform Kind pick;\nsubroutine(Kind) float thrice(float x) { return 3 * x; }\nsubroutine(Kind) float twice(float x) { return 2 * x; }',
      430,
    ),
    {
      fragment: desktop(
        'paint(o);',
        'subroutine void Kind(out vec4 c); subroutine uniform Kind paint;\nsubroutine(Kind) void a(out vec4 c) { c = vec4(0); }\nsubroutine(Kind) void b(out vec4 c) { c = vec4(1, 0, 0.2, 1); }',
        430,
      ),
      uniforms: { paint: 1 },
    },
  ]),
);

scripted('shadowed and reserved names keep their own values and types', ({ app }) =>
  expectAllRight(app, [
    desktop(`float a = n / 2; { float n = 3; a += n / 2; } a += n / 2; ${check('a == 3.5')}`, 'int n = 3;'),
    old(
      `float half = 0.5, input = 1.0, sample = 2.0, filter = 3.0, smooth = 4.0; ${check('half + input + sample + filter + smooth == 10.5', 'gl_FragColor')}`,
    ),
    old(
      `S s; s.sample = 1.0; s.a__b = 2.0; ${check('s.sample + s.a__b == 3.0', 'gl_FragColor')}`,
      'struct S { float sample, a__b; };',
    ),
    old(
      check('f(2.0) == 3.0', 'gl_FragColor'),
      'float f(float x) { float y = x; float x = 1.0; return x + y; }',
    ),
    old(
      `vec4 texture = texture2D(image, vec2(0.5)); ${check('texture.a + texture2DProj(image, vec3(1)).a == 2.0', 'gl_FragColor')}`,
      'uniform sampler2D image;',
    ),
  ]),
);

scripted('old and desktop declarations, literals and directives run', ({ app }) =>
  expectAllRight(app, [
    `\ufeff// é ∑ 日本\n\n#version 300 es\nprecision highp float; out vec4 o; void main() { o = vec4(1, 0, 0.2, 1); }`,
    old(
      check('fwidth(1.0) == 0.0 && textureCubeLodEXT(sky, vec3(1), 0.0).a == 1.0', 'gl_FragData[0]'),
      'uniform samplerCube sky;\n#extension GL_OES_standard_derivatives : enable\n#extension GL_EXT_shader_texture_lod : require',
    ),
    desktop('o = vec4(1f, 0.0lf, float(d), 1);', 'const double d = 0.2;', 400),
    desktop(
      check('a[1] == vec2(3, 4) && m[1].x == 7 && s.n == 2'),
      'vec2 a[] = { {1, 2}, {3, 4}, }; mat2 m = { {5, 6}, {7, 8} }; struct S { float x; int n; }; S s = { 1, 2 };',
      450,
    ),
    desktop(
      'o = vec4(tint, late);',
      'uniform vec3 tint = vec3(1, 0, 1 / 5.0); float early = tint.r * 2; float late = early / 2;',
    ),
    {
      fragment: desktop('o = vec4(tint, 1);', 'uniform vec3 tint = vec3(0, 1, 0);'),
      uniforms: { tint: [1, 0, 0.2] },
    },
    desktop(
      `const float x = gl_FragCoord.w; ${check('x.xx == vec2(1) && vec3(0).length() == 3 && fma(2.0, 3.0, 1.0) == 7')}`,
      '',
      450,
    ),
    desktop(
      check(
        'unpackUnorm4x8(packUnorm4x8(vec4(1, 0, 1, 0))) == vec4(1, 0, 1, 0) && bitfieldExtract(0xABCu, 4, 4) == 0xBu && bitfieldReverse(1u) == 0x80000000u && ldexp(3.0, 0) == 3',
      ),
      '',
      450,
    ),
    desktop(
      check('texture(ramp, 0.5).a + texture(shadow, vec3(0.5)) + texture(image, vec2(1 / 32.0)).a == 3'),
      'uniform sampler1D ramp; uniform sampler2D image; uniform sampler2DShadow shadow;',
    ),
    '#version 330\nout vec3 c;\nvoid main() { c = vec3(1, 0, 0.2); }',
    '#version 330\nlayout(location = 1) out vec4 second;\nlayout(location = 0) out vec4 first;\nvoid main() { second = vec4(1); first = vec4(1, 0, 0.2, 1); }',
  ]),
);

scripted('varyings cross between stages of any two versions, in blocks and by location', ({ app }) =>
  expectAllRight(app, [
    {
      vertex:
        '#version 330\nin vec4 p; out Data { vec3 c; flat int n; } sent;\nvoid main() { sent.c = vec3(1, 0, 0.1); sent.n = 2; gl_Position = p; }',
      fragment: desktop('o = vec4(got.c * vec3(1, 1, got.n), 1);', 'in Data { vec3 c; flat int n; } got;'),
    },
    {
      vertex:
        '#version 410\nin vec4 p; layout(location = 0) out float a; layout(location = 1) out float b;\nvoid main() { a = 1; b = 0.2; gl_Position = p; }',
      fragment: desktop(
        'o = vec4(b, 0, a, 1);',
        'layout(location = 1) in float a; layout(location = 0) in float b;',
        410,
      ),
    },
    {
      vertex:
        'attribute vec4 p; varying vec3 c; uniform int n;\nvoid main() { c = vec3(n, 0, 0.2); gl_Position = p; }',
      fragment:
        '#version 300 es\nprecision highp float; in vec3 c; out vec4 o; void main() { o = vec4(c, 1); }',
    },
    {
      vertex:
        '#version 300 es\nin vec4 p; out vec3 c; uniform int n;\nvoid main() { c = vec3(n, 0, 0.2); gl_Position = p; }',
      fragment:
        'precision mediump float; varying vec3 c; uniform int n; void main() { gl_FragColor = vec4(c, n); }',
    },
    {
      vertex:
        'void main() { gl_TexCoord[1] = gl_MultiTexCoord0 * 0.0 + 0.2; gl_FrontColor = vec4(1, 0, 0, 1); gl_Position = ftransform(); }',
      fragment: 'void main() { gl_FragColor = gl_Color + vec4(0, 0, gl_TexCoord[1].s, 0); }',
    },
    {
      vertex:
        '#version 450\nlayout(set = 0, binding = 0) uniform U { mat4 model, view, proj; } u;\nlayout(location = 0) in vec3 p;\nvoid main() { gl_Position = u.proj * u.view * u.model * vec4(p, 1); }',
      fragment:
        '#version 450\nlayout(push_constant) uniform P { vec3 c; } push;\nlayout(set = 1, binding = 0) uniform texture2D image;\nlayout(set = 1, binding = 1) uniform sampler how;\nlayout(location = 0) out vec4 o;\nvoid main() { o = vec4(push.c, 1) * texture(sampler2D(image, how), vec2(0)).a + textureQueryLod(sampler2D(image, how), vec2(0)).x; }',
      uniforms: { 'push.c': [1, 0, 0.2] },
    },
  ]),
);

scripted('a Vulkan shader with its vertices in an array draws them all, with y down', async ({ app }) => {
  const report = await open(app, {
    vertex: `#version 450
      const vec2 corners[6] = vec2[](vec2(-1, -1), vec2(0, -1), vec2(0, 0), vec2(-1, -1), vec2(0, 0), vec2(-1, 0));
      void main() { gl_Position = vec4(corners[gl_VertexIndex], 0.5, 1); }`,
    fragment: '#version 450\nlayout(location = 0) out vec4 o;\nvoid main() { o = vec4(1); }',
  });
  expect(report).toMatchObject({ problems: [], triangles: 2 });
  expect((await pixels(app, 2)).filter((_, i) => i % 4 === 0)).toEqual([255, 0, 0, 0]);
});

scripted(
  'what the shader’s own host would reject draws with a warning, and 300 es is held to its rules',
  async ({ app }) => {
    const body = 'precision mediump float;\nvoid main() { float x = 1; OUT = vec4(x, 0, 0.2, 1); }';
    expect((await open(app, { fragment: body.replace('OUT', 'gl_FragColor') })).problems).toMatchObject([
      { severity: 'warning', code: 'int-for-float', line: 2, column: 25 },
    ]);
    expect(await centre(app)).toEqual(RIGHT);
    const strict = `#version 300 es\n${body.replace('\n', ' out vec4 OUT;\n')}`;
    expect((await open(app, { fragment: strict })).problems).toMatchObject([{ severity: 'error', line: 3 }]);
  },
);
