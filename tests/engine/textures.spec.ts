import { readFileSync } from 'node:fs';
import {
  centre,
  expect,
  faults,
  imageFile,
  MAIN,
  open,
  openFiles,
  pixels,
  project,
  quarters,
  reopen,
  scripted,
} from '../browser/playground';
import { UPRIGHT, TURNED_OVER, ES3, reading } from '../fixtures/textures';

const looking = `${ES3}uniform samplerCube sky; uniform vec3 way;\nvoid main() { color = texture(sky, way); }`;
const P5_VERTEX = `attribute vec3 aPosition; attribute vec2 aTexCoord; varying vec2 vTexCoord;
void main() { vTexCoord = aTexCoord; gl_Position = vec4(aPosition.xy * 2.0 - 1.0, 0.0, 1.0); }`;
const p5 = (coordinates) => `precision mediump float; varying vec2 vTexCoord; uniform sampler2D tex0;
void main() { gl_FragColor = texture2D(tex0, ${coordinates}); }`;

async function rebind(page, uniforms) {
  const changed = await project(page);
  Object.assign(changed.programs.main.uniforms, uniforms);
  return reopen(page, changed);
}

scripted('an image lies the way that each host has it', async ({ app }) => {
  const png = await imageFile(app);
  const hosts = [
    ['no shader', {}, UPRIGHT],
    ['WebGL 2', { frag: reading('vUv') }, UPRIGHT],
    [
      'Shadertoy',
      { frag: 'void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p / iResolution.xy); }' },
      UPRIGHT,
    ],
    [
      'Book of Shaders',
      {
        frag: 'uniform sampler2D u_tex0; uniform vec2 u_resolution;\nvoid main() { gl_FragColor = texture2D(u_tex0, gl_FragCoord.xy / u_resolution); }',
      },
      UPRIGHT,
    ],
    ['p5, as it is', { vert: P5_VERTEX, frag: p5('vTexCoord') }, TURNED_OVER],
    [
      'p5, turned by its shader',
      { vert: P5_VERTEX, frag: p5('vec2(vTexCoord.x, 1.0 - vTexCoord.y)') },
      UPRIGHT,
    ],
    ['a p5 filter', { frag: p5('vTexCoord') }, UPRIGHT],
    [
      'a Processing filter',
      {
        frag: 'uniform sampler2D texture; varying vec4 vertTexCoord;\nvoid main() { gl_FragColor = texture2D(texture, vertTexCoord.st); }',
      },
      UPRIGHT,
    ],
    [
      'Vulkan',
      {
        vert: '#version 450\nlayout(location = 0) out vec2 uv;\nvec2 at[3] = vec2[](vec2(0), vec2(2, 0), vec2(0, 2));\nvoid main() { uv = at[gl_VertexIndex]; gl_Position = vec4(2 * uv - 1, 0.5, 1); }',
        frag: '#version 450\nlayout(binding = 1) uniform sampler2D tex; layout(location = 0) in vec2 uv; layout(location = 0) out vec4 c;\nvoid main() { c = texture(tex, uv); }',
      },
      UPRIGHT,
    ],
  ];
  for (const [host, shaders, expected] of hosts) {
    const files = Object.fromEntries(Object.entries(shaders).map(([ending, text]) => [`a.${ending}`, text]));
    await openFiles(app, { ...files, 'corners.png': png });
    expect(await quarters(app), host).toBe(expected);
  }
});

scripted('wrap, filter, mipmaps and flip each change what is read', async ({ app }) => {
  await openFiles(app, { 'a.frag': reading('vUv + vec2(1.0, 0.0)'), 'a.png': await imageFile(app) });
  for (const [settings, expected] of [
    [{}, UPRIGHT],
    [{ wrap: 'clamp' }, 'g g rg rg'],
    [{ wrap: 'mirror' }, 'g r rg b'],
    [{ flip: false }, TURNED_OVER],
  ]) {
    await rebind(app, { picture: { texture: 'a.png', ...settings } });
    expect(await quarters(app), JSON.stringify(settings)).toBe(expected);
  }
  await openFiles(app, {
    'a.frag': reading('vec2(0.375, 0.75), 20.0').replace('texture(', 'textureLod('),
    'a.png': await imageFile(app, { width: 2, height: 2 }),
  });
  for (const [settings, expected] of [
    [{}, [128, 128, 64]],
    [{ mipmap: false }, [191, 64, 0]],
    [{ mipmap: false, filter: 'nearest' }, [255, 0, 0]],
  ]) {
    await rebind(app, { picture: { texture: 'a.png', ...settings } });
    (await centre(app))
      .slice(0, 3)
      .forEach((channel, i) => expect(Math.abs(channel - expected[i])).toBeLessThan(3));
  }
});

scripted('six images or a panorama make a cube map', async ({ app }) => {
  const faces = { right: 'red', left: 'lime', top: 'blue', bottom: 'yellow', back: 'cyan' };
  const files = { 'a.frag': looking, 'sky_front.png': await imageFile(app) };
  for (const [face, color] of Object.entries(faces))
    files[`sky_${face}.png`] = await imageFile(app, { colors: [color] });
  const toward = async (way) => (await rebind(app, { way }), (await quarters(app)).split(' ')[0]);
  await openFiles(app, files);
  const seen = [];
  for (const way of [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 1, 0],
    [0, -1, 0],
    [0, 0, -1],
    [-0.5, 0.5, 1],
    [0.5, -0.5, 1],
  ])
    seen.push(await toward(way));
  expect(seen).toEqual(['r', 'g', 'b', 'rg', 'gb', 'r', 'rg']);
  await openFiles(app, { 'a.frag': looking, 'round.png': await imageFile(app, { width: 128, height: 64 }) });
  // Facing −z, the picture's left is on the left.
  expect([await toward([-1, 1, -2]), await toward([1, 1, -2]), await toward([-1, -1, -2])]).toEqual([
    'r',
    'g',
    'b',
  ]);
});

scripted('a video follows the shot’s time, and loops', async ({ app }) => {
  await openFiles(app, { 'clip.webm': readFileSync('tests/fixtures/red-then-green-over-blue.webm') });
  expect([await quarters(app, 1.4), await quarters(app, 0.3), await quarters(app, 3.4)]).toEqual([
    'g g b b',
    'r r b b',
    'g g b b',
  ]);
});

scripted('each built-in is its own picture, and a wrong name is explained', async ({ app }) => {
  const pictures = new Set();
  for (const texture of ['checker', 'uv-grid', 'noise', 'normal-map', 'sky']) {
    expect(
      faults(await open(app, { fragment: reading('vUv / 8.0 + 0.06'), uniforms: { picture: { texture } } })),
    ).toEqual([]);
    const data = await pixels(app, 16);
    expect(new Set(data).size, texture).toBeGreaterThan(1);
    pictures.add(String(data));
  }
  expect(pictures.size).toBe(5);
  const wrong = await open(app, { fragment: reading('vUv'), uniforms: { picture: { texture: 'uv-gird' } } });
  expect(wrong.problems[0]).toMatchObject({
    path: 'programs.main.uniforms.picture',
    message: expect.stringContaining('uv-grid'),
  });
  const lost = await open(app, MAIN, { assets: { gone: { type: 'image', content: 'ab' } } });
  expect(lost.problems).toMatchObject([{ code: 'missing-asset', path: 'assets.gone' }]);
});
