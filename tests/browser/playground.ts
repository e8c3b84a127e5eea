import { test as base, expect } from '@playwright/test';
import { ENGINE_URL } from '../../playwright.config';

export { expect };

export const VERTEX =
  'uniform mat4 transform;\nattribute vec4 vertex;\nvoid main() { gl_Position = transform * vertex; }';
export const TINT = 'uniform vec3 tint;\nvoid main() { gl_FragColor = vec4(tint, 1.0); }';

export const MAIN = { vertex: VERTEX, fragment: TINT, uniforms: { tint: [1, 0, 0] } };
export const isRed = (r, g) => r > 127 && g < 100;

export async function visit(page, address = './') {
  await page.goto(address);
  await page.waitForFunction(() => window.clipspace);
}

export function open(page, main, rest = {}) {
  const project = { type: 'clipspace', version: 1, programs: { main }, background: [0, 0, 0, 1], ...rest };
  return page.evaluate((value) => window.clipspace.open(value), project);
}

/** A report's errors and warnings. */
export const faults = ({ problems }) => problems.filter(({ severity }) => severity !== 'hint');

const asBytes = (files) =>
  Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);

export const openFiles = (page, files) =>
  page.evaluate(
    (list) =>
      window.clipspace.openFiles(
        list.map(([name, data]) => new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name)),
      ),
    asBytes(files),
  );

export async function dropFiles(locator, files) {
  const dataTransfer = await locator.page().evaluateHandle((list) => {
    const transfer = new DataTransfer();
    for (const [name, data] of list)
      transfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, asBytes(files));
  await locator.dispatchEvent('drop', { dataTransfer });
}

export const report = (page) => page.evaluate(() => window.clipspace.report());

/** Each quarter's middle as the letters of its full channels: top left, top right, bottom left, bottom right. */
export async function quarters(page, time = 0) {
  const data = await page.evaluate(async (shot) => [...(await window.clipspace.capture(shot)).data], {
    width: 16,
    height: 16,
    time,
  });
  return [
    [4, 4],
    [12, 4],
    [4, 12],
    [12, 12],
  ]
    .map(
      ([x, y]) => [...'rgb'].filter((_, channel) => data[4 * (16 * y + x) + channel] > 150).join('') || '-',
    )
    .join(' ');
}

/** An image file with a colour for each quarter, in the order of `quarters`. */
export async function imageFile(
  page,
  { colors = ['red', 'lime', 'blue', 'yellow'], type = 'image/png', width = 32, height = 32 } = {},
) {
  const bytes = await page.evaluate(
    async ({ colors, type, width, height }) => {
      const canvas = new OffscreenCanvas(width, height);
      const context = canvas.getContext('2d');
      for (const i of [0, 1, 2, 3]) {
        context.fillStyle = colors[i % colors.length];
        context.fillRect(((i % 2) * width) / 2, ((i >> 1) * height) / 2, width / 2, height / 2);
      }
      return [...new Uint8Array(await (await canvas.convertToBlob({ type })).arrayBuffer())];
    },
    { colors, type, width, height },
  );
  return Buffer.from(bytes);
}

export const project = (page) => page.evaluate(() => window.clipspace.project());

export const pixels = (page, width = 64, height = width) =>
  page.evaluate(async (shot) => [...(await window.clipspace.capture(shot)).data], { width, height });

export const centre = async (page) => (await pixels(page, 9)).slice(160, 164);

export const evaluate = (page, text, node?) =>
  page.evaluate(([a, b]) => window.clipspace.evaluate(a, b), [text, node]);

export const trace = (page, node, vertex, shot) =>
  page.evaluate((args) => window.clipspace.trace(...args), [node, vertex, shot]);

export async function visitPreset(page, id) {
  await page.goto('about:blank');
  await visit(page, `./#preset=${id}`);
}

/** Without loading the page again. */
export async function switchToPreset(page, id) {
  await page.evaluate((preset) => (location.hash = `preset=${preset}`), id);
  await page.waitForFunction((preset) => window.clipspace.project().preset === preset, id);
}

export const reopen = (page, value) => page.evaluate((whole) => window.clipspace.open(whole), value);

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export async function choose(page, menu, item) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menu').getByText(item).first().click();
  await expect(page.getByRole('menu')).toBeHidden();
}

export async function dragBetween(page, [x0, y0], [x1, y1]) {
  await page.mouse.move(x0, y0);
  await page.mouse.down();
  await page.mouse.move(x1, y1, { steps: 6 });
  await page.mouse.up();
}

/** A point of an element's box, by fractions from its top left. */
export async function spotIn(locator, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + across * width, y + down * height];
}

export function expectClose(actual, expected, digits = 4) {
  expect(actual).toEqual(expected.map((x) => expect.closeTo(x, digits)));
}

/** The box around the pixels that pass a test, as left, top, right and bottom, and how many there are. */
export function regionOf(data, width, passes) {
  let [left, top, right, bottom, count] = [Infinity, Infinity, -Infinity, -Infinity, 0];
  for (let i = 0; i < data.length / 4; i++) {
    if (!passes(data[4 * i], data[4 * i + 1], data[4 * i + 2])) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    [left, top, right, bottom, count] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x + 1),
      Math.max(bottom, y + 1),
      count + 1,
    ];
  }
  return { box: [left, top, right, bottom], count };
}

/** What a canvas shows on the screen, guides included and marks left out. */
export async function onScreen(page, selector) {
  const png = await page
    .locator(selector)
    .screenshot({ style: '.marks, .caption, .depth-plot, .badges { visibility: hidden }' });
  const { width, height, bytes } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    // A box at a fraction of a pixel takes in a line of the panels around it.
    context.strokeRect(0.5, 0.5, image.width - 1, image.height - 1);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return {
      width: image.width,
      height: image.height,
      bytes: new TextDecoder('latin1').decode(data.map((x) => x >> 1)),
    };
  }, png.toString('base64'));
  const data = Uint8Array.from(bytes, (c) => 2 * c.charCodeAt(0));
  return { width, height, region: (passes) => regionOf(data, width, passes) };
}

