import { createServer } from 'node:http';
import { deflateSync } from 'node:zlib';
import { BROWSER_FLAGS, findBrowser } from '../../scripts/find-browser.js';
import { exportAs } from './files';
import { apart, expect, onScreen, open, solid, typeShader } from './playground';

// Android's Chromium allows this many contexts.
apart.use({
  launchOptions: { executablePath: findBrowser(), args: [...BROWSER_FLAGS, '--max-active-webgl-contexts=8'] },
});

/** Counts a frame's contexts, and those that the browser took from it. */
function countContexts() {
  const { getContext } = HTMLCanvasElement.prototype;
  const contexts = new Set();
  let evicted = 0;
  window.counts = () => ({
    made: contexts.size,
    held: [...contexts].filter((gl) => !gl.isContextLost()).length,
    evicted,
  });
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    const context = getContext.call(this, type, options);
    if (type !== 'webgl2' || contexts.has(context)) return context;
    contexts.add(context);
    this.addEventListener('webglcontextlost', () => (evicted += Number(this.isConnected)));
    return context;
  };
}

/** It covers what is in sight, for screenshots. */
const VIEW = '<div id="view" style="position: fixed; inset: 0; pointer-events: none"></div>';

/** `host` serves a page of frames from another site than the embeds'. */
const test = apart.extend({
  host: async ({ visitor }, use) => {
    const pages = {};
    const server = createServer(({ url }, response) =>
      response.setHeader('Content-Type', 'text/html').end(pages[url]),
    );
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    await use(async (sources, style, { files = {}, site = 'localhost', ...options } = {}) => {
      const frames = sources.map((source) => `<iframe src="${source}"></iframe>`).join('');
      Object.assign(pages, files, {
        '/': `<style>body { margin: 0 } iframe { border: 0; ${style} }</style>${frames}${VIEW}`,
      });
      const page = await visitor(null, options);
      await page.addInitScript(countContexts);
      await page.goto(`http://${site}:${server.address().port}/`, { timeout: 60_000 });
      const frame = (index) => page.locator('iframe').nth(index).contentFrame();
      for (const index of sources.keys())
        await expect(frame(index).getByRole('heading', { level: 1 })).toHaveText('Mine');
      const counts = () =>
        Promise.all(
          sources.map((_, i) =>
            frame(i)
              .locator('body')
              .evaluate(() => window.counts()),
          ),
        );
      return { page, frame, counts };
    });
    server.close();
  },
});

const ask = (page, index, method, ...args) =>
  page.evaluate(
    ([index, message]) =>
      new Promise((resolve) => {
        const read = (data) => data.error ?? (data.result?.data ? [...data.result.data] : data.result);
        addEventListener('message', ({ data }) => data.id === message.id && resolve(read(data)));
        frames[index].postMessage(message, '*');
      }),
    [index, { type: 'clipspace', id: `${index} ${method} ${performance.now()}`, method, args }],
  );

function embedOf(baseURL, show, main, rest = {}) {
  const project = { type: 'clipspace', version: 1, title: 'Mine', programs: { main }, ...rest };
  const data = deflateSync(JSON.stringify(project)).toString('base64url');
  return `${baseURL}embed.html?show=${show}#project=1.${data.length}.${data}${/[-_]$/.test(data) ? 0 : ''}`;
}

/** Its green tells which embed it is, and it never stops moving. */
const numbered = (index) => ({
  fragment: `uniform float time;\nvoid main() { gl_FragColor = vec4(1.0, ${8 * index}.0 / 255.0, fract(time) / 4.0, 1.0); }`,
});
const TINY = { canvas: { width: 16, height: 16 } };
const PIXEL = { width: 1, height: 1 };
const PLAYING = { reducedMotion: 'no-preference' };
const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);
const total = (counts, name) => counts.reduce((sum, own) => sum + own[name], 0);

async function numbersOnScreen(page) {
  const { region } = await onScreen(page, '#view');
  return range(0, 30).filter(
    (index) => region((r, g, b) => r > 250 && g === 8 * index && b < 70).count > 900,
  );
}

test('thirty embeds scroll by, down and up, and each in sight has its picture and keeps its context', async ({
  host,
  baseURL,
}) => {
  test.slow();
  const sources = range(0, 30).map((index) => embedOf(baseURL, 'picture', numbered(index), TINY));
  const viewport = { width: 300, height: 596 };
  const { page, counts } = await host(sources, 'display: block; height: 120px', { viewport, ...PLAYING });
  await expect.poll(() => numbersOnScreen(page)).toEqual(range(0, 5));
  expect((await counts()).map(({ made }) => made)).toEqual(range(0, 30).map((index) => Number(index < 5)));
  const captures = await Promise.all(range(15, 15).map((index) => ask(page, index, 'capture', PIXEL)));
  expect(captures).toEqual(range(15, 15).map((index) => [255, 8 * index, 0, 255]));
  for (const first of [5, 10, 15, 20, 25, 20, 15, 10, 5, 0]) {
    await page.evaluate((top) => scrollTo(0, top), 120 * first + 2);
    await expect
      .poll(async () => (await counts()).flatMap(({ held }, index) => (held ? index : [])))
      .toEqual(range(first, 5));
    await expect.poll(() => numbersOnScreen(page)).toEqual(range(first, 5));
  }
  expect(total(await counts(), 'evicted')).toBe(0);
});

