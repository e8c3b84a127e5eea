import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { openHeavyProject } from '../browser/files';
import {
  centre,
  evaluate,
  open,
  project,
  quarters,
  solid,
  TINT,
  trace,
  VERTEX,
  visit,
} from '../browser/playground';
import { expectPresetsToWork } from './presets';

// Playwright drives only its own Firefox, so this one is driven by Puppeteer.

let browser, page, errors, downloads;

async function newTab(address) {
  const tab = await browser.newPage();
  tab.on('pageerror', ({ message }) => errors.push(message));
  tab.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await tab.setViewport({ width: 1280, height: 720 });
  await visit(tab, address);
  return tab;
}

// eslint-disable-next-line no-empty-pattern
test.beforeEach(async ({}, { project: { use }, outputDir }) => {
  mkdirSync((downloads = join(outputDir, 'downloads')), { recursive: true });
  errors = [];
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? String(execFileSync('which', ['firefox-esr'])).trim(),
    headless: false,
    extraPrefsFirefox: {
      'webgl.force-enabled': true,
      // Answers the question about persistent storage with yes.
      'dom.storageManager.prompt.testing': true,
      'dom.storageManager.prompt.testing.allow': true,
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  });
  page = await newTab(`${use.baseURL}#preset=first-shader`);
});

test.afterEach(async () => {
  await browser.close();
  expect(errors).toEqual([]);
});

const press = (name, on = page) =>
  on.locator(`::-p-xpath(//button[normalize-space(.)="${name}" or @aria-label="${name}"])`).click();
const sees = (text, on = page) =>
  on.waitForFunction((wanted) => document.body.innerText.includes(wanted), {}, text);

async function typeFragment(text, on = page) {
  await on.locator('[aria-label="Fragment shader"] .view-lines').click();
  await on.keyboard.down('Control');
  await on.keyboard.press('a');
  await on.keyboard.up('Control');
  await on.keyboard.type(text);
}

test('typing, a mistake and its fix, orbiting, a reload and a link', async () => {
  await open(page, { vertex: VERTEX, fragment: TINT });
  await typeFragment(solid('0, 1, 0').replace(';', ''));
  await sees('A semicolon is missing');
  await page.locator('.problem .fix').click();
  await expect.poll(() => centre(page)).toEqual([0, 255, 0, 255]);
  const eye = await evaluate(page, 'eye');
  await page.mouse.move(500, 150);
  await page.mouse.down();
  await page.mouse.move(600, 150, { steps: 4 });
  await page.mouse.up();
  expect(await evaluate(page, 'eye')).not.toEqual(eye);
  const [whole, link] = [await project(page), await page.evaluate(() => window.clipspace.link())];
  await sees('Saved');
  await page.reload();
  await page.waitForFunction(() => window.clipspace);
  expect([await project(page), await project(await newTab(link))]).toEqual([whole, whole]);
});

test('every preset opens with no error, and lessons draw', async () => {
  test.setTimeout(400_000);
  await expectPresetsToWork(page);
});

test('a trace, a probe, a zip with a texture, the library and exports', async () => {
  await open(page, { vertex: VERTEX, fragment: TINT, uniforms: { tint: [0.25, 0.5, 1] } });
  const shot = { width: 9, height: 9 };
  const { clip, shader } = await trace(page, (await project(page)).scene[0].name, 0, shot);
  expect(shader).toEqual(clip.map((x) => expect.closeTo(x, 4)));
  expect(
    await page.evaluate(
      (at) => window.clipspace.probe({ program: 'main', line: 2, expression: 'tint.xy', x: 4, y: 4 }, at),
      shot,
    ),
  ).toEqual([0.25, 0.5]);
  await page.evaluate(
    (bytes) => window.clipspace.openFiles([new File([new Uint8Array(bytes)], 'a.zip')]),
    [...readFileSync('tests/fixtures/version-1.zip')],
  );
  expect(await quarters(page)).toBe('r g b rg');
  await press('Export');
  for (const [format, ending, sign] of [
    ['PNG', 'png', 'PNG'],
    ['WebM', 'webm', 'webm'],
    ['Zip', 'zip', 'PK'],
  ]) {
    await press(format);
    if (format === 'WebM') await page.locator('[name="length"]').fill('0.2');
    await press(`Export as ${format}`);
    await expect
      .poll(
        () =>
          readdirSync(downloads).includes(`Frozen.${ending}`) &&
          String(readFileSync(join(downloads, `Frozen.${ending}`)).subarray(0, 40)),
        { timeout: 40_000 },
      )
      .toContain(sign);
  }
  await press('Close');
  await press('My projects');
  await sees('Frozen');
});

test('the longest link that Share gives opens, and a larger project is offered as a file', async () => {
  await openHeavyProject(page, 1_040_000);
  await press('Share');
  const link = await page
    .locator('[aria-label="Link"]')
    .map(({ value }) => value)
    .wait();
  expect(link.length).toBeGreaterThan(1_030_000);
  expect((await project(await newTab(link))).title).toBe('Heavy');
  await page.bringToFront();
  await press('Close');
  await openHeavyProject(page, 1_060_000);
  await press('Share');
  await sees('Firefox cannot open');
});

test('a class is followed, forked and sent back', async () => {
  await open(page, { fragment: solid('1, 0, 0') });
  const student = await newTab((await page.evaluate(() => window.clipspace.goLive())).link);
  await page.bringToFront();
  await typeFragment(solid('0, 0, 1'));
  await student.bringToFront();
  await expect.poll(() => centre(student)).toEqual([0, 0, 255, 255]);
  await press('Fork', student);
  await press('Send', student);
  await sees('Received', student);
});
