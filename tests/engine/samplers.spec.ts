import { centre, expect, faults, imageFile, open, pixels, quarters, scripted } from '../browser/playground';
import { ES3 } from '../fixtures/textures';
import { data, expectBytes, FILLING, lookUp, pictureAsset, QUAD, toLinear } from '../fixtures/lookups';

/** A floor that runs into the distance and far outside 0..1, so that every setting shows. */
const FLOOR = `${ES3}uniform sampler2D t;
void main() { vec2 p = gl_FragCoord.xy / 32.0; color = texture(t, vec2(2.0 * p.x - 1.0, 1.0) * 0.3 / (1.05 - p.y) - 0.4); color.a = 1.0; }`;

/** Draws FLOOR on a context of its own, with WebGL's calls for each setting. */
async function onBareContext({ file, fragment, settings }) {
  const gl = new OffscreenCanvas(32, 32).getContext('webgl2', { antialias: false });
  const program = gl.createProgram();
  const vertex = `#version 300 es
    void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }`;
  for (const [type, text] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  const { srgb, premultiplyAlpha, anisotropy, ...parameters } = settings;
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(file), (c) => c.charCodeAt(0))]), {
    imageOrientation: 'flipY',
    premultiplyAlpha: premultiplyAlpha ? 'premultiply' : 'none',
  });
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.generateMipmap(gl.TEXTURE_2D);
  const constant = (name) => gl[name.replace(/-|(?=[A-Z])/g, '_').toUpperCase()];
  for (const [name, value] of Object.entries({ minFilter: 'linear-mipmap-linear', ...parameters }))
    gl.texParameterf(
      gl.TEXTURE_2D,
      constant(`texture-${name}`),
      typeof value === 'string' ? constant(value) : value,
    );
  if (anisotropy)
    gl.texParameterf(
      gl.TEXTURE_2D,
      gl.getExtension('EXT_texture_filter_anisotropic').TEXTURE_MAX_ANISOTROPY_EXT,
      anisotropy,
    );
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const bytes = new Uint8Array(4 * 32 * 32);
  for (let row = 0; row < 32; row++)
    gl.readPixels(0, 31 - row, 32, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes, 128 * row);
  gl.getExtension('WEBGL_lose_context').loseContext();
  return [...bytes];
}

const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

scripted('each sampler setting draws what the same calls draw on a bare context', async ({ app }) => {
  const picture = await pictureAsset(app, {
    colors: ['#f84', '#08f8', '#222', '#cfc'],
    width: 16,
    height: 16,
  });
  let plain;
  for (const settings of [
    {},
    ...['nearest', 'linear', 'nearest-mipmap-nearest', 'nearest-mipmap-linear', 'linear-mipmap-nearest'].map(
      (minFilter) => ({ minFilter }),
    ),
    { magFilter: 'nearest' },
    { wrapS: 'clamp-to-edge' },
    { wrapS: 'mirrored-repeat', wrapT: 'clamp-to-edge' },
    { anisotropy: 8 },
    { minLod: 2 },
    { maxLod: 0.5 },
    { srgb: true },
    { premultiplyAlpha: true },
    { srgb: true, premultiplyAlpha: true },
  ]) {
    await open(
      app,
      { vertex: FILLING, fragment: FLOOR, uniforms: { t: { texture: 'picture', ...settings } } },
      { ...QUAD, assets: { picture } },
    );
    const drawn = await pixels(app, 32);
    const bare = await app.evaluate(onBareContext, { file: picture.data, fragment: FLOOR, settings });
    expect(distance(drawn, bare), JSON.stringify(settings)).toBeLessThanOrEqual(2);
    if (plain) expect(distance(drawn, plain), `${JSON.stringify(settings)} shows`).toBeGreaterThan(4);
    plain ??= drawn;
  }
});

scripted(
  'sRGB is decoded before filtering and mipmapping, in every kind of 8-bit texture',
  async ({ app }) => {
    const picture = await pictureAsset(app, { colors: ['#404040', 'white'], width: 16, height: 16 });
    const assets = {
      picture,
      cube: { type: 'cube', faces: Array(6).fill('picture') },
      stack: { type: 'layers', images: ['picture'] },
    };
    const mean = (byte) => (toLinear(byte / 255) + 1) / 2;
    for (const [type, texture, read, expected] of [
      ['sampler2D', 'picture', 'textureLod(t, vec2(0.5), 0.0)', mean(64)],
      ['sampler2D', 'picture', 'textureLod(t, vec2(0.2), 9.0)', mean(64)],
      ['samplerCube', 'cube', 'textureLod(t, vec3(1, 0, 0), 9.0)', mean(64)],
      ['samplerCube', 'picture', 'textureLod(t, vec3(-1, 0, 0), 0.0)', toLinear(64 / 255)],
      ['sampler2DArray', 'stack', 'textureLod(t, vec3(0.2, 0.2, 0), 9.0)', mean(64)],
      ['sampler2D', 'checker', 'textureLod(t, vec2(0.2), 20.0)', mean(96)],
      ['samplerCube', 'checker', 'textureLod(t, vec3(1, 0, 0), 20.0)', mean(96)],
    ])
      expectBytes(
        await lookUp(app, type, { texture, srgb: true }, read, assets),
        [expected, expected, expected],
        `${texture} ${read}`,
      );
  },
);

