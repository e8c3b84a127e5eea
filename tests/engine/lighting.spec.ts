import { expect, scripted as test } from '../browser/playground';

const CAMERA = {
  view: 'lookAt(vec3(2, 1.5, 3), vec3(0), vec3(0, 1, 0))',
  projection: 'perspective(radians(45), aspect, 0.1, 100)',
};
const HEAD = '#version 300 es\nprecision highp float;\n';
const MATRICES = { M: 'model', V: 'view', P: 'projection' };
const projectOf = (main, rest = {}) => ({ type: 'clipspace', version: 1, programs: { main }, ...rest });

/** A sphere with a world-space point `p` and normal `w`. `n`, `l` and `v` are the usual unit vectors. */
function lit(body, { top = '', vertex = '', lamp = [3, 4, 2], uniforms = {}, scale = 2 } = {}) {
  return projectOf(
    {
      vertex: `${HEAD}in vec3 position, normal; uniform mat4 M, V, P; uniform vec3 a; out vec3 p, w, extra;
        void main() {
          p = (M * vec4(position, 1.0)).xyz; w = mat3(M) * normal; extra = vec3(0.0);
          ${vertex}
          gl_Position = P * V * vec4(p, 1.0);
        }`,
      fragment: `${HEAD}in vec3 p, w, extra; uniform vec3 a, b; out vec4 o;
        ${top}
        void main() {
          vec3 n = normalize(w), l = normalize(a - p), v = normalize(b - p), c = vec3(0.8, 0.5, 0.3);
          ${body}
          o = vec4(c, 1.0);
        }`,
      uniforms: { ...MATRICES, a: lamp, b: 'eye', ...uniforms },
    },
    { scene: [{ name: 'Ball', mesh: 'sphere', transform: [`scale(${scale})`] }], camera: CAMERA },
  );
}

const DIFFUSE = 'c *= 0.2 + 0.7 * max(dot(n, l), 0.0);';
const SIDE = { lamp: [-3, 4, 0] };
const BEHIND = { lamp: [-4, 1, -3] };
const SKY = { top: 'uniform samplerCube sky;' };

const marched = (shade) =>
  projectOf({
    fragment: `float scene(vec3 p) { return length(p) - 1.0; }
      vec3 slope(vec3 p) {
        vec2 e = vec2(0.01, 0.0);
        return normalize(vec3(scene(p + e.xyy), scene(p + e.yxy), scene(p + e.yyx)) - scene(p));
      }
      void mainImage(out vec4 o, in vec2 at) {
        vec3 ray = normalize(vec3((2.0 * at - iResolution.xy) / iResolution.y, -2.0)), p = vec3(0.0, 0.0, 3.0);
        for (int i = 0; i < 24; i++) p += ray * min(scene(p), 1.0);
        vec3 c = vec3(0.1);
        if (scene(p) < 0.01) { vec3 n = slope(p), sun = normalize(vec3(0.8, 0.5, 0.4)); ${shade} }
        o = vec4(c, 1.0);
      }`,
  });

function shadowed(body, { sampler = 'sampler2D', lens = 'ortho(-3, 3, -3, 3, 1, 9)', before = '' } = {}) {
  const vertex = `${HEAD}in vec3 position; uniform mat4 M, V, P, S; out vec4 s;
    void main() { gl_Position = P * V * M * vec4(position, 1.0); s = S * M * vec4(position, 1.0); }`;
  const uniforms = { ...MATRICES, S: `${before}lens * aim` };
  const main = {
    vertex,
    fragment: `${HEAD}in vec4 s; uniform highp ${sampler} map; out vec4 o;
      void main() { float k = 0.0; ${body} o = vec4(vec3(0.3 + 0.6 * k), 1.0); }`,
    uniforms: { ...uniforms, map: { texture: 'Sun', depth: true } },
  };
  return projectOf(main, {
    programs: { main, depth: { vertex, fragment: `${HEAD}void main() {}`, uniforms } },
    variables: { aim: 'lookAt(vec3(3, 4, -1), vec3(0), vec3(0, 1, 0))', lens },
    scene: [
      { name: 'Floor', mesh: 'quad', transform: ['rotateX(-PI / 2)', 'scale(2)'] },
      { name: 'Ball', mesh: 'sphere', transform: ['translate(0, 0.6, 0)'] },
    ],
    camera: CAMERA,
    passes: [
      {
        name: 'Sun',
        program: 'depth',
        camera: { view: 'aim', projection: 'lens' },
        target: { size: [512, 512] },
      },
      { name: 'Screen' },
    ],
  });
}

const MAPPED = 'vec3 q = s.xyz / s.w * 0.5 + 0.5;';
const COMPARING = { sampler: 'sampler2DShadow' };
const SPOT = { lens: 'perspective(radians(70), 1, 0.5, 30)' };
const BIASED = { ...COMPARING, before: 'translate(0.5, 0.5, 0.495) * scale(0.5) * ' };
const filtered = (bias) => `${MAPPED}
  for (int i = 0; i < 9; i++) {
    float nearest = texture(map, q.xy + vec2(i % 3 - 1, i / 3 - 1) / 512.0).r;
    k += q.z${bias} <= nearest ? 1.0 / 9.0 : 0.0;
  }`;

