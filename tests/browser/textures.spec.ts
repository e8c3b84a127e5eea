import { readFileSync } from 'node:fs';
import {
  command,
  centre,
  choose,
  dropFiles,
  evaluate,
  expect,
  faults,
  imageFile,
  MAIN,
  open,
  openFiles,
  pixels,
  press,
  project,
  quarters,
  reopen,
  report,
  scripted,
  test,
  visit,
} from './playground';

const UPRIGHT = 'r g b rg';
const TURNED_OVER = 'b rg r g';
const ES3 = '#version 300 es\nprecision highp float;\nout vec4 color;\n';
const reading = (coordinates) =>
  `${ES3}uniform sampler2D picture; in vec2 vUv;\nvoid main() { color = texture(picture, ${coordinates}); }`;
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

scripted(
  'every format reads the same, a photo is turned as it says, and a large image is scaled',
  async ({ app }) => {
    const jpeg = await imageFile(app, { type: 'image/jpeg' });
    // An Exif segment with one entry: orientation 6, which is a quarter turn clockwise.
    const exif = Buffer.from(
      'ffe100224578696600004d4d002a00000008000101120003000000010006000000000000',
      'hex',
    );
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><image href="http://127.0.0.1:9/x.png"/><path fill="red" d="M0 0h1v1H0"/><path fill="lime" d="M1 0h1v1H1"/><path fill="blue" d="M0 1h1v1H0"/><path fill="yellow" d="M1 1h1v1H1"/></svg>';
    const files = [
      ['a.JPG', jpeg, UPRIGHT],
      ['misnamed.png', await imageFile(app, { type: 'image/webp' }), UPRIGHT],
      ['a.svg', svg, UPRIGHT],
      ['photo.jpeg', Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]), 'b r rg g'],
      ['wide.png', await imageFile(app, { width: 5000, height: 2500 }), UPRIGHT],
    ];
    for (const [name, content, expected] of files) {
      await openFiles(app, { [name]: content });
      expect(await quarters(app), name).toBe(expected);
    }
    expect(await evaluate(app, 'textureSize("picture")')).toEqual([4096, 2048]);
    await expect(app.getByRole('alert').first()).toContainText('scaled from 5000 × 2500');
    const before = await project(app);
    await expect(openFiles(app, { 'cut.png': (await imageFile(app)).subarray(0, 40) })).rejects.toThrow(
      /cut.png.*damaged/,
    );
    await expect(openFiles(app, { 'a.svg': '<svg><g></svg>' })).rejects.toThrow(/well-formed/);
    await expect(openFiles(app, { 'a.exr': 'v/1' })).rejects.toThrow(/Save it as PNG/);
    await expect(openFiles(app, { 'a.mp4': '#EXTM3U\n#EXTINF:1,\nhttp://127.0.0.1:9/a.ts' })).rejects.toThrow(
      /cannot play/,
    );
    expect(await project(app)).toEqual(before);
  },
);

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

