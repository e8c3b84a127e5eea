import { readFileSync } from 'node:fs';
import { centre, expect, faults, open, pixels, scripted as test } from '../browser/playground';

const QUAD = { scene: [{ name: 'Q', mesh: 'quad' }], camera: { view: 'mat4(1)', projection: 'mat4(1)' } };
const RGB = [0.2, 0.6, 0.4];
const CASES = JSON.parse(readFileSync('tests/fixtures/desktop-shaders.json', 'utf8'));

/** A fragment shader that draws `RGB` only if the condition holds after the body. */
const holds = (condition, body = '', head = '', version = 330) =>
  `#version ${version}\n${head}\nvoid main() { ${body}\ngl_FragColor = ${condition} ? vec4(${RGB}, 1) : vec4(1, 0, 0, 1); }`;
const vertex = (head, body = '', version = 330) =>
  `#version ${version}\n${head}\nvoid main() { gl_Position = gl_Vertex; ${body} }`;

async function expectColors(page, programs) {
  for (const each of programs) {
    const { rgb = RGB, ...program } = typeof each === 'string' ? { fragment: each } : each;
    const label = JSON.stringify(program);
    expect.soft(faults(await open(page, program, QUAD)), label).toEqual([]);
    expect.soft(await centre(page), label).toEqual([...rgb.map((x) => Math.round(255 * x)), 255]);
  }
}

test('each desktop shader draws the colour that OpenGL gives it', ({ app }) =>
  expectColors(app, Object.values(CASES)));

test('an array declared with [] gets its size from its initialiser, its indexes or the other stage', ({
  app,
}) =>
  expectColors(app, [
    holds('a[1] == 2 && b.length() == 3', '', 'uniform float[] a = float[](1, 2), b = float[](1, 2, 3);'),
    holds('a[K + 1] == 2 && b[0] == 1', 'a[K + 1] = 2; b[0] = 1;', 'const int K = 3; float[] a, b;'),
    holds(
      'a.length() == 4 && a[1] + b + c == 6',
      'set(); b = 2; c = 3;',
      'float a[]; void set() { a[1] = 1; } float b, a[4], c;',
    ),
    holds('a[2] == 7', 'int a[]; int a[] = int[](5, 6, 7);'),
    holds('b.length() == 3', 'float a[2]; const int n = a.length() + 1; float b[n];'),
    {
      vertex: vertex('uniform float w[]; out float v[];', 'v[0] = w[0]; v[3] = 0;'),
      fragment: holds('v[0] == 1 && w[2] == 3', '', 'uniform float w[]; in float v[];'),
      uniforms: { w: [1, 2, 3] },
    },
    {
      vertex: vertex('', 'gl_TexCoord[1] = vec4(3);', 120),
      fragment: holds('gl_TexCoord[1].x > 2.9', '', 'varying vec4 gl_TexCoord[2];', 120),
    },
  ]));

test('every part of a uniform starts as its initialiser says', ({ app }) =>
  expectColors(app, [
    holds(
      'u[1].inner.k[1] == 8 && u[0].on && !u[1].on && u[0].inner.k[0] == 5',
      '',
      `struct In { int k[2]; }; struct Out { bool on; In inner; }; const In FIVE = In(int[](5, 6));
      uniform Out u[] = Out[](Out(true, FIVE), Out(false, In(int[2](7, 8))));`,
    ),
    holds(
      's.v.y == 3 && x == 4',
      '',
      'struct S { float f; vec2 v; }; const S C = { 4, { 2, 3 } }; uniform S s = C; uniform float x = C.f;',
      420,
    ),
    {
      fragment: holds('s.a == 1 && s.b == 9', '', 'struct S { float a, b; }; uniform S s = S(1, 2);'),
      uniforms: { 's.b': 9 },
    },
    holds('view[0][0] == 2 && texMatrix[1][1] == 3', '', 'uniform mat4 view = mat4(2), texMatrix = mat4(3);'),
    holds('top == 3.40282347e38 && !isinf(top)', '', 'uniform float top = 3.40282347e38;'),
  ]));

