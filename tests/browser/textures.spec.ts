import { readFileSync } from 'node:fs';
import {
  command,
  choose,
  dropFiles,
  evaluate,
  expect,
  faults,
  imageFile,
  open,
  openFiles,
  pixels,
  press,
  project,
  quarters,
  report,
  test,
  visit,
} from './playground';
import { UPRIGHT, TURNED_OVER, reading } from '../fixtures/textures';

test('every format reads the same, a photo is turned as it says, and a large image is scaled', async ({
  page,
}) => {
  const jpeg = await imageFile(page, { type: 'image/jpeg' });
  // An Exif segment with one entry: orientation 6, which is a quarter turn clockwise.
  const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><image href="http://127.0.0.1:9/x.png"/><path fill="red" d="M0 0h1v1H0"/><path fill="lime" d="M1 0h1v1H1"/><path fill="blue" d="M0 1h1v1H0"/><path fill="yellow" d="M1 1h1v1H1"/></svg>';
  const files = [
    ['a.JPG', jpeg, UPRIGHT],
    ['misnamed.png', await imageFile(page, { type: 'image/webp' }), UPRIGHT],
    ['a.svg', svg, UPRIGHT],
    ['photo.jpeg', Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]), 'b r rg g'],
    ['wide.png', await imageFile(page, { width: 5000, height: 2500 }), UPRIGHT],
  ];
  for (const [name, content, expected] of files) {
    await openFiles(page, { [name]: content });
    expect(await quarters(page), name).toBe(expected);
  }
  expect(await evaluate(page, 'textureSize("picture")')).toEqual([4096, 2048]);
  await expect(page.getByRole('alert').first()).toContainText('scaled from 5000 × 2500');
  const before = await project(page);
  await expect(openFiles(page, { 'cut.png': (await imageFile(page)).subarray(0, 40) })).rejects.toThrow(
    /cut.png.*damaged/,
  );
  await expect(openFiles(page, { 'a.svg': '<svg><g></svg>' })).rejects.toThrow(/well-formed/);
  await expect(openFiles(page, { 'a.tga': 'v/1' })).rejects.toThrow(/Save it as PNG/);
  await expect(openFiles(page, { 'a.mp4': '#EXTM3U\n#EXTINF:1,\nhttp://127.0.0.1:9/a.ts' })).rejects.toThrow(
    /cannot play/,
  );
  expect(await project(page)).toEqual(before);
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