test('an image dropped on a sampler is kept once, and travels in storage, links and files', async ({
  page,
  browser,
}) => {
  const png = await imageFile(page);
  await open(page, {
    fragment: reading('vUv')
      .replace('picture;', 'first, picture;')
      .replace('color = ', 'color = 0.0 * texture(first, vUv) + '),
  });
  const row = page.getByRole('region', { name: 'picture' });
  await dropFiles(row, { 'a.png': png });
  await expect.poll(() => quarters(page)).toBe(UPRIGHT);
  const thumbnailCorner = () =>
    row
      .getByRole('img', { name: /reads/ })
      .evaluate((canvas) => [...canvas.getContext('2d').getImageData(20, 20, 1, 1).data]);
  await expect.poll(thumbnailCorner).toEqual([255, 0, 0, 255]);
  const chooser = page.waitForEvent('filechooser');
  await choose(page, 'Texture of first', 'From a file');
  await (await chooser).setFiles({ name: 'again.png', mimeType: 'image/png', buffer: png });
  await expect
    .poll(async () => (await project(page)).programs.main.uniforms.first)
    .toEqual({ texture: 'a.png' });
  await row.getByLabel('Flip y').click();
  const saved = await project(page);
  expect(saved.assets).toEqual({ 'a.png': expect.objectContaining({ data: png.toString('base64') }) });
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.reload();
  await page.waitForFunction(() => window.clipspace);
  expect(await quarters(page)).toBe(TURNED_OVER);

  const download = page.waitForEvent('download');
  await command(page, 'Save as a file');
  const file = readFileSync(await (await download).path());
  const link = await page.evaluate(() => window.clipspace.link());
  // On plain http the browser lends no hash function.
  const visitor = await browser.newPage({ viewport: { width: 360, height: 640 } });
  await visit(visitor, link.replace('127.0.0.1', 'class.test'));
  expect([await quarters(visitor), await project(visitor)]).toEqual([TURNED_OVER, saved]);
  await openFiles(visitor, { 'mine.json': file });
  expect(await project(visitor)).toEqual(saved);
  const folder = { ...saved, assets: { 'a.png': { type: 'image', data: { file: 'images/a.png' } } } };
  await openFiles(visitor, { 'project.json': JSON.stringify(folder), 'a.png': png });
  expect(await project(visitor)).toEqual(saved);
  await visitor.close();

  await page.getByRole('tab', { name: 'Scene' }).click();
  await press(page, 'Remove a.png');
  expect((await project(page)).assets).toEqual({});
  await press(page, 'Undo');
  expect([await quarters(page), await project(page)]).toEqual([TURNED_OVER, saved]);
});

test('the webcam starts only on a click, and stops when another project opens', async ({ page }) => {
  await page.evaluate(() => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    window.streams = [];
    navigator.mediaDevices.getUserMedia = async (wanted) =>
      window.streams[window.streams.push(await ask(wanted)) - 1];
  });
  const running = () => page.evaluate(() => window.streams.map(({ active }) => active));
  const watching = { fragment: reading('vUv'), uniforms: { picture: { texture: 'webcam' } } };
  await open(page, watching);
  const waiting = await pixels(page, 8);
  expect(await running()).toEqual([]);
  await press(page, 'Turn it on');
  await expect.poll(() => pixels(page, 8)).not.toEqual(waiting);
  expect(await running()).toEqual([true]);
  await open(page, watching);
  expect([await running(), await pixels(page, 8)]).toEqual([[false], waiting]);
});

test('frozen samples of both versions of the database, and of a link with assets, open whole', async ({
  page,
}) => {
  const frozen = JSON.parse(readFileSync('tests/fixtures/version-1-assets.json', 'utf8'));
  const plain = JSON.parse(readFileSync('tests/fixtures/version-1.json', 'utf8')).project;
  const databases = [
    {
      version: 1,
      summaries: [{ id: 'old', title: plain.title, savedAt: 1, writer: 'w' }],
      projects: { old: plain },
      expected: plain,
    },
    { ...frozen.database, expected: frozen.project },
  ];
  await page.route('**/empty', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel=icon href=data:,>' }),
  );
  for (const { expected, ...stored } of databases) {
    await page.goto('./empty');
    await page.evaluate(async ({ version, summaries, projects, contents }) => {
      localStorage.clear();
      indexedDB.deleteDatabase('clipspace');
      const request = indexedDB.open('clipspace', version);
      request.onupgradeneeded = () => {
        request.result.createObjectStore('summaries', { keyPath: 'id' }).put(summaries[0]);
        request.result.createObjectStore('projects').put(...Object.entries(projects)[0].reverse());
        const store = contents && request.result.createObjectStore('contents');
        for (const [hash, data] of Object.entries(contents ?? {}))
          store.put(new Blob([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))]), hash);
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    }, stored);
    await visit(page);
    expect(faults(await report(page))).toEqual([]);
    expect(await project(page)).toEqual(expected);
  }
  await page.unrouteAll();
  await page.goto('about:blank');
  await visit(page, `./#${frozen.fragment}`);
  expect([await quarters(page), await project(page)]).toEqual([UPRIGHT, frozen.project]);
});