scripted('a shadow sampler compares by its compareFunc', async ({ app }) => {
  const fragment = `${ES3}uniform highp sampler2DShadow t;
    void main() { color = vec4(texture(t, vec3(0.5, 0.5, 0.25)), texture(t, vec3(0.5, 0.5, 0.75)), 0, 1); }`;
  for (const [compareFunc, expected] of [
    [undefined, [1, 0]],
    ['greater', [0, 1]],
    ['notequal', [1, 1]],
  ]) {
    await open(
      app,
      {},
      {
        ...QUAD,
        programs: {
          main: { vertex: FILLING, fragment: 'void main() { gl_FragColor = vec4(1); }' },
          reader: {
            vertex: FILLING,
            fragment,
            uniforms: { t: { texture: 'Depths', depth: true, compareFunc } },
          },
        },
        passes: [
          { name: 'Depths', target: {} },
          { name: 'Screen', program: 'reader' },
        ],
      },
    );
    expectBytes(await centre(app), expected, compareFunc);
  }
});

scripted(
  'a data texture has 32-bit floats, its first row at v = 0, and is read by the nearest texel',
  async ({ app }) => {
    const rows = { d: data(1, 2, 1, [0.2, 0.6]) };
    for (const [type, settings, read, assets, expected] of [
      ['sampler2D', {}, 'texture(t, vec2(0.45))', rows, [0.2, 0, 0]],
      ['sampler2D', { flip: true }, 'texture(t, vec2(0.45))', rows, [0.6, 0, 0]],
      ['sampler2D', { filter: 'linear' }, 'texture(t, vec2(0.5))', rows, [0.4, 0, 0]],
      ['sampler2D', { magFilter: 'linear' }, 'texture(t, vec2(0.5))', rows, [0.4, 0, 0]],
      ['sampler2D', { mipmap: true }, 'textureLod(t, vec2(0.1), 1.0)', rows, [0.4, 0, 0]],
      ['sampler2D', { wrapT: 'repeat' }, 'texture(t, vec2(1.1))', rows, [0.2, 0, 0]],
      ['sampler2D', {}, 'texture(t, vec2(0)).gbar', { d: data(1, 1, 2, [0.1, 0.3]) }, [0.3, 0, 1]],
      [
        'sampler2D',
        {},
        'texelFetch(t, ivec2(1, 0), 0)',
        { d: data(2, 1, 3, [0, 0, 0, 0.1, 0.5, 0.9]) },
        [0.1, 0.5, 0.9],
      ],
      [
        'sampler2D',
        {},
        'equal(texture(t, vec2(0)).abgr, vec4(-1e20, 16777215, 0, 0))',
        { d: data(1, 1, 4, [0, 1, 16777215, -1e20]) },
        [1, 1, 0],
      ],
      [
        'isampler2D',
        { filter: 'linear' },
        'equal(texture(t, vec2(0)), ivec4(-2147483647, 7, 0, 1))',
        { d: data(1, 1, 2, [-2147483647, 7]) },
        [1, 1, 1],
      ],
      [
        'usampler2D',
        {},
        'equal(texelFetch(t, ivec2(0), 0), uvec4(4294967295u))',
        { d: data(1, 1, 1, [4294967295]) },
        [1, 0, 0],
      ],
      [
        'sampler3D',
        { filter: 'linear' },
        'texture(t, vec3(0.5))',
        { d: { ...data(1, 1, 1, [0.2, 0.6]), depth: 2 } },
        [0.4, 0, 0],
      ],
    ])
      expectBytes(
        await lookUp(app, type, { texture: 'd', ...settings }, read, assets),
        expected,
        `${JSON.stringify(settings)} ${read}`,
      );
  },
);

