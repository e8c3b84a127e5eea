import { MAIN, TINT, VERTEX } from '../browser/playground';

// For each code: differently written projects that have the mistake, and near misses that must stay quiet.

const ES3 = '#version 300 es\nprecision highp float;\nout vec4 color;\n';
const ES3_VERTEX = '#version 300 es\nuniform mat4 transform;\nin vec4 position;\n';
const WHITE = 'void main() { gl_FragColor = vec4(1.0); }';
const MATRICES =
  'uniform mat4 model, view, projection, modelview, transform;\nattribute vec3 position, normal;\n';
const SHADED = 'varying vec3 n;\nvoid main() { gl_FragColor = vec4(0.5 + 0.5 * normalize(n), 1.0); }';
const PERSPECTIVE = 'perspective(radians(45), aspect, 0.1, 100)';

const cube = (...transform) => [{ name: 'Box', mesh: 'cube', transform }];
const egg = [{ name: 'Egg', mesh: 'sphere', transform: ['rotateZ(0.4)', 'scale(2, 0.7, 1)'] }];
const ahead = (projection = PERSPECTIVE) => ({ view: 'translate(0, 0, -4)', projection });

const fragment = (text, rest = {}, program = {}) => ({
  main: { vertex: VERTEX, fragment: text, ...program },
  ...rest,
});
const vertex = (text, rest = {}, program = {}) => ({
  main: { vertex: text, fragment: WHITE, ...program },
  scene: cube('translate(0.3, 0, 0)', 'rotateY(0.5)'),
  ...rest,
});
const placed = (body, rest?, head = '', program?) =>
  vertex(`${MATRICES}${head}\nvoid main() {\n  ${body}\n}`, rest, program);
const staged = (scene, camera?, program = {}) => ({
  main: { vertex: VERTEX, fragment: WHITE, ...program },
  scene,
  camera,
});
const LIFT = 'attribute vec3 lift;';
const lifted = (list, instances?) => ({
  scene: [{ name: 'Box', mesh: 'cube', instances, attributes: { lift: { size: 3, ...list } } }],
});
const typed = (type, offset, list) => ({
  main: {
    vertex: `${ES3_VERTEX}in ${type} lift;\nvoid main() { gl_Position = transform * (position + vec4(${offset}, 0, 0)); }`,
    fragment: `${ES3}void main() { color = vec4(1); }`,
  },
  ...lifted({ ...list, divisor: 1 }, 2),
});
const pair = (a, b) => ({ main: { vertex: a, fragment: b } });
const lit = (body, head = '', scene = egg, program = {}) =>
  placed(`${body} gl_Position = transform * vec4(position, 1.0);`, { scene }, `varying vec3 n; ${head}`, {
    fragment: SHADED,
    ...program,
  });

