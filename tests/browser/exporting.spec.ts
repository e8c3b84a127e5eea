import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { exportAs } from './files';
import {
  apart,
  expect,
  imageFile,
  onScreen,
  open,
  openFiles,
  pixels,
  press,
  project,
  solid,
  test,
  VERTEX,
} from './playground';

/** Red counts tenths of a second by 40. */
const CLOCK = {
  fragment: 'uniform float time;\nvoid main() { gl_FragColor = vec4(time * 400.0 / 255.0, 0.0, 0.0, 1.0); }',
};

const decodedImages = (page, file, type, spots) =>
  page.evaluate(
    async ([base64, type, spots]) => {
      const decoder = new ImageDecoder({ type, data: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)) });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const frames = [];
      for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        const context = new OffscreenCanvas(image.displayWidth, image.displayHeight).getContext('2d');
        context.drawImage(image, 0, 0);
        const colors = spots.map(([x, y, side = 1]) => [...context.getImageData(x, y, side, side).data]);
        frames.push({ size: [image.displayWidth, image.displayHeight], duration: image.duration, colors });
        image.close();
      }
      return frames;
    },
    [file.toString('base64'), type, spots],
  );

test('a PNG has the pixels of a capture, and a name that is only a name', async ({ page }) => {
  await open(page, { vertex: VERTEX }, { title: '../a/b:<c>' });
  const file = await exportAs(page, 'PNG', { Width: 64, Height: 64, Time: 0 });
  expect(file.name).toBe('a b c.png');
  expect((await decodedImages(page, file, 'image/png', [[0, 0, 64]]))[0].colors[0]).toEqual(
    await pixels(page),
  );
});

test('a PNG wider than the graphics card draws has every pixel in its place', async ({ page }) => {
  const vertex =
    'attribute vec4 position;\nvarying vec2 at;\nvoid main() { at = position.xy; gl_Position = position; }';
  const fragment =
    'varying vec2 at;\nvoid main() { gl_FragColor = vec4(mod(floor(gl_FragCoord.xy), 251.0) / 255.0, at.x > 0.5 && at.y > 0.8, 1.0); }';
  await open(page, { vertex, fragment }, { scene: [{ name: 'Quad', mesh: 'quad' }] });
  const spots = [
    [0, 0],
    [2047, 511],
    [2048, 512],
    [6749, 59],
    [6750, 59],
    [6750, 60],
    [8999, 599],
  ];
  const [{ size, colors }] = await decodedImages(
    page,
    await exportAs(page, 'PNG', { Width: 9000, Height: 600 }),
    'image/png',
    spots,
  );
  expect(size).toEqual([9000, 600]);
  expect(colors).toEqual(
    spots.map(([x, y]) => [x % 251, (599 - y) % 251, x >= 6750 && y < 60 ? 255 : 0, 255]),
  );
});

test('a GIF has its frames at exact times, with feedback run through every frame between', async ({
  page,
}) => {
  const fragment =
    'uniform float time;\nuniform sampler2D before;\nvoid main() { gl_FragColor = vec4(time * 400.0 / 255.0, texture2D(before, vec2(0.5)).g + 4.0 / 255.0, 0.0, 1.0); }';
  await open(
    page,
    { fragment, uniforms: { before: { texture: 'previous-frame' } } },
    { scene: [{ name: 'Quad', mesh: 'quad' }] },
  );
  const file = await exportAs(page, 'GIF', {
    Width: 30,
    Height: 20,
    From: 0.1,
    Length: 0.4,
    'Frames a second': 10,
  });
  expect(await decodedImages(page, file, 'image/gif', [[15, 10]])).toEqual(
    [1, 2, 3, 4].map((tenths) => ({
      size: [30, 20],
      duration: 100_000,
      colors: [[40 * tenths, 4 * (6 * tenths + 1), 0, 255]],
    })),
  );
});