scripted('layers come from several images, or from the cells of one in reading order', async ({ app }) => {
  const assets = {
    sheet: await pictureAsset(app),
    small: await pictureAsset(app, { colors: ['cyan'], width: 4, height: 8 }),
    cut: { type: 'layers', images: ['sheet'], columns: 2, rows: 2 },
    both: { type: 'layers', images: ['sheet', 'small'] },
  };
  for (const [type, binding, read, expected] of [
    ['sampler2DArray', { texture: 'cut' }, 'texture(t, vec3(0.5, 0.5, 1))', [0, 1, 0]],
    ['sampler2DArray', { texture: 'cut' }, 'texture(t, vec3(0.5, 0.5, 2))', [0, 0, 1]],
    ['sampler2DArray', { texture: 'cut' }, 'vec4(textureSize(t, 0), 0) / 16.0', [1, 1, 0.25]],
    ['sampler2DArray', { texture: 'both' }, 'texture(t, vec3(0.25, 0.25, 0))', [0, 0, 1]],
    ['sampler2DArray', { texture: 'both', flip: false }, 'texture(t, vec3(0.25, 0.25, 0))', [1, 0, 0]],
    ['sampler2DArray', { texture: 'both' }, 'texture(t, vec3(0.5, 0.5, 1))', [0, 1, 1]],
    ['sampler3D', { texture: 'cut' }, 'texture(t, vec3(0.5, 0.5, 0.25))', [0.5, 0.5, 0]],
    ['sampler3D', { texture: 'cut' }, 'texture(t, vec3(0.5, 0.5, 1.125))', [1, 0, 0]],
    ['sampler3D', { texture: 'cut', wrapR: 'clamp-to-edge' }, 'texture(t, vec3(0.5, 0.5, 1.125))', [1, 1, 0]],
  ])
    expectBytes(
      await lookUp(app, type, binding, read, assets),
      expected,
      `${JSON.stringify(binding)} ${read}`,
    );
});

scripted('the HDR sky goes far above 1, and is the same as a panorama and as a cube map', async ({ app }) => {
  const sky = { texture: 'hdr-sky' };
  const sun = 'normalize(vec3(3, 2.2, 4))';
  const at = `vec2(atan(${sun}.x, -${sun}.z) / 6.2831853, asin(${sun}.y) / 3.1415927) + 0.5`;
  expectBytes(await lookUp(app, 'samplerCube', sky, `texture(t, ${sun}) / 100.0`), [0.6, 0.5, 0.36]);
  expectBytes(await lookUp(app, 'sampler2D', sky, `texture(t, ${at}) / 100.0`), [0.6, 0.5, 0.36]);
});

scripted(
  'text is drawn in the site’s fonts, and an atlas has each character in its cell',
  async ({ app }) => {
    const text = (more) => ({ words: { type: 'text', width: 64, height: 64, ...more } });
    const show = (assets, read, settings = {}) =>
      open(
        app,
        {
          vertex: FILLING,
          fragment: `${ES3}uniform sampler2D t; in vec2 uv; void main() { color = ${read}; }`,
          uniforms: { t: { texture: 'words', ...settings } },
        },
        { ...QUAD, assets },
      );
    // The mean of each cell, made large enough to tell ink from none.
    await show(text({ text: ' M M', columns: 2, color: [1, 0, 0] }), '40.0 * textureLod(t, uv, 5.0)', {
      premultiplyAlpha: true,
      filter: 'nearest',
    });
    expect(await quarters(app)).toBe('- r - r');
    await show(
      text({ text: 'WЖ\n', color: [0, 1, 0], background: [0, 0, 0] }),
      '40.0 * textureLod(t, uv, 5.0)',
      { filter: 'nearest' },
    );
    expect(await quarters(app)).toBe('g g - -');
    // Every character of JetBrains Mono is 0.6 em wide, so the second letter stands 24 texels after the first.
    await show(text({ text: 'II', font: 'mono', size: 40, background: [0, 0, 0] }), 'texture(t, uv)');
    const row = (await pixels(app, 64)).slice(4 * 64 * 32, 4 * 64 * 33).filter((_, i) => i % 4 === 0);
    expect(row.lastIndexOf(255) - row.lastIndexOf(255, 32)).toBe(24);
    const loaded = await app.evaluate(() =>
      [...document.fonts].filter(({ status }) => status === 'loaded').map(({ family }) => family),
    );
    expect(loaded.sort()).toEqual(['clipspace-mono', 'clipspace-sans', 'clipspace-sans']);
  },
);

scripted(
  'a texture that is too large or lacks its image is refused by name, and the rest is drawn',
  async ({ app }) => {
    const picture = { type: 'image', data: (await imageFile(app)).toString('base64') };
    for (const [type, d, message] of [
      ['sampler2D', data(4096, 4096, 4, []), /16,777,216 texels, which is over the limit of 4,194,304/],
      [
        'sampler3D',
        { type: 'layers', images: ['picture'], columns: 32, rows: 32 },
        /1024 layers, which is over the limit of 256/,
      ],
      [
        'sampler2DArray',
        { type: 'layers', images: ['picture', 'gone'] },
        /“gone”, which is no image of this project/,
      ],
    ]) {
      const fragment = `${ES3}uniform highp ${type} t; void main() { color = texture(t, vec${type === 'sampler2D' ? 2 : 3}(0.01)); }`;
      const opened = await open(
        app,
        { vertex: FILLING, fragment, uniforms: { t: { texture: 'd' } } },
        { ...QUAD, assets: { picture, d } },
      );
      expect(faults(opened)[0].message).toMatch(message);
      expect((await centre(app))[0]).toBeGreaterThan(90);
    }
    await expect(open(app, {}, { assets: { d: data(5000, 1, 1, []) } })).rejects.toThrow(
      /assets.d.width: .*limit of 4096/,
    );
  },
);