test('a matrix whose initialiser only stands in for the host’s value is still bound', async ({ app }) => {
  const head = 'uniform mat4 mvp = mat4(2), model = mat4(1); out vec4 world;';
  await open(
    app,
    { vertex: vertex(head, 'gl_Position = mvp * gl_Vertex; world = model * gl_Vertex;') },
    QUAD,
  );
  expect(await app.evaluate(() => window.clipspace.project().programs.main.auto.uniforms)).toMatchObject({
    mvp: { expression: 'projection * view * model' },
    model: { expression: 'model' },
  });
});

test('out arguments convert, and ?: and commas take any type, with each side effect once', ({ app }) =>
  expectColors(app, [
    holds(
      'r == 5 && v[0] == vec2(1, 2) && i == 1 && k == 4',
      'vec2 v[2]; int i = 0; float k = 2; int r = f(v[i++], k, 1);',
      'int f(out ivec2 a, inout float b, float c) { a = ivec2(1, 2); b += 2 * c; return 5; }',
    ),
    holds(
      'n == 23',
      'for (add(1), add(2); n < 9; n > 3 ? add(1) : (add(10), add(10)));',
      'int n = 0; void add(int k) { n += k; }',
    ),
    holds(
      's.x == 2 && n == 1 && a[1] == 4 && C.x == 8',
      'S s = n > 0 ? make(1) : n < 0 ? make(3) : make(2); int a[2] = (s.x > 9 ? int[](1, 2) : (int[](0), int[](3, 4)));',
      'struct S { float x; }; const S C = false ? S(7) : S(8); int n = 0; S make(float x) { n++; return S(x); }',
    ),
  ]));

test('varyings of any shape cross between the stages', ({ app }) => {
  const types = 'struct In { vec2 v[2]; int n; }; struct Out { In inner; mat2 m; };';
  return expectColors(app, [
    {
      vertex: vertex(
        `${types} flat out Out a[2], unread;`,
        'a[1] = Out(In(vec2[](vec2(1), vec2(2)), 3), mat2(4));',
      ),
      fragment: holds(
        'a[1] == Out(In(vec2[](vec2(1), vec2(2)), 3), mat2(4))',
        '',
        `${types} flat in Out a[2], absent;`,
      ),
    },
    {
      vertex: vertex('out B { flat float x; flat int n; } sent[2];', 'sent[1].x = 2; sent[0].n = 3;'),
      fragment: holds('got[1].x == 2 && got[0].n == 3', '', 'in B { flat float x; flat int n; } got[2];'),
    },
    {
      vertex: vertex(
        'flat out int n[gl_MaxVaryingComponents - 4];',
        'for (int i = 0; i < n.length(); i++) n[i] = i;',
      ),
      fragment: holds('n[59] == 59', '', 'flat in int n[gl_MaxVaryingComponents - 4];'),
    },
    {
      vertex: vertex('noperspective out float x[1];', 'x[0] = gl_Vertex.x; gl_Position *= 2 + gl_Vertex.x;'),
      fragment: holds('abs(x[0]) < 0.01 || gl_FragCoord.x != 4.5', '', 'noperspective in float x[1];'),
    },
    { vertex: vertex('', 'gl_ClipDistance[1] = 5;'), fragment: holds('gl_ClipDistance[1] > 4.9') },
    {
      vertex: vertex('', 'gl_FrontSecondaryColor = vec4(-3); gl_FrontColor = gl_BackColor = vec4(7);', 120),
      fragment: holds('gl_SecondaryColor.r == 0 && gl_Color.r < 1.01', '', '', 120),
    },
    {
      vertex: vertex('uniform A { vec2 k; } u; flat out float y;', 'y = u.k.y;'),
      fragment: holds('y == 2 && u.k == 3', '', 'uniform B { float k; } u; flat in float y;'),
      uniforms: { 'u.k': [1, 2], 'B.k': 3 },
    },
  ]);
});