const flat = (coordinate) =>
  projectOf(
    {
      vertex: `attribute vec3 position; varying vec2 q;
        void main() { q = position.xy; gl_Position = vec4(position, 1.0); }`,
      fragment: `precision highp float; varying vec2 q; uniform sampler2D image;
        vec4 read(vec2 at) { return texture2D(image, at); }
        void main() { gl_FragColor = read(${coordinate}); }`,
      uniforms: { image: { texture: 'uv-grid' } },
    },
    { scene: [{ name: 'Quad', mesh: 'quad' }] },
  );
const toy = (coordinate) =>
  projectOf({ fragment: `void mainImage(out vec4 o, vec2 at) { o = texture(iChannel0, ${coordinate}); }` });

const MISTAKES = {
  'not-normalized': {
    'a difference of points': lit('c *= 0.1 + 0.3 * max(dot(n, a - p), 0.0);'),
    "a spot light's cone": lit(
      'vec3 s = a - p; c *= acos(min(dot(s, normalize(a)), 1.0)) < 0.1 ? max(dot(s, n), 0.0) : 0.2;',
    ),
    'a half vector': lit(`${DIFFUSE} vec3 h = (l + v) / 2.0; c += pow(max(dot(n, h), 0.0), 16.0);`),
    'a part of a half vector': lit(`${DIFFUSE} c += pow(max(dot(n, normalize(l + (b - p))), 0.0), 16.0);`),
    'a view vector': lit(`${DIFFUSE} vec3 e = b - p; c += pow(max(dot(reflect(-l, n), e), 0.0), 8.0);`),
    'a scaled normal in the vertex shader': lit('c *= extra;', {
      vertex: 'extra = vec3(0.1 + max(dot(w, normalize(a - p)), 0.0));',
    }),
    'a scaled normal in a function and a macro': lit('c *= 0.1 + shade(w, l);', {
      top: '#define SAT(x) clamp(x, 0.0, 1.0)\nfloat shade(vec3 x, vec3 y) { return SAT(dot(x, y)); }',
    }),
    "a ray marcher's light": marched('c += 0.4 * max(dot(n, vec3(2.0, 3.0, 4.0) - p), 0.0);'),
  },
  'light-unclamped': {
    'a sum of colours': lit('vec3 d = c * dot(l, n); c = vec3(0.25); c += d; c = pow(c, vec3(0.8));', SIDE),
    'a function with a negated cosine': lit('c = 0.3 * c + shade(n, -l) * c;', {
      ...SIDE,
      top: 'float shade(vec3 x, vec3 y) { return -dot(x, y); }',
    }),
    'the vertex shader': lit('c *= extra + 0.3;', {
      ...SIDE,
      vertex: 'extra = vec3(dot(normalize(w), normalize(a - p)));',
    }),
    'a highlight in the shade': lit(`${DIFFUSE} c += pow(max(dot(n, normalize(l + v)), 0.0), 4.0);`, BEHIND),
    'a ray marcher': marched('c = vec3(0.3) + vec3(0.7) * dot(n, sun);'),
  },
  'reflection-reversed': {
    'the view vector in a highlight': lit(`${DIFFUSE} c += pow(max(dot(reflect(v, n), l), 0.0), 20.0);`),
    'a light that is only a uniform': lit(
      'vec3 s = normalize(a); c *= 0.2 + max(dot(s, n), 0.0); vec3 r = reflect(s, n); c += pow(max(dot(v, r), 0.0), 9.0);',
    ),
    'a cube map': lit('c = texture(sky, reflect(v, n)).rgb;', SKY),
    'a refraction': lit('vec3 r = refract(b - p, n, 0.7); c = texture(sky, r).rgb;', SKY),
    'a ray marcher': marched(
      'c += 0.5 * max(dot(n, sun), 0.0) + pow(max(dot(reflect(sun, n), -ray), 0.0), 9.0);',
    ),
  },
  'shadow-acne': {
    step: shadowed(`${MAPPED} k = step(q.z, texture(map, q.xy).r);`),
    'a comparing sampler': shadowed(`${MAPPED} k = texture(map, q);`, COMPARING),
    'a filter': shadowed(filtered('')),
    'a spot light': shadowed(`${MAPPED} if (texture(map, q.xy).x >= q.z) k = 1.0;`, SPOT),
  },
  'coordinate-range': {
    "Shadertoy's pixels": toy('at'),
    'pixels that are bent on the way': flat('0.25 + abs(gl_FragCoord.xy * 0.5 - 1.0)'),
    'pixels through a function': flat('vec2(gl_FragCoord.x, gl_FragCoord.y)'),
    "a quad's position": flat('q'),
    'a projective lookup': shadowed('k = textureProj(map, s - vec4(0.0, 0.0, 0.02, 0.0));', COMPARING),
    'a light with no divide': shadowed('vec3 q = s.xyz; k = step(q.z - 0.01, texture(map, q.xy).r);'),
  },
};