for (const [kind, options] of [
  ['still', {}],
  ['moving', PLAYING],
])
  test(`more ${kind} embeds in sight than contexts all show a picture, and stop replacing`, async ({
    host,
    baseURL,
  }) => {
    const sources = range(0, 12).map((index) => embedOf(baseURL, 'picture', numbered(index), TINY));
    const { page, frame, counts } = await host(sources, 'width: 300px; height: 220px', {
      ...options,
      site: 'class.test',
    });
    const isStopped = (index) => frame(index).getByText('Click to run').isVisible();
    const stopped = async () =>
      (await Promise.all(range(0, 12).map(isStopped))).flatMap((is, i) => (is ? i : []));
    await expect.poll(() => numbersOnScreen(page), { timeout: 60_000 }).toEqual(range(0, 12));
    if (kind === 'still') {
      await Promise.all(
        range(0, 12).map((index) =>
          ask(page, index, 'open', {
            type: 'clipspace',
            version: 1,
            programs: { main: numbered(12 + index) },
            ...TINY,
          }),
        ),
      );
      await expect.poll(() => numbersOnScreen(page), { timeout: 60_000 }).toEqual(range(12, 12));
      return expect(await stopped()).toEqual([]);
    }
    // Only an embed that neither runs nor has stopped can ask for another context.
    await expect.poll(async () => (await stopped()).length, { timeout: 60_000 }).toBe(4);
    expect(total(await counts(), 'held')).toBe(8);
    const [chosen] = await stopped();
    await frame(chosen).getByRole('application').click();
    await expect.poll(async () => (await counts())[chosen].held).toBe(1);
    await expect.poll(async () => (await stopped()).length, { timeout: 60_000 }).toBe(4);
  });

const SPACED = 'display: block; width: 900px; height: 500px; margin-bottom: 2000px';

async function scrollAway({ page, counts }, isAway = true) {
  await page.evaluate((top) => scrollTo(0, top), isAway ? 1000 : 0);
  await expect.poll(async () => (await counts())[0].held).toBe(Number(!isAway));
}

const posterColor = (frame) =>
  frame.locator('.poster').evaluate((canvas) => [...canvas.getContext('2d').getImageData(8, 8, 1, 1).data]);

async function expectShown({ page, frame }, color) {
  await expect(frame(0).locator('.poster')).toHaveCount(0);
  const isColor = (...seen) => seen.every((channel, i) => Math.abs(channel - color[i]) < 2);
  await expect.poll(async () => (await onScreen(page, 'iframe')).region(isColor).count).toBeGreaterThan(9000);
}

test('an embed with an editor comes back with its time, sliders and edits', async ({ host, baseURL }) => {
  const variables = { k: { value: 1, min: 0, max: 1 } };
  const main = { fragment: solid('1, 0, 0'), uniforms: { level: 'k', now: 'time' } };
  const site = await host([embedOf(baseURL, 'editor', main, { variables })], SPACED);
  const { page, frame } = site;
  await frame(0).getByRole('slider', { name: 'k' }).fill('0.4');
  const edited = `uniform float level, now; ${solid('0, level, now')}`;
  await typeShader(Object.assign(frame(0), { keyboard: page.keyboard }), 'Fragment', edited, true);
  await ask(page, 0, 'seek', 0.2);
  await expectShown(site, [0, 102, 51]);
  await scrollAway(site);
  expect(await posterColor(frame(0))).toEqual([0, 102, 51, 255]);
  await ask(page, 0, 'setVariable', 'k', 0.8);
  expect(await ask(page, 0, 'capture', PIXEL)).toEqual([0, 204, 0, 255]);
  expect((await site.counts())[0].held).toBe(0);
  await scrollAway(site, false);
  await expectShown(site, [0, 204, 51]);
});

for (const format of ['8-bit', 'float'])
  test(`what feedback has drawn in a ${format} texture outlasts the context`, async ({ host, baseURL }) => {
    const read = 'uniform sampler2D sum; uniform float level;\nvoid main() { gl_FragColor = ';
    const programs = {
      sum: {
        fragment: `${read} max(texture2D(sum, vec2(0.5)), vec4(0, level, 0, 1)); }`,
        uniforms: { sum: { texture: 'Sum' }, level: 'k' },
      },
      main: { fragment: `${read} texture2D(sum, vec2(0.5)); }`, uniforms: { sum: { texture: 'Sum' } } },
    };
    const passes = [
      { name: 'Sum', quad: true, program: 'sum', target: { format } },
      { name: 'Screen', quad: true, program: 'main' },
    ];
    const variables = { k: { value: 0.8, min: 0, max: 1 } };
    const site = await host(
      [embedOf(baseURL, 'picture', {}, { programs, passes, variables, scene: [], ...TINY })],
      SPACED,
    );
    const { page, frame } = site;
    await expectShown(site, [0, 204, 0]);
    await ask(page, 0, 'seek', 0.02);
    await frame(0)
      .locator('body')
      .evaluate(async () => {
        for (let i = 0; i < 10; i++) await new Promise(requestAnimationFrame);
      });
    await scrollAway(site);
    // Replaying from frame 0 would now give a darker green.
    await ask(page, 0, 'setVariable', 'k', 0.2);
    await ask(page, 0, 'capture', PIXEL);
    await scrollAway(site, false);
    await expectShown(site, [0, 204, 0]);
  });

test('an exported page in a frame gives its context up too', async ({ host, visitor }) => {
  const app = await visitor();
  await open(app, { fragment: solid('0, 0, 1') }, { title: 'Mine' });
  const files = { '/page.html': await exportAs(app, 'Web page') };
  await app.close();
  const site = await host(['/page.html'], SPACED, { files });
  await expectShown(site, [0, 0, 255]);
  await scrollAway(site);
  expect(await posterColor(site.frame(0))).toEqual([0, 0, 255, 255]);
  await scrollAway(site, false);
  await expectShown(site, [0, 0, 255]);
});
