import { test as base, expect } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { openHeavyProject } from '../browser/files';
import {
  centre,
  open,
  openFiles,
  project,
  quarters,
  reload,
  solid,
  TINT,
  VERTEX,
  visit,
} from '../browser/playground';
import { expectPresetsToWork } from './presets';
import { KEYS, launchWebKit } from './webdriver';

/** `launch` starts a WebKit of its own at an address. Each leaves a last screenshot in the test's results. */
const test = base.extend({
  launch: async ({ baseURL }, use, info) => {
    const pages = [];
    await use(async (address = `${baseURL}#preset=first-shader`) => {
      const page = await launchWebKit();
      pages.push(page);
      await visit(page, address);
      return page;
    });
    await Promise.all(
      pages.map((page, index) =>
        page
          .screenshot()
          .then((png) => writeFileSync(info.outputPath(`webkit-${index + 1}.png`), png))
          .finally(() => page.close()),
      ),
    );
    expect(pages.flatMap(({ errors }) => errors)).toEqual([]);
  },
  page: async ({ launch }, use) => use(await launch()),
});

test.describe.configure({ timeout: 240_000 });

async function typeFragment(page, text) {
  await page.click('//*[@aria-label="Fragment shader"]//*[contains(@class, "monaco-editor")]');
  await page.chord(KEYS.control, 'a');
  await page.type(text);
}

test('typing, a mistake and its fix, orbiting, a reload and a link', async ({ page, launch }) => {
  await open(page, { vertex: VERTEX, fragment: TINT });
  await typeFragment(page, solid('0, 1, 0').replace(';', ''));
  await page.sees('A semicolon is missing');
  await page.click('//button[contains(@class, "fix")]');
  await expect.poll(() => centre(page)).toEqual([0, 255, 0, 255]);
  const eye = () => page.evaluate(() => window.clipspace.evaluate('eye'));
  const before = await eye();
  await page.drag([560, 150], [660, 150]);
  await expect.poll(eye).not.toEqual(before);
  const whole = await project(page);
  await page.press('Share');
  await page.sees('It holds the whole project');
  const link = await page.evaluate(() => document.querySelector('[aria-label="Link"]').value);
  await page.sees('Saved');
  await reload(page);
  expect([await project(page), await project(await launch(link))]).toEqual([whole, whole]);
});

test('every preset opens with no error, and lessons draw', async ({ page }) => {
  test.setTimeout(600_000);
  await expectPresetsToWork(page);
});

test('a picked zip is saved with its asset in a private window, and has a thumbnail', async ({ page }) => {
  await page.press('My projects');
  // The system's file dialog cannot be driven, so it stays shut, and the driver fills the input.
  await page.evaluate(() =>
    addEventListener('click', (event) => event.target.type === 'file' && event.preventDefault()),
  );
  await page.press('Open files…');
  await page.send(`element/${await page.find('//input[@type="file"]')}/value`, {
    text: resolve('tests/fixtures/version-1.zip'),
  });
  await page.sees('Saved');
  await page.sees('may delete your saved projects');
  const whole = await project(page);
  await reload(page);
  expect(await quarters(page)).toBe('r g b rg');
  expect(await project(page)).toEqual(whole);
  await page.press('My projects');
  await page.find('//*[@aria-label="Projects"]//canvas[@width="220"]');
});

test('the longest link that Share gives opens', async ({ page, launch }) => {
  await openHeavyProject(page, 1_020_000);
  const other = await launch(await page.evaluate(() => window.clipspace.link()));
  expect((await project(other)).title).toBe('Heavy');
});

test('a video texture follows the time, also after a reload', async ({ page }) => {
  await openFiles(page, { 'clip.webm': readFileSync('tests/fixtures/red-then-green-over-blue.webm') });
  const frames = async () => [
    await quarters(page, 1.4),
    await quarters(page, 0.3),
    await quarters(page, 3.4),
  ];
  expect(await frames()).toEqual(['g g b b', 'r r b b', 'g g b b']);
  await page.sees('Saved');
  await reload(page);
  expect(await frames()).toEqual(['g g b b', 'r r b b', 'g g b b']);
});

test('a problem report is copied with no navigator.clipboard', async ({ page }) => {
  await page.evaluate(() => delete Navigator.prototype.clipboard);
  await page.press('Help');
  await page.press('Report a problem');
  await page.sees('its last line');
  await page.press('Copy the report');
  await page.sees('is on the clipboard');
  await page.evaluate(() =>
    addEventListener('paste', (event) => {
      window.pasted = event.clipboardData.getData('text/plain');
      event.preventDefault();
    }),
  );
  await page.press('Close');
  await page.click('//input[@aria-label="Title"]');
  await page.chord(KEYS.control, 'v');
  await expect
    .poll(() => page.evaluate(() => window.pasted))
    .toMatch(/AppleWebKit[^]*MAX_TEXTURE_SIZE[^]*#preset=first-shader$/);
});

test('a class is followed, forked and sent back', async ({ page, launch }) => {
  await open(page, { fragment: solid('1, 0, 0') });
  const student = await launch((await page.evaluate(() => window.clipspace.goLive())).link);
  await expect.poll(() => centre(student)).toEqual([255, 0, 0, 255]);
  await typeFragment(page, solid('0, 0, 1'));
  await expect.poll(() => centre(student)).toEqual([0, 0, 255, 255]);
  await student.press('Fork');
  await student.press('Send');
  await student.sees('Received');
});