/** Clicks a tab of the code or the inspector, where the layout has it. */
export async function showTab(page, name) {
  await page.locator('.code-column, [role="tablist"]').first().waitFor({ state: 'attached' });
  const tab = page.getByRole('tab', { name: new RegExp(`^${name}$`, 'i') });
  if (await tab.count()) await tab.click();
}

/** The values and labels that are shown after the line of code that a locator finds. */
export const textAfter = (line) =>
  line.evaluate((element) => {
    const { top } = element.getBoundingClientRect();
    // Monaco may have replaced the line's element since it was found.
    const ends = [...(element.closest('.monaco-editor')?.querySelectorAll('.line-end') ?? [])];
    return ends.find((end) => Math.abs(end.getBoundingClientRect().top - top) < 2)?.textContent ?? '';
  });

/** With `atOnce`, as an input method enters it, for tests to which each key is only time. */
export async function typeShader(page, stage, text, atOnce = false) {
  await showTab(page, stage);
  await page
    .getByRole('region', { name: `${stage} shader` })
    .locator('.monaco-editor')
    .click();
  await page.keyboard.press('Control+A');
  await page.keyboard[atOnce ? 'insertText' : 'type'](text);
}

export const setFragment = (page, text) => typeShader(page, 'Fragment', text, true);

/** A new browser refuses persistent storage, and the app's warning about that would lie over the picture in every test. */
const grantPersistence = (context) =>
  context.addInitScript(() => {
    if (window.StorageManager) StorageManager.prototype.persist = async () => true;
    else
      Object.defineProperty(Navigator.prototype, 'storage', {
        value: { persist: async () => true },
        configurable: true,
      });
  });

function watchConsole(page) {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on(
    'console',
    (message) =>
      (message.type() === 'error' || /GL_INVALID|INVALID_/.test(message.text())) &&
      errors.push(message.text()),
  );
  return errors;
}

/**
 * Each test gets the app newly loaded, with empty storage. They take turns in one tab, which loads it twice as fast.
 * It starts on a still scene, since drawing the opening one would take most of the machine, and fails on any error in the console.
 */
export const test = base.extend({
  tab: [
    async (
      { browser },
      use,
      {
        project: {
          use: { baseURL, viewport, actionTimeout },
        },
      },
    ) => {
      const context = await browser.newContext({
        baseURL,
        viewport,
        serviceWorkers: 'block',
        permissions: ['clipboard-read', 'clipboard-write', 'camera'],
      });
      context.setDefaultTimeout(actionTimeout);
      await grantPersistence(context);
      const page = await context.newPage();
      await use({ page, errors: watchConsole(page), devtools: await context.newCDPSession(page) });
      await context.close();
    },
    { scope: 'worker' },
  ],
  page: async ({ tab: { page, errors, devtools }, baseURL }, use) => {
    await devtools.send('Storage.clearDataForOrigin', {
      origin: new URL(baseURL).origin,
      storageTypes: 'local_storage,indexeddb',
    });
    await page.mouse.move(0, 0);
    await visit(page, './#preset=first-shader');
    await use(page);
    for (const other of page.context().pages()) {
      // What a page journals as it closes could otherwise arrive after storage has been emptied for the next test.
      await other.evaluate(() => {
        Storage.prototype.setItem = () => undefined;
        if (location.host) localStorage.clear();
      });
      if (other !== page) await other.close();
    }
    await page.goto('about:blank');
    expect(errors.splice(0)).toEqual([]);
  },
});

/** For tests that only call the script API, each on projects of its own. They share one page as `app`, which has no panels. */
export const scripted = test.extend({
  shared: [
    async ({ browser }, use) => {
      const page = await browser.newPage({ baseURL: ENGINE_URL });
      const errors = watchConsole(page);
      await visit(page);
      await use({ page, errors });
      await page.close();
    },
    { scope: 'worker' },
  ],
  app: async ({ shared: { page, errors } }, use) => {
    await use(page);
    // `switchToPreset` would not wait for a preset that is open already.
    if (await page.evaluate(() => window.clipspace.project().preset)) await open(page, MAIN);
    expect(errors.splice(0)).toEqual([]);
  },
});

/** For tests that need browsers of their own. `visitor` gives a page in a new one, which opens projects paused, and which fails the test on an uncaught error. */
export const apart = base.extend({
  visitor: async ({ browser, baseURL, viewport, actionTimeout }, use) => {
    const [contexts, errors] = [[], []];
    await use(async (address = './#preset=first-shader', options = {}) => {
      const context = await browser.newContext({
        baseURL,
        viewport,
        serviceWorkers: 'block',
        reducedMotion: 'reduce',
        ...options,
      });
      context.setDefaultTimeout(actionTimeout);
      await grantPersistence(context);
      context.on('weberror', (error) => errors.push(error.error().stack || error.error().message));
      contexts.push(context);
      const page = await context.newPage();
      if (address) await visit(page, address);
      return page;
    });
    for (const context of contexts) await context.close();
    expect(errors).toEqual([]);
  },
});

export async function command(page, label) {
  await page.keyboard.press('Alt+K');
  await page.getByPlaceholder('Type a command').fill(label);
  await page.getByRole('option', { name: label }).first().click();
}

export const solid = (color) => `void main() { gl_FragColor = vec4(${color}, 1.0); }`;

export async function reload(page) {
  await page.reload();
  await page.waitForFunction(() => window.clipspace);
}