test('the names, macros and built-ins of each version are its own', ({ app }) =>
  expectColors(app, [
    holds(
      'uvec2(highp) + s.precision + image2D == 7.0',
      'S s; s.precision = 1.0; float precision, image2D = 2.0; precision = highp;',
      'uniform float highp = 2.0; struct S { float precision; }; float uvec2(float invariant) { return 2.0 * invariant; }',
      110,
    ),
    holds('GL_ARB_explicit_attrib_location + GL_core_profile == 2'),
    holds('GL_compatibility_profile == 1', '', '', '150 compatibility'),
    '#extension GL_ARB_shader_texture_lod : enable\n#ifdef GL_ARB_shader_texture_lod\nvoid main() { gl_FragColor = vec4(0.2, 0.6, 0.4, 1.0); }\n#endif',
    holds(
      'a.length() == 5',
      'mat2x3 m; vec3 v; float a[m.length() + v.length()];',
      '#extension GL_ARB_shading_language_420pack : require',
      130,
    ),
    holds('gl_MaxDrawBuffers * 0.5 >= 2 && gl_DepthRange.diff == 1 && gl_TextureMatrixInverse[0][0][0] == 1'),
    holds(
      'texture(r, vec2(40, 8)) == texelFetch(r, ivec2(40, 8)) && textureProj(r, vec3(17, 17, 2)) == texture2DRectProj(r, vec3(17, 17, 2))',
      '',
      'uniform sampler2DRect r;',
    ),
    holds(
      'shadow1DProj(s, vec4(1, 0, 1, 2), 0.0).r == 1 && texture1DProj(t, vec2(1, 4)) == texture1D(t, 0.25)',
      '',
      'uniform sampler1DShadow s; uniform sampler1D t;',
      120,
    ),
  ]));

test('qualifiers come in any order, and a const may start as a sequence', ({ app }) =>
  expectColors(app, [
    holds(
      'f(k) == 6',
      'precise float y = 1; highp const float k = (y, 3);',
      'float f(highp in const float x) { return 2 * x; }',
      420,
    ),
    holds('k == 2.0', 'const float k = (1.0, 2.0);', '', 120),
  ]));

test('a variable index picks from an array of samplers', ({ app }) =>
  expectColors(app, [
    {
      fragment: holds(
        'sum == 5.0 && got == 1.0 && n == 1',
        `float sum = 0.0, got; int n = 0;
        for (int i = 0; i < 3; i++) sum += float(i + 1) * texture2D(maps[2 - i], ivec2(0)).r;
        read(got, maps[n++]);`,
        'uniform sampler2D maps[3]; void read(out float red, sampler2D map) { red = texture2D(map, vec2(0)).r; }',
        120,
      ),
      uniforms: Object.fromEntries(
        ['white', 'white', 'black'].map((texture, i) => [`maps[${i}]`, { texture }]),
      ),
    },
  ]));

test('gl_FragCoord follows its layout', async ({ app }) => {
  const fragment = (layout) =>
    `#version 150\nlayout(${layout}) in vec4 gl_FragCoord;\nvoid main() { gl_FragColor = vec4(gl_FragCoord.xy * 0.4, 0, 1); }`;
  const topLeft = async (layout) => {
    await open(
      app,
      { fragment: fragment(layout) },
      { ...QUAD, scene: [{ name: 'Q', mesh: 'quad', transform: ['scale(4)'] }] },
    );
    return (await pixels(app, 2)).slice(0, 2);
  };
  expect(await topLeft('origin_upper_left')).toEqual([51, 51]);
  expect(await topLeft('pixel_center_integer')).toEqual([0, 102]);
  expect(await topLeft('origin_upper_left, pixel_center_integer')).toEqual([0, 0]);
});
