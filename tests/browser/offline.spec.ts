import { appendFileSync, cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sirv from 'sirv';
import { EXERCISES, LESSONS } from '../fixtures/course';
import { exportAs, saved } from './files';
import {
  apart,
  centre,
  expect,
  press,
  project,
  reload,
  solid,
  switchToPreset,
  setFragment,
  visit,
} from './playground';

apart(
  'after one visit it works offline, can be installed, and an update waits to be asked',
  async ({ visitor }) => {
    apart.slow();
    const folder = mkdtempSync(join(tmpdir(), 'clipspace-'));
    cpSync('dist', join(folder, 'course'), { recursive: true });
    const server = createServer(sirv(folder, { dev: true }));
    const listen = (port) => new Promise((listening) => server.listen(port, '127.0.0.1', listening));
    await listen(0);
    const { port } = server.address();
    const site = `http://127.0.0.1:${port}/course/`;
    const page = await visitor(`${site}#preset=first-shader`, { serviceWorkers: 'allow' });
    await page.waitForFunction(() => navigator.serviceWorker.controller, null, { timeout: 60_000 });
    const devtools = await page.context().newCDPSession(page);
    const { errors, data } = await devtools.send('Page.getAppManifest');
    const { display, icons } = JSON.parse(data);
    const widths = await page.evaluate(
      (all) =>
        Promise.all(
          all.map(async ({ src }) => (await createImageBitmap(await (await fetch(src)).blob())).width),
        ),
      icons,
    );
    expect([errors, display, widths]).toEqual([[], 'standalone', [192, 512]]);
    server.close();
    server.closeAllConnections();
    await devtools.send('Network.clearBrowserCache');
    await reload(page);
    const scripts = readdirSync('dist/assets').filter((name) => /\.(js|css|woff2)$/.test(name));
    expect(scripts.length).toBeGreaterThan(LESSONS.length + EXERCISES.length);
    await page.evaluate(
      (names) => Promise.all(names.map((name) => fetch(`assets/${name}`))).then(() => undefined),
      scripts,
    );
    for (const id of [LESSONS.at(-1), EXERCISES.at(-1), 'first-shader']) await switchToPreset(page, id);
    await setFragment(page, solid('0, 1, 0'));
    expect(String(await exportAs(page, 'Web page'))).toContain(solid('0, 1, 0'));
    await reload(page);
    expect(await centre(page)).toEqual([0, 255, 0, 255]);

    appendFileSync(join(folder, 'course/service-worker.js'), '\n// Newer');
    await listen(port);
    const other = await page.context().newPage();
    await visit(other, site);
    // Another copy of the site, in a folder below this one, has this cache.
    const neighbour = `workbox-precache-v2-${site}last-year/`;
    await page.evaluate((name) => caches.open(name), neighbour);
    await page.evaluate(async () => {
      window.isOld = true;
      await (await navigator.serviceWorker.getRegistration()).update();
    });
    await press(page, 'Update');
    await expect(page.getByText('other tabs are closed')).toBeVisible();
    await other.close();
    await setFragment(page, solid('0, 0, 1'));
    await saved(page);
    expect(await page.evaluate(() => window.isOld)).toBe(true);
    await press(page, 'Update');
    await page.waitForFunction(() => window.clipspace && !window.isOld);
    expect((await project(page)).programs.main.fragment).toBe(solid('0, 0, 1'));
    expect(await page.evaluate(() => caches.keys())).toContain(neighbour);
    server.close();
    rmSync(folder, { recursive: true });
  },
);