/** A case is a project and what its first problem must have. With `fixed`, its first fix must leave a picture and no problem. */
export const MISTAKES = {
  'missing-semicolon': {
    fixed: true,
    cases: [
      [
        fragment('void main() {\n  float x = 1.0\n\n  // next\n  gl_FragColor = vec4(x);\n}'),
        { line: 2, column: 13 },
      ],
      [fragment('struct S { float x; }\nvoid main() { gl_FragColor = vec4(S(1.0).x); }'), { line: 1 }],
      [
        fragment(`#version 300 es\nprecision highp float\nout vec4 color;\nvoid main() { color = vec4(1); }`),
        { line: 2 },
      ],
      [fragment('#define ON(x) vec4(x)\nvoid main() {\n  gl_FragColor = ON(1.0)\n}'), { line: 3 }],
      [
        vertex('uniform mat4 transform\nattribute vec4 p;\nvoid main() { gl_Position = transform * p; }'),
        { stage: 'vertex', line: 1 },
      ],
    ],
    quiet: [fragment('void main() {\n  gl_FragColor = vec4(0.5)\n    + 0.5;\n}')],
  },
  'unbalanced-bracket': {
    cases: [
      [fragment('void main() {\n  gl_FragColor = vec4(max(1.0, 0.5);\n}'), { line: 2, column: 22 }],
      [
        fragment('void main() {\n  if (true) {\n    gl_FragColor = vec4(1.0);\n  gl_FragColor.r = 0.5;\n}'),
        { line: 2, column: 13 },
      ],
      [fragment(`float f() {\n  return 1.0;\n\n${WHITE}`), { line: 1, column: 11 }],
      [fragment(`${WHITE}\n}`), { line: 2, column: 1 }],
    ],
    quiet: [fragment(`// :-( {\n#define OPEN vec4(\nvoid main() { gl_FragColor = OPEN 1.0); }`)],
  },
  'int-for-float': {
    fixed: true,
    cases: [
      [
        fragment(`${ES3}void main() {\n  float x = 1;\n  color = vec4(pow(x, 2));\n}`),
        { severity: 'error', line: 5, column: 13 },
      ],
      [
        fragment(`${ES3}#define N 3\nvoid main() { int n = 2; color = vec4(0.2 * (n + 1) + N * 0.1); }`),
        { severity: 'error', line: 5 },
      ],
      [
        { main: { fragment: 'precision mediump float;\nvoid main() { gl_FragColor = vec4(0.5) * 2; }' } },
        { severity: 'warning' },
      ],
    ],
    quiet: [
      fragment('#version 330\nout vec4 c;\nvoid main() { float x = 1; c = vec4(x); }'),
      fragment(`${ES3}void main() { color = vec4(1, 1, 3 / 2, 1); }`),
    ],
  },
  undeclared: {
    fixed: true,
    cases: [
      [
        fragment(
          'void main() {\n  vec3 colour = vec3(1.0);\n  gl_FragColor = vec4(color * color.r, 1.0);\n}',
        ),
        { line: 3, message: /“colour”/ },
      ],
      [
        fragment('void main() { gl_FragColor = glow(1.0); }\nvec4 glow(float x) { return vec4(x); }'),
        { message: /before it is defined/ },
      ],
      [fragment('void main() { flaot x = 1.0; gl_FragColor = vec4(x); }'), { message: /“float”/ }],
      [
        fragment('void main() { gl_FragColor = vec4(normalise(vec3(1.0)), 1.0); }'),
        { message: /“normalize”/ },
      ],
      [fragment('void main() { gl_FragColour = vec4(1.0); }'), { message: /“gl_FragColor”/ }],
      [
        fragment('void main() { gl_FragColor = vec4(cos(0.0 * u_time)); }'),
        { fixes: ['Add “uniform float u_time;”'] },
      ],
      [
        fragment('struct S { float level; };\nvoid main() { gl_FragColor = vec4(S(1.0).levle); }'),
        { message: /“level”/ },
      ],
    ],
    quiet: [
      fragment('vec4 glow();\nvoid main() { gl_FragColor = glow(); }\nvec4 glow() { return vec4(1.0); }'),
    ],
  },
  'size-mismatch': {
    fixed: true,
    cases: [
      [placed('gl_Position = transform * position;'), { line: 5, message: /looks like a point/ }],
      [lit('n = model * normal;', '', cube()), { message: /looks like a direction/ }],
      [
        fragment('void main() { vec3 c = vec4(1.0) * 0.9; gl_FragColor = vec4(c, 1.0); }'),
        { message: /is a vec4, but “c” is a vec3/ },
      ],
      [
        fragment('void main() { gl_FragColor = vec4(1.0, 0.5, 0.2); }'),
        { message: /takes 4 numbers.*gives 3/ },
      ],
      [fragment(`${ES3}void main() { vec4 c = vec4(1); color = vec4(pow(c, 2.0), 1); }`), {}],
    ],
    quiet: [placed('gl_Position = transform * vec4(mat3(1.0) * position * 1.0, 1.0);')],
  },
  'old-syntax': {
    fixed: true,
    cases: [
      [
        fragment('#version 300 es\nprecision highp float;\nvoid main() { gl_FragColor = vec4(1.0); }'),
        { line: 3, column: 15 },
      ],
      [
        pair(
          '#version 300 es\nuniform mat4 transform;\nattribute vec4 p;\nvarying vec2 at;\nvoid main() { at = p.xy; gl_Position = transform * p; }',
          `${ES3}uniform sampler2D texture;\nvarying vec2 at;\nvoid main() { color = texture2D(texture, at); }`,
        ),
        { stage: 'vertex', line: 3 },
      ],
    ],
    quiet: [fragment(`#version 100\nprecision highp float;\n${WHITE}`)],
  },
  'version-placement': {
    fixed: true,
    cases: [
      [
        fragment('precision highp float;\n#version 300 es\nout vec4 c;\nvoid main() { c = vec4(1); }'),
        { line: 2 },
      ],
      [
        vertex(`#define TWO 2\n\n  ${ES3_VERTEX}void main() { gl_Position = transform * position; }`),
        { stage: 'vertex', line: 3 },
      ],
    ],
    quiet: [fragment(`// A comment\n\n${ES3}void main() { color = vec4(1); }`)],
  },
  'missing-precision': {
    fixed: true,
    cases: [
      [fragment('#version 300 es\nout vec4 c;\nvoid main() { float x = 1.0; c = vec4(x); }'), { line: 2 }],
      [
        fragment(`${ES3}uniform sampler3D volume;\nvoid main() { color = texture(volume, vec3(0)); }`),
        { message: /sampler3D/ },
      ],
    ],
    quiet: [fragment('#version 300 es\nout mediump vec4 c;\nvoid main() { c = vec4(1); }')],
  },
  'not-in-webgl': {
    cases: [
      ...[
        ['', 'gl_PrimitiveID', /no numbers for primitives, so it has no gl_PrimitiveID/],
        ['uniform sampler2DMS s;', 'texelFetch(s, ivec2(0), 0)', /single samples, so it has no sampler2DMS/],
        ['uniform samplerCubeArray s;', 'texture(s, vec4(1))', /arrays of cube maps/],
        ['layout(rgba8) readonly uniform image2D s;', '1', /image variables/],
        ['layout(std430) buffer Data { float x; };', 'x', /storage buffers/],
        ['float a[2][3];', 'a[0][0]', /arrays of arrays, such as “a”/],
        ['uniform float a[]; uniform int i;', 'a[i]', /“a” has no size/],
        ['', 'noise1(0.5)', /no built-in noise1/],
      ].map(([head, value, message]) => [
        fragment(`#version 430\n${head} out vec4 o; void main() { o = vec4(${value}); }`),
        { line: 2, message },
      ]),
      [
        vertex('#version 150\nin vec4 p[2];\nvoid main() { gl_Position = p[0]; }'),
        { line: 2, message: /arrays of attributes/ },
      ],
    ],
    quiet: [
      fragment('void main() { float image2D = 0.5, noise1 = 1.0; gl_FragColor = vec4(image2D + noise1); }'),
    ],
  },
  'read-only': {
    cases: [
      [
        fragment('uniform float time;\nvoid main() { time *= 2.0; gl_FragColor = vec4(time); }'),
        { line: 2, message: /a uniform/ },
      ],
      [placed('position.y++; gl_Position = vec4(position, 1.0);'), { message: /an attribute/ }],
    ],
    quiet: [
      fragment(
        'uniform float time;\nfloat f(float time) { time = 1.0; return time; }\nvoid main() { gl_FragColor = vec4(f(time)); }',
      ),
    ],
  },
  'varying-mismatch': {
    fixed: true,
    cases: [
      [
        lit('n = normal;', '', cube(), { fragment: SHADED.replaceAll(/\bn\b/g, 'vNormal') }),
        { stage: 'fragment', line: 1, related: [{ stage: 'vertex', line: 3 }] },
      ],
      [
        pair(
          `${ES3_VERTEX}out vec3 tone;\nvoid main() { tone = vec3(1); gl_Position = transform * position; }`,
          `${ES3}in vec4 tone;\nvoid main() { color = tone; }`,
        ),
        { line: 4, related: [{ stage: 'vertex', line: 4 }] },
      ],
      [
        placed('gl_Position = transform * vec4(position, 1.0);', {}, '', {
          fragment: SHADED.replaceAll(/\bn\b/g, 'vNormal'),
        }),
        {},
      ],
    ],
    quiet: [fragment(`varying vec3 unread;\n${WHITE}`)],
  },
  'uniform-mismatch': {
    fixed: true,
    cases: [
      [
        pair(
          `${ES3_VERTEX}uniform float time;\nvoid main() { gl_Position = transform * position + 0.0 * time; }`,
          `${ES3.replace('highp', 'mediump')}uniform float time;\nvoid main() { color = vec4(1.0 + time); }`,
        ),
        { message: /highp.*mediump/, related: [{ stage: 'vertex', line: 4 }] },
      ],
      [
        placed(
          'gl_Position = transform * vec4(position * objectColor.r, 1.0);',
          {},
          'uniform vec3 objectColor;',
          { fragment: 'uniform vec4 objectColor;\nvoid main() { gl_FragColor = objectColor; }' },
        ),
        { message: /vec3.*vec4/ },
      ],
    ],
    quiet: [
      fragment(
        'precision highp float;\nuniform mat4 transform;\nvoid main() { gl_FragColor = vec4(transform[3].w); }',
      ),
    ],
  },
  'missing-main': {
    cases: [
      [fragment('void mian() { gl_FragColor = vec4(1.0); }'), { stage: 'fragment' }],
      [vertex('// void main() {}\nattribute vec4 p;'), { stage: 'vertex' }],
    ],
    quiet: [fragment('void main(void);\nvoid main(void) { gl_FragColor = vec4(1.0); }')],
  },
  compile: {
    cases: [
      [fragment('void main() { if (1.0) gl_FragColor = vec4(1.0); }'), { line: 1 }],
      [fragment('void main() {\n  float x = 1.0;\n  float x = 2.0;\n}'), { line: 3 }],
    ],
    quiet: [fragment('void main() { float x = 1.0; { float x = 2.0; gl_FragColor = vec4(x); } }')],
  },
  link: {
    cases: [
      [
        vertex(
          `${Array.from({ length: 40 }, (_, i) => `attribute vec4 a${i};`).join('')}\nvoid main() { gl_Position = ${Array.from({ length: 40 }, (_, i) => `a${i}`).join('+')}; }`,
        ),
        {},
      ],
      [
        pair(
          `${ES3_VERTEX}uniform B { float a; };\nvoid main() { gl_Position = position * a; }`,
          `${ES3}uniform B { vec2 b; };\nvoid main() { color = b.xyxy; }`,
        ),
        {},
      ],
    ],
    quiet: [placed('gl_Position = transform * vec4(position, 1.0);', {}, 'varying vec4 spare;')],
  },
  expression: {
    cases: [
      [staged(cube('rotateY(1 +)')), { path: 'scene[0].transform[0]', column: 12 }],
      [
        fragment(TINT, {}, { uniforms: { tint: 'vec2(1)' } }),
        { path: 'programs.main.uniforms.tint', column: 1 },
      ],
    ],
    quiet: [staged(cube('inverse(scale(0.0001)) * scale(0.0001)'))],
  },
  'position-unwritten': {
    cases: [
      [placed('vec4 place = transform * vec4(position, 1.0);'), { stage: 'vertex' }],
      [
        placed(
          'if (position.x > 9.0) put();',
          {},
          'void put() { gl_Position = transform * vec4(position, 1.0); }',
        ),
        { message: /does not run/ },
      ],
    ],
    quiet: [placed('put(gl_Position);', {}, 'void put(out vec4 p) { p = transform * vec4(position, 1.0); }')],
  },
  'color-unwritten': {
    cases: [
      [fragment(`${ES3}void main() { vec4 color = vec4(1); }`), { message: /hides it/ }],
      [
        fragment('void main() { if (gl_FragCoord.x < 0.0) gl_FragColor = vec4(1.0); }'),
        { message: /does not run/ },
      ],
      [
        { main: { fragment: 'void mainImage(out vec4 c, vec2 p) { vec3 col = vec3(p, 1); }' } },
        { message: /never sets c\b/ },
      ],
    ],
    quiet: [fragment(`${ES3}void paint(out vec3 c) { c = vec3(1); }\nvoid main() { paint(color.rgb); }`)],
  },
  'varying-unwritten': {
    cases: [
      [lit('vec3 n = normal;'), { stage: 'vertex', related: [{ stage: 'fragment', line: 2 }] }],
      [
        pair(
          `${ES3_VERTEX}out vec2 at;\nvoid never() { at = position.xy; }\nvoid main() { gl_Position = transform * position; }`,
          `${ES3}in vec2 at;\nvoid main() { color = vec4(at, 1, 1); }`,
        ),
        {},
      ],
    ],
    quiet: [lit('', '', egg, { fragment: `varying vec3 n;\n${WHITE}` })],
  },
  'singular-matrix': {
    cases: [
      [
        staged([{ name: 'Arm', transform: ['rotateY(1)', 'scale(0)'], children: cube() }]),
        { path: 'scene[0].transform[1]', node: 'Arm' },
      ],
      [
        placed('gl_Position = transform * twist * vec4(position, 1.0);', {}, 'uniform mat4 twist;', {
          uniforms: { twist: 'mat4(0)' },
        }),
        { message: /“twist”/ },
      ],
      [placed('mat4 m; gl_Position = transform * m * vec4(position, 1.0);'), { stage: 'vertex' }],
      [staged([...cube(), { name: 'Gone', mesh: 'cube', transform: ['scale(1, 0, 0)'] }]), { node: 'Gone' }],
    ],
    quiet: [staged(cube('scale(1, 0, 1)')), staged(cube('scale(sin(time))'))],
  },
  'matrix-order': {
    fixed: true,
    cases: [
      [placed('gl_Position = modelview * projection * vec4(position, 1.0);'), { line: 5 }],
      [placed('gl_Position = vec4(position, 1.0) * transform;'), {}],
      [placed('gl_Position = vec4(position, 1.0) * projection * view * model;'), {}],
      [placed('vec4 p = vec4(position, 1.0); p *= model; p = p * view; gl_Position = p * projection;'), {}],
      [
        placed('vec4 p = vec4(position + 0.1 * normal, 1.0); gl_Position = projection * model * view * p;'),
        {},
      ],
      [
        placed(
          'gl_Position = through(b, through(a, vec4(position, 1.0)));',
          {},
          'uniform mat4 a, b; vec4 through(mat4 m, vec4 v) { return m * v; }',
          { uniforms: { a: 'projection', b: 'modelview' } },
        ),
        {},
      ],
      [
        vertex(
          VERTEX,
          { camera: { projection: 'ortho(-2, 2, -2, 2, 1, 9)' } },
          { uniforms: { transform: 'model * view * projection' } },
        ),
        { path: 'programs.main.uniforms.transform' },
      ],
    ],
    quiet: [
      placed('gl_Position = vec4(position, 1.0) * turned;', {}, 'uniform mat4 turned;', {
        uniforms: { turned: 'transpose(transform)' },
      }),
      placed(
        'gl_Position = projection * view * shift * model * vec4(position, 1.0);',
        { scene: cube('scale(0.1)') },
        'uniform mat4 shift;',
        { uniforms: { shift: 'translate(1, 0)' } },
      ),
      placed('gl_Position = transform * vec4(position * mat3(0, 1, 0, -1, 0, 0, 0, 0, 1), 1.0);'),
    ],
  },
  'matrix-transposed': {
    fixed: true,
    cases: [
      [
        placed(
          'float x = 0.5; mat4 move = mat4(1, 0, 0, x, 0, 1, 0, 0.2, 0, 0, 1, 0, 0, 0, 0, 1);\n  gl_Position = transform * move * vec4(position, 1.0);',
        ),
        { line: 5 },
      ],
      [
        staged(cube('mat4(1, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)')),
        { path: 'scene[0].transform[0]' },
      ],
      [
        placed(
          'gl_Position = projection * back * vec4(position, 1.0);',
          { camera: {} },
          'uniform mat4 back;',
          {
            uniforms: { back: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -4, 0, 0, 0, 1] },
          },
        ),
        { message: /“back”/ },
      ],
      [
        placed(
          'gl_Position = lens() * modelview * vec4(position, 1.0);',
          {},
          'mat4 lens() { return mat4(vec4(2, 0, 0, 0), vec4(0, 2, 0, 0), vec4(0, 0, -1.2, -2.2), vec4(0, 0, -1, 0)); }',
        ),
        { message: /copies z into w/ },
      ],
    ],
    quiet: [
      placed(
        'gl_Position = transform * (vec4(position, 1.0) * mat4(1, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1));',
      ),
      placed(
        'gl_Position = transform * transpose(mat4(1, 0, 0, 0.5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)) * vec4(position, 1.0);',
      ),
    ],
  },
  'w-zero': {
    fixed: true,
    cases: [
      [placed('gl_Position = projection * view * vec4((model * vec4(position, 0.0)).xyz, 1.0);'), {}],
      [
        lit(
          'n = (model * vec4(normal, 0.0)).xyz; gl_Position = transform * vec4(position, 0.0); return;',
          '',
          cube(),
        ),
        { line: 5 },
      ],
      [
        placed(
          'gl_Position = lift(position);',
          { camera: { view: 'mat4(1)', projection: 'mat4(1)' } },
          'const float W = 0.0; vec4 lift(vec3 p) { return vec4(p.x, p.y, p.z, W); }',
        ),
        { line: 3 },
      ],
    ],
    quiet: [placed('gl_Position = (projection * view * vec4(position, 0.0)).xyww;')],
  },
  'behind-camera': {
    fixed: true,
    cases: [
      [staged(cube('translate(0, 0, 9)'), ahead()), { node: 'Box' }],
      [
        staged(cube(), ahead('orthoBox(-1, 1, -1, 1, -9, -2) * squish(-2, -9) * scale(1)')),
        { message: /same map/, fixes: ['Negate the projection'] },
      ],
      [placed('gl_Position = projection * vec4(position + vec3(0, 0, 3), 1.0);', { camera: {} }), {}],
    ],
    quiet: [
      staged([...cube(), { name: 'Other', mesh: 'cube', transform: ['translate(0, 0, 9)'] }], ahead()),
      staged(cube('scale(20)'), ahead()),
    ],
  },
  'near-clipped': {
    fixed: true,
    cases: [
      [staged(cube(), ahead('perspective(1, aspect, 6, 20)')), { message: /3\.5 to 4\.5.*at 6/ }],
      [staged(cube('translate(0, 0, 7)'), ahead('ortho(-2, 2, -2, 2, 1, 9)')), {}],
    ],
    quiet: [staged(cube(), ahead('perspective(1, aspect, 4, 20)'))],
  },
  'far-clipped': {
    fixed: true,
    cases: [
      [staged(cube(), ahead('frustum(-0.1, 0.1, -0.1, 0.1, 0.2, 2)')), { message: /3\.5 to 4\.5.*at 2\b/ }],
      [placed('gl_Position = vec4(position.xy, position.z + 3.0, 1.0);'), {}],
    ],
    quiet: [staged(cube(), ahead('perspective(1, aspect, 1, 4)'))],
  },
  'off-screen': {
    fixed: true,
    cases: [
      [staged(cube('translate(-30, 0)'), ahead()), { message: /left/ }],
      [
        placed('gl_Position = transform * vec4(position + vec3(0, 9, 0), 1.0);', {
          scene: cube(),
          camera: ahead(),
        }),
        { message: /above/ },
      ],
      [
        staged(cube('translate(0, -30 + sin(time))'), {
          ...ahead(`vulkanFromGl() * ${PERSPECTIVE}`),
          clip: { depth: '0..1', y: 'down' },
        }),
        { message: /below/ },
      ],
      [placed('gl_Position = vec4(position.xy * 100.0 + 200.0, 0.0, 1.0);'), { message: /right/ }],
    ],
    quiet: [
      staged(cube('translate(0, 1.9)'), ahead()),
      staged(cube('translate(30 * cos(time), 0)', 'scale(30, 1, 1)'), ahead()),
    ],
  },
  'too-small': {
    fixed: true,
    cases: [
      [staged(cube('scale(0.0005)')), {}],
      [placed('gl_Position = vec4(position / 5000.0, 1.0);'), {}],
    ],
    quiet: [
      staged(cube('scale(0.03)')),
      staged([{ name: 'Dot', mesh: { position: [0, 0, 0], mode: 'points' } }]),
    ],
  },
  'all-culled': {
    fixed: true,
    cases: [
      [
        staged([{ name: 'Card', mesh: 'quad', transform: ['scale(-1, 1)'] }], ahead(), {
          state: { cull: 'back' },
        }),
        { node: 'Card' },
      ],
      [
        staged([{ name: 'Room', mesh: 'sphere', transform: ['scale(30)'] }], ahead(), {
          state: { cull: 'back' },
        }),
        { message: /inside/ },
      ],
    ],
    quiet: [
      staged(cube('scale(-1, 1)'), ahead(), { state: { cull: 'back' } }),
      staged([{ name: 'Card', mesh: 'quad', transform: ['rotateY(PI + time)'] }], ahead(), {
        state: { cull: 'back' },
      }),
    ],
  },
  'all-discarded': {
    cases: [
      [
        fragment(
          'void cut(float z) {\n  if (z < 2.0) discard;\n}\nvoid main() { cut(gl_FragCoord.z); gl_FragColor = vec4(1.0); }',
        ),
        { line: 2 },
      ],
      [
        fragment(
          'void main() { gl_FragColor = vec4(1.0, 1.0, 1.0, 0.0); }',
          {},
          { state: { blend: 'alpha' } },
        ),
        { message: /alpha/ },
      ],
    ],
    quiet: [
      fragment(
        'void main() { if (mod(gl_FragCoord.x, 40.0) > 1.0) discard; gl_FragColor = vec4(1.0, 1.0, 1.0, 0.0); }',
      ),
    ],
  },
  'same-as-background': {
    cases: [
      [
        lit('n = normal;', '', cube(), {
          fragment: 'varying vec3 n;\nvoid main() {\n  gl_FragColor = vec4(max(dot(n, vec3(-1.0)), 0.0));\n}',
        }),
        { line: 3, message: /black/ },
      ],
      [
        fragment(TINT, { background: [0.2, 0.4, 0.6] }, { uniforms: { tint: [0.2, 0.4, 0.6] } }),
        { message: /background/ },
      ],
    ],
    quiet: [
      fragment('void main() { gl_FragColor = vec4(0.0, 0.0, 0.0, 1.0); }'),
      fragment(TINT, { background: [1, 1, 1] }, { uniforms: { tint: [0, 0, 0] } }),
      fragment('uniform float time;\nvoid main() { gl_FragColor = vec4(max(-sin(time), 0.0)); }'),
    ],
  },
  'not-a-number': {
    cases: [
      [
        fragment(
          'float root(float x) {\n  return sqrt(x);\n}\nvoid main() {\n  float a = root(-gl_FragCoord.x);\n  gl_FragColor = vec4(a);\n}',
        ),
        { stage: 'fragment', line: 2 },
      ],
      [
        placed(
          'float zero = position.x - position.x;\n  vec3 p = position / zero;\n  gl_Position = transform * vec4(p, 1.0);',
        ),
        { stage: 'vertex', line: 6 },
      ],
      [lit('n = normalize(normal - normal);'), { stage: 'vertex', line: 5 }],
    ],
    quiet: [
      fragment(
        'void main() { float x = sqrt(-gl_FragCoord.x); gl_FragColor = vec4(gl_FragCoord.x > 0.0 ? 1.0 : x); }',
      ),
    ],
  },
  'unset-uniform': {
    cases: [
      [
        fragment('uniform float gain;\nvoid main() { gl_FragColor = vec4(gain); }'),
        { severity: 'hint', line: 1 },
      ],
      [
        fragment('uniform float fade;\nvoid main() { gl_FragColor = vec4(1.0 - fade); }'),
        { severity: 'warning', message: /“fade”/ },
      ],
    ],
    quiet: [fragment(`uniform float unread;\n${WHITE}`)],
  },
  'no-instances': {
    fixed: true,
    cases: [
      [staged([{ name: 'Box', mesh: 'cube', instances: 0 }]), { severity: 'warning', emptyPass: 0 }],
      [staged([{ name: 'All', instances: '0.5', children: cube() }]), { message: /“0.5” gives less than 1/ }],
      [
        placed(
          'gl_Position = transform * vec4(position + lift, 1.0);',
          lifted({ data: [0, 0, 0, 1, 0, 0], divisor: 1 }),
          LIFT,
        ),
        { severity: 'hint', message: /first value of “lift”/ },
      ],
    ],
    quiet: [
      staged([...cube(), { name: 'Culled', mesh: 'cube', instances: 'time < 0' }]),
      staged([{ name: 'Later', mesh: 'cube', instances: 'time > 1' }]),
    ],
  },
  'attribute-too-short': {
    fixed: true,
    cases: [
      [
        placed(
          'gl_Position = transform * vec4(position + lift, 1.0);',
          lifted({ data: [0, 0, 0, 1, 0, 0], divisor: 1 }, 3),
          LIFT,
        ),
        { line: 3, message: /2 of the 3 instances/ },
      ],
      [
        placed(
          'gl_Position = transform * vec4(position + lift, 1.0);',
          lifted({ data: [0, 0, 0, 1, 0, 0] }, 2),
          LIFT,
        ),
        { message: /2 of the 24 vertices.*divisor/ },
      ],
    ],
    quiet: [
      placed(
        'gl_Position = transform * vec4(position + lift, 1.0);',
        lifted({ data: [0, 0, 0, 1, 0, 0], divisor: 2 }, 4),
        LIFT,
      ),
    ],
  },
  'attribute-type': {
    fixed: true,
    cases: [
      [typed('mat2', 'lift[0]', { size: 3, data: [0, 0, 0, 0, 1, 0, 0, 0] }), { message: /mat2.*3 numbers/ }],
      [
        typed('ivec2', 'lift', { size: 2, data: [0, 0, 1.5, 0] }),
        { message: /1.5, which loses its fraction/ },
      ],
      [typed('uvec2', 'lift', { size: 2, data: [0, -1, 1, 0] }), { message: /-1, which wraps around/ }],
    ],
    quiet: [typed('mat2', 'lift[0]', { size: 2, data: [0, 0, 0, 0, 1, 0, 0, 0] })],
  },
  'instances-coincide': {
    fixed: true,
    cases: [
      [staged([{ name: 'Box', mesh: 'cube', instances: 5 }]), { message: /All 5 instances.*gl_InstanceID/ }],
      [
        placed(
          'gl_Position = transform * vec4(position + lift, 1.0);',
          { scene: [{ name: 'Box', mesh: 'cube', instances: 4 }] },
          LIFT,
        ),
        { message: /Nothing feeds “lift”/ },
      ],
    ],
    quiet: [
      placed(
        'gl_Position = transform * vec4(position + lift, 1.0);',
        {
          scene: [
            {
              name: 'Box',
              mesh: 'cube',
              instances: 2,
              attributes: { lift: 'vec3(index * sin(time), 0, 0)' },
            },
          ],
        },
        LIFT,
      ),
    ],
  },
  'missing-attribute': {
    cases: [
      [
        placed('gl_Position = transform * vec4(position + wobble, 1.0);', {}, 'attribute vec3 wobble;'),
        { severity: 'hint', line: 3 },
      ],
      [
        placed('gl_Position = transform * vec4(position * reach, 1.0);', {}, 'attribute float reach;'),
        { severity: 'warning', message: /“reach”/ },
      ],
    ],
    quiet: [
      placed('gl_Position = transform * vec4(position + wobble, 1.0);', {}, 'attribute vec3 wobble;', {
        attributes: { wobble: 'normal' },
      }),
    ],
  },
  'normals-skewed': {
    fixed: true,
    cases: [
      [lit('n = mat3(modelview) * normal;'), { line: 5, fixes: ['Use normalMatrix'] }],
      [
        lit('n = turn(normal);', 'vec3 turn(vec3 v) { vec4 d = vec4(v, 0.0); return (model * d).xyz; }'),
        { line: 3 },
      ],
      [
        lit('n = bend * normal;', 'uniform mat3 bend;', egg, { uniforms: { bend: 'mat3(modelview)' } }),
        { fixes: ['Bind it to normalMatrix'] },
      ],
    ],
    quiet: [
      lit('n = mat3(modelview) * normal;', '', [{ name: 'Ball', mesh: 'sphere', transform: ['scale(2)'] }]),
      lit('n = mat3(modelview) * normal;', '', cube('scale(2, 1, 1)')),
      lit('n = transpose(inverse(mat3(model))) * normal;'),
    ],
  },
  'angle-in-degrees': {
    fixed: true,
    cases: [
      [
        {
          main: MAIN,
          scene: [{ name: 'A', mesh: 'cube', transform: ['scale(1)', 'rotate(-90, vec3(10, 0, 20))'] }],
        },
        { severity: 'hint', node: 'A', path: 'scene[0].transform[1]', column: 9 },
      ],
      [
        {
          main: MAIN,
          camera: { view: 'translate(0, 0, -3)', projection: 'perspective(45, aspect, 0.1, 100)' },
        },
        { path: 'camera.projection' },
      ],
    ],
    quiet: [
      {
        main: MAIN,
        scene: [
          { name: 'A', mesh: 'cube', transform: ['rotateX(radians(90)) * rotateY(3) * rotateZ(time * 30)'] },
        ],
      },
    ],
  },
  'color-range': {
    fixed: true,
    cases: [
      [fragment('void main() {\n  gl_FragColor = vec4(255, 128, 0, 1.0);\n}'), { severity: 'hint', line: 2 }],
    ],
    quiet: [fragment('void main() { gl_FragColor = vec4(255, 128, 0, 255) / 255.0; }')],
  },
  'runaway-loop': {
    cases: [
      [
        fragment(
          'void main() {\n  float x = 0.0;\n  for (int i = 0; i < 10; i += 0) {\n    for (int k = 0; k < 900; k++) x += 1.0;\n  }\n  gl_FragColor = vec4(x);\n}',
        ),
        { stage: 'fragment', line: 3 },
      ],
      [
        placed(
          'vec3 p = position;\n  for (int i = 0; i < 3; i++)\n    do p *= 0.5; while (p.x < 9.0);\n  gl_Position = vec4(p, 1.0);',
        ),
        { stage: 'vertex', line: 7 },
      ],
      [
        {
          main: {
            fragment: `${ES3}void main() { color = vec4(1); while (gl_FragCoord.x > 100.0) color *= 0.5; }`,
          },
        },
        { line: 4 },
      ],
    ],
    quiet: [
      fragment(
        'uniform float time;\nvoid main() { float x = 0.0 * time; while (true) { x += 0.01; if (x > 1.0) break; } gl_FragColor = vec4(x); }',
      ),
    ],
  },
};
