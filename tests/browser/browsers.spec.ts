import { readFileSync } from 'node:fs';
import { MISSING_PARTS } from '../../scripts/oldest-browsers.js';
import { EXERCISES } from '../fixtures/course';
import { downloaded, exportAs, openHeavyProject, saved } from './files';
import {
  apart,
  centre,
  choose,
  command,
  dropFiles,
  expect,
  openFiles,
  press,
  project,
  quarters,
  reload,
  solid,
  switchToPreset,
  typeShader,
  visit,
} from './playground';

// Chromium imitates other browsers here, with an API hidden or limited.

const START = './#preset=first-shader';
const fixture = (name) => ({ [name]: readFileSync(`tests/fixtures/${name}`) });

/** `imitating` gives the app in a browser of its own, where a script has run first. */
const test = apart.extend({
  imitating: ({ visitor }, use) =>
    use(async (script, argument, address = START) => {
      const page = await visitor('');
      await page.context().addInitScript(script, argument);
      if (address) await visit(page, address);
      return page;
    }),
});

const WARNING = 'may delete your saved projects';

function answerPersist(answer) {
  window.asked = 0;
  if (answer === 'missing') delete Navigator.prototype.storage;
  else navigator.storage.persist = async () => (window.asked++, answer);
}

for (const answer of [false, 'missing'])
  test(`where persist() is ${answer}, the first saved work brings one warning, with a backup`, async ({
    imitating,
  }) => {
    const page = await imitating(answerPersist, answer);
    await expect(page.getByText(WARNING)).toBeHidden();
    await page.getByLabel('Title').fill('Mine');
    await expect(page.getByRole('alert').filter({ hasText: WARNING })).toContainText('install');
    await command(page, 'Add a checkpoint');
    await expect(page.getByText('added to the history')).toBeVisible();
    expect((await downloaded(page, () => press(page, 'Back up now'))).name).toMatch(/^Clipspace backup/);
    await expect(page.getByText(WARNING)).toBeHidden();
    await reload(page);
    await page.getByLabel('Title').fill('Mine, again');
    await saved(page);
    await expect(page.getByText(WARNING)).toBeHidden();
    await press(page, 'My projects');
    await expect(page.getByRole('dialog')).toContainText('Add to Home Screen');
  });

test('persist() is first asked when work is saved, and nothing is said if it is granted', async ({
  imitating,
}) => {
  const page = await imitating(answerPersist, true);
  expect(await page.evaluate(() => window.asked)).toBe(0);
  await dropFiles(page.locator('body'), fixture('backup-1.zip'));
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(1);
  await press(page, 'Dismiss');
  await press(page, 'My projects');
  await expect(page.getByRole('button', { name: 'Open Frozen' })).toBeVisible();
  await expect(page.getByText(WARNING)).toBeHidden();
});

/** As in WebKit's private windows. */
function refuseBlobs() {
  const hasBlob = (value) =>
    value instanceof Blob ||
    (value instanceof Object && !ArrayBuffer.isView(value) && Object.values(value).some(hasBlob));
  for (const method of ['put', 'add']) {
    const own = IDBObjectStore.prototype[method];
    IDBObjectStore.prototype[method] = function (value, ...key) {
      if (hasBlob(value)) throw new DOMException('BlobURLs are not yet supported.', 'DataCloneError');
      return own.call(this, value, ...key);
    };
  }
}

for (const name of ['version-1.zip', 'backup-1.zip'])
  test(`where IndexedDB takes no Blob, ${name} is kept with its asset, a checkpoint and a thumbnail`, async ({
    imitating,
  }) => {
    const page = await imitating(refuseBlobs);
    await dropFiles(page.locator('body'), fixture(name));
    await expect(page.getByText(/^Saved$|1 restored/)).toBeVisible();
    await reload(page);
    await press(page, 'My projects');
    await expect(page.locator('.tile canvas[width="220"]')).toHaveCount(1);
    await press(page, 'Open Frozen');
    await expect.poll(() => quarters(page)).toBe('r g b rg');
    await command(page, 'Add a checkpoint');
    await expect(page.getByText('added to the history')).toBeVisible();
  });

test('a video is given its type, and is told to load', async ({ imitating }) => {
  // As on an iPad: `preload` fetches nothing, and a Blob with no type does not play.
  const page = await imitating(() => {
    const [types, wanted] = [new Map(), new WeakMap()];
    const { createObjectURL } = URL;
    URL.createObjectURL = (blob) => {
      const url = createObjectURL(blob);
      types.set(url, blob.type);
      return url;
    };
    Object.defineProperty(HTMLVideoElement.prototype, 'src', {
      get() {
        return wanted.get(this);
      },
      set(url) {
        wanted.set(this, url);
      },
    });
    HTMLVideoElement.prototype.load = function () {
      if (types.get(this.src) === 'video/webm') this.setAttribute('src', this.src);
    };
  });
  await openFiles(page, fixture('red-then-green-over-blue.webm'));
  expect(await quarters(page, 1.4)).toBe('g g b b');
  await reload(page);
  expect(await quarters(page, 0.3)).toBe('r r b b');
});

