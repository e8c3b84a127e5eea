import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { reopen, visit } from '../browser/playground';
import { baselinePage, CANVAS, report, reportRatio, watchedPage } from './measuring';

const ROUNDS = 15;

const fragment = (salt) => `precision highp float;
uniform vec2 u_resolution;
uniform float u_time;
void main() {
  vec2 at = gl_FragCoord.xy / u_resolution;
  gl_FragColor = vec4(at, 0.5 + 0.5 * sin(9.${salt} * length(at) + u_time), 1.0);
}`;

const withGlslCanvas = (source) =>
  `<canvas style="width: 512px; height: 512px" width="512" height="512"></canvas><script src="/glslCanvas.js"></script>
  <script>new GlslCanvas(document.querySelector('canvas'), { fragmentString: ${JSON.stringify(source)}, alpha: false, antialias: true });</script>`;

/** In a new browser profile, with nothing cached. */
async function firstPicture(browser, baseURL, url) {
  const page = await watchedPage(browser, baseURL);
  await page.waitForTimeout(500);
  await page.goto(url, { waitUntil: 'commit' });
  const loaded = await page.evaluate(async () => {
    const time = await window.watch.first;
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const before = performance.getEntriesByType('resource').filter(({ startTime }) => startTime < time);
    return { time, size: window.watch.size, paths: before.map(({ name }) => new URL(name).pathname) };
  });
  await page.close();
  return loaded;
}

test('navigation to the first picture', async ({ browser, baseURL }) => {
  const maker = await watchedPage(browser, baseURL);
  await visit(maker, './#preset=first-shader');
  const links = [];
  for (let round = 0; round < ROUNDS; round++) {
    await reopen(maker, {
      type: 'clipspace',
      version: 1,
      canvas: CANVAS,
      programs: { main: { fragment: fragment(2 * round) } },
    });
    links.push(await maker.evaluate(() => window.clipspace.link()));
  }
  await maker.close();
  const [own, theirs] = [[], []];
  for (const [round, link] of links.entries()) {
    theirs.push(
      await firstPicture(browser, baseURL, await baselinePage(withGlslCanvas(fragment(2 * round + 1)))),
    );
    own.push(await firstPicture(browser, baseURL, link));
  }
  expect(own[0].size).toEqual(theirs[0].size);
  reportRatio(
    'Navigation to first picture',
    ...[own, theirs].map((runs) => runs.map(({ time }) => time)),
    1.5,
    'glslCanvas',
  );
  const { paths } = await firstPicture(browser, baseURL, baseURL);
  // The page itself holds the style.
  const files = ['/index.html', ...paths.filter((path) => /\.(js|css)$/.test(path))];
  report(
    'Script and style before the first picture, gzipped',
    files.reduce((sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length, 0) / 1000,
    'kB',
    150,
    `${files.length} files`,
  );
});
