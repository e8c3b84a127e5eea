import { join } from 'node:path';
import { expect, scripted } from '../browser/playground';

// Runs a shader in the library that it was written for, so that Clipspace's picture can be held to the host's.
// A picture is `{ width, height, data }`, with RGBA bytes and the top row first, as `clipspace.capture` gives them.

const PACKAGES = join(import.meta.dirname, '../../node_modules');

/** No server has this address. Every request of a host's page is answered from `node_modules`, or refused. */
const ORIGIN = 'http://host.test';

async function openHost(browser) {
  const page = await browser.newPage({ deviceScaleFactor: 1 });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.route('**/*', (route) => {
    const { origin, pathname } = new URL(route.request().url());
    if (origin !== ORIGIN) return route.abort();
    if (pathname !== '/') return route.fulfill({ path: join(PACKAGES, pathname) });
    return route.fulfill({
      contentType: 'text/html',
      body: '<meta charset="utf-8"><link rel="icon" href="data:,"><body>',
    });
  });
  await page.addInitScript(() => {
    window.pictureOf = (canvas) => {
      const { width, height } = canvas;
      const context = new OffscreenCanvas(width, height).getContext('2d');
      context.drawImage(canvas, 0, 0);
      return { width, height, data: [...context.getImageData(0, 0, width, height).data] };
    };
  });
  await page.goto(`${ORIGIN}/`);
  return { page, errors };
}

/**
 * Gives a test `app`, and `host`: an empty page of its own. There, `/three/build/three.module.js` is that file of
 * `node_modules`, for `import()` or `host.addScriptTag({ url })`, and `pictureOf(canvas)` reads a canvas in the task
 * that drew it. An error in that page's console, such as a shader that the host cannot compile, fails the test.
 */
export const hosted = scripted.extend({
  host: async ({ browser }, use) => {
    const { page, errors } = await openHost(browser);
    await use(page);
    await page.close();
    expect(errors).toEqual([]);
  },
});

/** Clipspace's picture of the open project. `shot` has a width, a height and any time. */
export const capture = (app, shot) =>
  app.evaluate(async (at) => {
    const { width, height, data } = await window.clipspace.capture(at);
    return { width, height, data: [...data] };
  }, shot);

const colorAt = ({ data }, pixel) => data.slice(4 * pixel, 4 * pixel + 3);

/**
 * Expects two pictures to have the same red, green and blue, within `tolerance` of 255. `strays` is how many pixels
 * may differ by more, for the edges of shapes. The host's picture must have at least `colors` colours, so that two
 * blank pictures do not pass.
 */
export function expectSamePicture(ours, hosts, label, { tolerance = 2, strays = 0, colors = 2 } = {}) {
  expect([ours.width, ours.height], label).toEqual([hosts.width, hosts.height]);
  const pixels = Array.from({ length: hosts.width * hosts.height }, (_, pixel) => ({
    x: pixel % hosts.width,
    y: Math.floor(pixel / hosts.width),
    ours: colorAt(ours, pixel),
    hosts: colorAt(hosts, pixel),
  }));
  const hostColors = new Set(pixels.map((pixel) => String(pixel.hosts)));
  expect.soft(hostColors.size, `${label}: colours in the host’s picture`).toBeGreaterThanOrEqual(colors);
  const different = pixels.filter((pixel) =>
    pixel.ours.some((value, channel) => Math.abs(value - pixel.hosts[channel]) > tolerance),
  );
  const example = JSON.stringify(different[different.length >> 1]);
  expect
    .soft(different.length, `${label}: pixels that differ, such as ${example}`)
    .toBeLessThanOrEqual(strays);
}