test('a file picker is in the page for as long as it is open', async ({ visitor }) => {
  const page = await visitor();
  const inputs = page.locator('input[type="file"]');
  for (const label of ['Open files…', 'Add a model or a texture…']) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), command(page, label)]);
    await expect(inputs).toHaveCount(1);
    await expect(inputs).toBeHidden();
    if (label === 'Open files…') {
      await chooser.setFiles('tests/fixtures/version-1.zip');
      await expect(page.getByLabel('Title')).toHaveValue('Frozen');
    } else await inputs.dispatchEvent('cancel');
    await expect(inputs).toHaveCount(0);
  }
});

/** As in Firefox. */
function limitAddresses() {
  const checked = (url) => {
    if (String(url).length > 1_048_572) throw new TypeError('This is not a valid URL.');
    return url;
  };
  window.URL = new Proxy(URL, { construct: (own, words) => checked(new own(...words)) });
  for (const method of ['pushState', 'replaceState'])
    history[method] = (state, title, url) =>
      History.prototype[method].call(history, state, title, checked(url));
}

test('Share gives a link and an embed that Firefox opens, and otherwise the file', async ({
  imitating,
  visitor,
}) => {
  for (const page of [await imitating(limitAddresses), await visitor()]) {
    await openHeavyProject(page, 1_020_000);
    await press(page, 'Share');
    const { length } = /src="(.*?)"/.exec(
      await page.getByLabel('Embed code', { exact: true }).inputValue(),
    )[1];
    expect(length).toBeGreaterThan(1_000_000);
    expect(length).toBeLessThan(1_048_572);
    await press(page, 'Close');
    await openHeavyProject(page, 1_060_000);
    await press(page, 'Share');
    await expect(page.getByRole('alert').filter({ hasText: 'Firefox cannot open' })).toBeVisible();
    expect(JSON.parse(await downloaded(page, () => press(page, 'Save it as a file'))).title).toBe('Heavy');
  }
});