for (const format of ['MP4', 'WebM'])
  test(`${format} has its frames at exact times`, async ({ page }) => {
    await open(page, CLOCK);
    const file = await exportAs(page, format, { Width: 64, Height: 48, Length: 0.6, 'Frames a second': 25 });
    const { duration, size, reds } = await page.evaluate(async (base64) => {
      const video = document.createElement('video');
      const once = (type) => new Promise((resolve) => video.addEventListener(type, resolve, { once: true }));
      video.src = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      await once('loadeddata');
      const context = new OffscreenCanvas(64, 48).getContext('2d');
      const reds = [];
      for (let frame = 0; frame < 15; frame++) {
        const shown = frame && new Promise((resolve) => video.requestVideoFrameCallback(resolve));
        video.currentTime = (frame + 0.5) / 25;
        await Promise.all([once('seeked'), shown]);
        context.drawImage(video, 0, 0);
        reds.push(context.getImageData(32, 24, 1, 1).data[0]);
      }
      return { duration: video.duration, size: [video.videoWidth, video.videoHeight], reds };
    }, file.toString('base64'));
    expect([duration, size]).toEqual([expect.closeTo(0.6), [64, 48]]);
    // A frame is 16 redder than the one before.
    expect(reds).toEqual(reds.map((_, frame) => expect.closeTo(16 * frame, -1)));
  });

test('a video takes the next codec where the first cannot keep up with its frame rate', async ({ page }) => {
  await open(page, CLOCK);
  await page.evaluate(() => {
    const isSupported = VideoEncoder.isConfigSupported.bind(VideoEncoder);
    VideoEncoder.isConfigSupported = async (config) =>
      config.codec.startsWith('vp09') && config.framerate > 30 ? { supported: false } : isSupported(config);
  });
  const file = await exportAs(page, 'WebM', { Width: 64, Height: 48, Length: 0.1, 'Frames a second': 60 });
  expect(file.includes('V_VP8')).toBe(true);
});

test('an export shows its progress, can be cancelled, and names a size that it cannot make', async ({
  page,
}) => {
  await open(page, CLOCK);
  await press(page, 'Export');
  await press(page, 'WebM');
  await page.getByLabel('Width').fill('63');
  await press(page, 'Export as WebM');
  await expect(page.getByText('must be even')).toBeVisible();
  await page.getByLabel('Width').fill('64');
  await page.getByLabel('Length').fill('600');
  await press(page, 'Export as WebM');
  await expect(page.getByText(/frame \d\d+ of 18000/)).toBeVisible();
  await press(page, 'Cancel');
  await expect(page.getByText('cancelled')).toBeVisible();
  expect((await pixels(page, 1))[3]).toBe(255);
});

apart(
  'a project with a model and a picture comes back whole from a zip, and plays offline as a page',
  async ({ visitor }) => {
    const page = await visitor();
    await openFiles(page, {
      'a.vert': 'attribute vec4 position;\nvoid main() { gl_Position = vec4(position.xy, 0.0, 1.0); }',
      'a.frag':
        'uniform sampler2D photo;\nuniform float glow; // 0..1\nvoid main() { gl_FragColor = glow * texture2D(photo, vec2(0.5)); } // </script><!--',
      'sheet.obj': 'v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4',
      'green.png': await imageFile(page, { colors: ['lime'] }),
    });
    const title = '</title><script>document.title = 1</script>';
    await page.getByLabel('Title').fill(title);
    const whole = await project(page);
    const files = {
      'a.zip': await exportAs(page, 'Zip'),
      'a.json': await exportAs(page, 'JSON'),
      'a.html': await exportAs(page, 'Web page'),
    };
    for (const [name, file] of Object.entries(files)) {
      await open(page, { fragment: solid('0, 0, 0') });
      await openFiles(page, { [name]: file });
      expect(await project(page)).toEqual(whole);
    }
    const player = await visitor('', { offline: true });
    const path = apart.info().outputPath('a.html');
    writeFileSync(path, files['a.html']);
    expect(String(files['a.html'])).toMatch(/^twgl\.js \d[^]*Permission is hereby granted/m);
    await player.goto(pathToFileURL(path).href);
    await expect(player).toHaveTitle(title);
    const share = async (passes) => {
      const { width, height, region } = await onScreen(player, 'canvas');
      return region(passes).count / (width * height);
    };
    await expect.poll(() => share((r, g) => r < 9 && g > 250)).toBeGreaterThan(0.95);
    await player.getByRole('slider', { name: 'glow' }).fill('0.5');
    await expect.poll(() => share((r, g) => Math.abs(g - 128) < 4)).toBeGreaterThan(0.95);
  },
);
