import { expect, open, openFiles, pixels, project, scripted as test } from '../browser/playground';

const VERTEX = `uniform mat4 modelview, projection; uniform mat3 normalMatrix; attribute vec4 position; attribute vec3 normal;
varying vec3 n, p;
void main() { n = normalMatrix * normal; p = (modelview * position).xyz; gl_Position = projection * modelview * position; }`;

const lit = (declarations, color) => ({
  vertex: VERTEX,
  fragment: `uniform vec3 lightPos, lightColor; varying vec3 n, p; ${declarations}
void main() {
  vec3 shade = lightColor * max(dot(normalize(n), normalize(lightPos - p)), 0.0);
  gl_FragColor = vec4(${color}, 1.0);
}`,
});

const openPair = (app, { vertex, fragment }) =>
  openFiles(app, { ...(vertex && { 'a.vert': vertex }), 'a.frag': fragment });

/** The red values along the middle row, within the shape. */
async function middleRow(app) {
  const all = await pixels(app, 48);
  return Array.from({ length: 20 }, (_, i) => all[4 * (48 * 24 + 14 + i)]);
}

const spread = (values) => Math.max(...values) - Math.min(...values);

const HIDDEN = {
  'washed out': lit('uniform float lift;', 'lift + shade'),
  'nearly black': lit('uniform float gain;', '0.01 * gain * shade'),
  'flat until two switches are off': lit(
    'uniform bool first, second, third;',
    'first || second || !third ? vec3(0.5) : shade',
  ),
  'flat within its range': lit('uniform float fade; // 0..1\n', 'mix(shade, vec3(0.5), fade)'),
  'too bright by itself': lit('', '0.3 + 20.0 * shade'),
};

for (const [name, program] of Object.entries(HIDDEN)) {
  test(`a shader that would be ${name} shows its shading when it is opened`, async ({ app }) => {
    // A project with a scene of its own keeps the plain values.
    await open(app, program, { scene: [{ name: 'Ball', mesh: 'sphere', transform: ['scale(2)'] }] });
    expect(spread(await middleRow(app))).toBeLessThan(5);
    const { uniforms } = await openPair(app, program);
    expect(spread(await middleRow(app))).toBeGreaterThan(15);
    expect(uniforms.filter(({ source }) => source === 'user')).toEqual([]);
    const [saved, picture] = [await project(app), await pixels(app, 16)];
    await app.evaluate((value) => window.clipspace.open(value), saved);
    expect(await pixels(app, 16)).toEqual(picture);
  });
}

test('values that already show the shading stay, and so do those of a recorded guess', async ({ app }) => {
  await openPair(app, lit('uniform float gain;', 'gain * shade'));
  expect((await project(app)).programs.main.auto.uniforms.gain).toEqual({ type: 'float' });
  await open(app, HIDDEN['washed out']);
  const saved = await project(app);
  expect(saved.programs.main.auto.uniforms.lift.start).toBeLessThan(1);
  saved.programs.main.auto.uniforms.lift = { type: 'float' };
  await app.evaluate((value) => window.clipspace.open(value), saved);
  expect(new Set(await middleRow(app))).toEqual(new Set([255]));
});

test('a filter starts on a picture with colour and detail, the right way up', async ({ app }) => {
  const filters = [
    'uniform sampler2D image; uniform vec2 extent;\nvoid main() { gl_FragColor = texture2D(image, clamp(gl_FragCoord.xy / extent, 0.0, 0.99)); }',
    'precision mediump float; varying vec2 vTexCoord; uniform sampler2D tex0;\nvoid main() { gl_FragColor = texture2D(tex0, vTexCoord); }',
  ];
  for (const fragment of filters) {
    await openPair(app, { fragment });
    const all = await pixels(app, 32);
    const colors = Array.from({ length: 32 * 32 }, (_, i) => all.slice(4 * i, 4 * i + 3));
    expect(new Set(colors.map(String)).size).toBeGreaterThan(500);
    const strongest = (color) => color.indexOf(Math.max(...color));
    // The sky is at the top, and the grass near the bottom.
    expect([strongest(colors[32]), strongest(colors[32 * 26 + 4])]).toEqual([2, 1]);
  }
});

test('a displacing shader and a matcap get a smooth mesh, and a plain one a cube', async ({ app }) => {
  const head =
    'uniform mat4 transform; uniform mat3 normalMatrix; attribute vec3 position, normal; varying vec3 v;';
  const meshFor = async (body) => {
    await openPair(app, {
      vertex: `${head}\nvoid main() { vec3 p = v = position; ${body} gl_Position = transform * vec4(p, 1.0); }`,
      fragment:
        'uniform sampler2D look; varying vec3 v;\nvoid main() { gl_FragColor = texture2D(look, 0.5 + 0.5 * v.xy); }',
    });
    return (await project(app)).scene[0].mesh;
  };
  const meshes = [
    await meshFor('p.y += 0.1 * sin(9.0 * p.x);'),
    await meshFor('v = normalMatrix * normal;'),
    await meshFor('p *= sin(1.0);'),
  ];
  expect(meshes).toEqual(['sphere', 'sphere', 'cube']);
});