test('an embed offers the file of a project that is too large for a link', async ({ imitating }) => {
  const page = await imitating(limitAddresses);
  await openHeavyProject(page, 1_060_000);
  const whole = await project(page);
  const body = '<iframe src="embed.html#preset=first-shader" width="600" height="400"></iframe>';
  await page.route('**/course', (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto('./course');
  const embed = page.frameLocator('iframe');
  const [link, save] = [embed.getByText('Open in Clipspace'), embed.getByText('Save as a file')];
  await expect(link).toBeVisible();
  await expect(save).toBeHidden();
  await page.evaluate(
    (value) => frames[0].postMessage({ type: 'clipspace', id: 1, method: 'open', args: [value] }, '*'),
    whole,
  );
  expect(JSON.parse(await downloaded(page, () => save.click()))).toEqual(whole);
  await expect(link).toBeHidden();
});

test('a longer link from a script still opens, and in Firefox it can be pasted or checked', async ({
  imitating,
  visitor,
}) => {
  const page = await visitor();
  await openHeavyProject(page, 1_900_000);
  const [link, whole] = [await page.evaluate(() => window.clipspace.link()), await project(page)];
  expect(link.length).toBeGreaterThan(1_850_000);
  expect(await project(await visitor(link))).toEqual(whole);

  const firefox = await imitating(limitAddresses);
  await firefox.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, link);
  await expect(firefox.getByLabel('Title')).toHaveValue('Heavy');
  expect(await project(firefox)).toEqual(whole);

  await switchToPreset(firefox, EXERCISES[0]);
  await command(firefox, 'Check students’ links');
  await firefox.getByRole('textbox', { name: 'Links' }).fill(`Ada ${link}`);
  expect(JSON.parse(await downloaded(firefox, () => press(firefox, 'Ada: save as a file')))).toEqual(whole);
});

/** Deletes each global and member that a key such as `api.Element.checkVisibility` names. */
function hideParts(keys) {
  for (const [owner, member] of keys) {
    if (!member) Reflect.deleteProperty(window, owner);
    else if (member.endsWith('_static')) delete window[owner]?.[member.replace('_static', '')];
    else if (owner === 'Window') Reflect.deleteProperty(window, member);
    else
      for (const holder of [window[owner]?.prototype, window[owner]])
        Reflect.deleteProperty(holder ?? {}, member);
  }
}

/** The data counts these as missing, though the oldest browsers have all that Clipspace and its libraries use of them. */
const PARTLY_THERE =
  /\.(devicePixelRatio|isComposing|repeat|srcObject|open|font)$|^api\.CustomElementRegistry\.get$/;

test('the app and its libraries work without what the oldest browsers lack', async ({ imitating }) => {
  const keys = MISSING_PARTS.filter((key) => !PARTLY_THERE.test(key))
    .map((key) => /^(?:api|javascript\.builtins)\.(\w+)(?:\.(\w+))?$/.exec(key)?.slice(1))
    .filter(Boolean);
  const page = await imitating(hideParts, keys);
  expect(await page.evaluate(() => [document.body.checkVisibility, Object.groupBy])).toEqual([
    undefined,
    undefined,
  ]);
  await typeShader(page, 'Fragment', solid('0, 1, 0').replace(';', ''));
  await page.locator('.problem .fix').first().click();
  await expect.poll(() => centre(page)).toEqual([0, 255, 0, 255]);
  await page.getByLabel('Title').focus();
  await page.keyboard.press('Alt+J');
  await expect(page.getByLabel('Title')).not.toBeFocused();
  await switchToPreset(page, 'pipeline');
  await openFiles(page, { 'a.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3' });
  await openFiles(page, fixture('red-then-green-over-blue.webm'));
  expect(await quarters(page, 1.4)).toBe('g g b b');
  await openFiles(page, { 'a.zip': await exportAs(page, 'Zip') });
  expect(await quarters(page, 0.3)).toBe('r r b b');
  for (const [label, text] of [
    ['Share', 'characters'],
    ['My projects', 'Back up all'],
    ['Presets', 'Presets'],
  ]) {
    await press(page, label);
    await expect(page.getByRole('dialog')).toContainText(text);
    await press(page, 'Close');
  }
  const student = await page.context().newPage();
  await visit(student, (await page.evaluate(() => window.clipspace.goLive())).link);
  await expect.poll(() => quarters(student, 1.4)).toBe('g g b b');
});

/** What a paste would give. */
async function pasted(page) {
  await page.evaluate(() => {
    window.pasted = new Promise((resolve) =>
      addEventListener(
        'paste',
        (event) => (event.stopImmediatePropagation(), resolve(event.clipboardData.getData('text'))),
        true,
      ),
    );
  });
  await page.keyboard.press('Control+V');
  return page.evaluate(() => window.pasted);
}

const reportField = (page) => page.getByRole('textbox', { name: 'Report' });

test('a problem report has the browser, the GPU and the link, is copied on plain http, and sends nothing', async ({
  visitor,
  baseURL,
}) => {
  const site = baseURL.replace('127.0.0.1', 'class.test');
  const page = await visitor(`${site}#preset=first-shader`);
  const sent = [];
  page.on(
    'request',
    (request) =>
      /^(assets\/[\w.-]+|icon\.svg)$/.test(request.url().replace(site, '')) || sent.push(request.url()),
  );
  await choose(page, 'Help', 'Report a problem');
  await press(page, 'Copy the report');
  const text = await reportField(page).inputValue();
  const known = await page.evaluate(() => {
    const gl = document.createElement('canvas').getContext('webgl2');
    return [
      navigator.userAgent,
      gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL),
      `MAX_TEXTURE_SIZE: ${gl.getParameter(gl.MAX_TEXTURE_SIZE)}`,
      ...gl.getSupportedExtensions(),
    ];
  });
  for (const part of [...known, 'Secure context: no', `${site}#preset=first-shader`])
    expect(text).toContain(part);
  expect(await pasted(page)).toBe(text);
  expect(sent).toEqual([]);
});

test('a problem report offers the file of a project that is too large for a link', async ({ visitor }) => {
  const page = await visitor();
  await openHeavyProject(page, 1_100_000);
  await command(page, 'Report a problem');
  await expect(reportField(page)).toHaveValue(/MAX_TEXTURE_SIZE[^]*Project: no link/);
  expect(JSON.parse(await downloaded(page, () => press(page, 'Save the project as a file')))).toEqual(
    await project(page),
  );
});

test('a problem report works with no WebGL2, and has the whole project', async ({ imitating, visitor }) => {
  const author = await visitor();
  await openFiles(author, fixture('version-1.zip'));
  const page = await imitating(
    () => {
      const own = HTMLCanvasElement.prototype.getContext;
      HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        return kind === 'webgl2' ? null : own.call(this, kind, ...rest);
      };
    },
    undefined,
    '',
  );
  await page.goto(await author.evaluate(() => window.clipspace.link()));
  await press(page, 'Report a problem');
  await expect(reportField(page)).toHaveValue(/WebGL2: no[^]*GPU: ANGLE[^]*MAX_TEXTURE_SIZE: \d/);
  const link = (await reportField(page).inputValue()).split('Project: ')[1];
  expect(await project(await visitor(link))).toEqual(await project(author));
});