const NEAR_MISSES = {
  'an interpolated normal on a fine mesh': lit('c *= 0.2 + max(dot(w, l), 0.0);', { scale: 1 }),
  'a cosine that is divided by the distance': lit(
    'vec3 d = a - p; c *= 0.2 + max(dot(n, d) / length(d), 0.0);',
  ),
  'a test of the sign alone': lit('if (dot(w, a - p) < 0.0) c *= 0.3;'),
  'a projection onto the surface': lit('vec3 d = a - p; d -= n * dot(n, d); c = 0.5 + 0.5 * normalize(d);'),
  'half-Lambert': lit('c *= dot(n, l) * 0.5 + 0.5;', SIDE),
  'half-Lambert from a uniform': lit('c = c * k * dot(n, l) + c * k;', {
    ...SIDE,
    top: 'uniform float k;',
    uniforms: { k: 0.5 },
  }),
  'wrap light': lit('c *= 0.1 + max((dot(n, l) + 0.4) / 1.4, 0.0);', SIDE),
  'two-sided light': lit('c *= 0.2 + abs(dot(n, l));', SIDE),
  'a cosine that a test guards': lit(
    'float d = dot(n, l); if (d > 0.0) c = 0.2 * c + c * d; else c *= 0.2;',
    SIDE,
  ),
  'a guarded highlight': lit(
    `${DIFFUSE} if (dot(n, l) > 0.0) c += pow(max(dot(n, normalize(l + v)), 0.0), 4.0);`,
    BEHIND,
  ),
  'a reflection by hand': lit(`${DIFFUSE} c += pow(max(dot(2.0 * dot(n, l) * n - l, v), 0.0), 20.0);`),
  'a reflection that is negated again': lit(
    `${DIFFUSE} vec3 r = normalize(-reflect(l, n)); c += pow(max(dot(r, v), 0.0), 20.0);`,
  ),
  'a reflection that meets the arriving ray': lit(
    `${DIFFUSE} c += pow(max(dot(reflect(l, n), -v), 0.0), 20.0);`,
  ),
  'a mirror': lit('c = texture(sky, reflect(-v, n)).rgb + texture(sky, -reflect(v, n)).rgb;', SKY),
  'a ray marcher': marched(
    'c += 0.5 * max(dot(n, sun), 0.0) + pow(max(dot(reflect(sun, n), ray), 0.0), 20.0);',
  ),
  'a filter with a bias': shadowed(filtered(' - 0.006')),
  'a spot light with a bias': shadowed(`${MAPPED} k = step(q.z - 0.001, texture(map, q.xy).r);`, SPOT),
  'a bias matrix': shadowed('k = textureProj(map, s);', BIASED),
  'tiles of pixels': toy('at / 64.0'),
  "a quad's position, mapped": flat('0.5 * q + 0.5'),
};

const problemsOf = async (app, project) =>
  (await app.evaluate((value) => window.clipspace.open(value), project)).problems;

for (const [code, cases] of Object.entries(MISTAKES)) {
  test(`${code} is named first, and its fix removes it`, async ({ app }) => {
    test.slow();
    for (const [name, project] of Object.entries(cases)) {
      const [first] = await problemsOf(app, project);
      expect.soft(first?.code, `${name}: ${first?.message}`).toBe(code);
      if (first?.code !== code) continue;
      const { problems } = await app.evaluate(() => window.clipspace.fix(0, 0));
      const left = problems.filter((problem) => problem.code === code || problem.severity === 'error');
      expect.soft(left, name).toEqual([]);
    }
  });
}

/** The first release guessed a sphere that is scaled. */
const withScaledGuess = (main) => ({
  ...projectOf(main),
  scene: [{ name: 'Sphere', mesh: 'sphere', transform: ['scale(2)'] }],
  auto: ['scene'],
});

test('a normal that only the guessed scene scales gets a hint', async ({ app }) => {
  const { programs } = lit('c *= 0.1 + max(dot(w, l), 0.0);');
  expect(await problemsOf(app, withScaledGuess(programs.main))).toMatchObject([
    { code: 'not-normalized', severity: 'hint' },
  ]);
  expect(await problemsOf(app, projectOf(programs.main))).toEqual([]);
});

test('that hint comes after a warning', async ({ app }) => {
  const { programs } = lit('c *= 0.1 + max(dot(w, l), 0.0); c += 0.2 * dot(n, vec3(1.0, 0.0, 0.0));');
  expect(await problemsOf(app, withScaledGuess(programs.main))).toMatchObject([
    { code: 'light-unclamped', severity: 'warning' },
    { code: 'not-normalized', severity: 'hint' },
  ]);
});

test('lighting and lookups that are right have no problem', async ({ app }) => {
  test.slow();
  for (const [name, project] of Object.entries(NEAR_MISSES))
    expect.soft(await problemsOf(app, project), name).toEqual([]);
});
