import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { downloaded, scanned } from './files';
import {
  apart,
  expect,
  imageFile,
  onScreen,
  open,
  press,
  project,
  quarters,
  solid,
  test,
  typeShader,
  visit,
} from './playground';

const link = (page) => page.evaluate(() => window.clipspace.link());

test('an untouched preset is shared by its id, and an edited one whole, as a QR code too', async ({
  page,
  baseURL,
}) => {
  expect(await link(page)).toBe(`${baseURL}#preset=first-shader`);
  await page.getByLabel('Title').fill('Mine');
  await press(page, 'Share');
  const url = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  expect(url).toContain('#project=');
  await expect(page.getByText(`${url.length.toLocaleString('en')} characters`)).toBeVisible();
  await page.getByText('Fill the screen').click();
  expect((await page.getByRole('img', { name: 'QR code' }).boundingBox()).height).toBeGreaterThan(680);
  expect(await scanned(page)).toBe(url);
  await page.keyboard.press('Escape');
  await press(page, 'Undo');
  expect(await link(page)).toBe(`${baseURL}#preset=first-shader`);
});

test('assets that do not fit in a link are offered as a file', async ({ page }) => {
  const data = Buffer.concat([await imageFile(page), randomBytes(1_600_000)]).toString('base64');
  await open(page, { fragment: solid('1, 0, 0') }, { assets: { big: { type: 'image', data } } });
  await press(page, 'Share');
  await expect(page.getByText('The assets do not fit in a link')).toBeVisible();
  expect(JSON.parse(await downloaded(page, () => press(page, 'Save it as a file'))).assets.big.data).toBe(
    data,
  );
});

test('a link opens after mail has encoded it, or wrapped and quoted it', async ({ page, baseURL }) => {
  await open(page, { fragment: solid('0, 1, 0') }, { title: 'Mailed' });
  const url = await link(page);
  await page.goto('about:blank');
  await visit(page, `${baseURL}%23preset%3Dcolor-cube).`);
  expect((await project(page)).preset).toBe('color-cube');
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    `> <${url.replace(/.{70}/g, '$&\r\n> ')}>.`,
  );
  await page.getByRole('heading', { name: 'Clipspace' }).click();
  await page.keyboard.press('Control+V');
  await expect(page.getByLabel('Title')).toHaveValue('Mailed');
});

test('the policy stops eval, inline script and other origins', async ({ page, tab }) => {
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const seen = new Set();
        document.addEventListener(
          'securitypolicyviolation',
          ({ blockedURI }) => seen.add(blockedURI).size === 3 && resolve([...seen].sort()),
        );
        setTimeout('1');
        document.head.append(Object.assign(document.createElement('script'), { textContent: '1' }));
        fetch(`http://localhost:${location.port}/`).catch(() => undefined);
      }),
  );
  expect(blocked).toEqual(['eval', expect.stringContaining('localhost'), 'inline']);
  await expect(page.locator('meta[http-equiv]')).toHaveAttribute('content', /script-src 'self';/);
  expect(tab.errors.splice(0).filter((error) => !/Content Security Policy/.test(error))).toEqual([]);
});

/** A course page on another origin, around the embed code that the share dialog gives. */
async function coursePage(page, mode) {
  await press(page, 'Share');
  await press(page, mode);
  const code = await page.getByRole('textbox', { name: 'Embed code' }).inputValue();
  const server = createServer((_, response) =>
    response.setHeader('Content-Type', 'text/html').end(`${code}<p style="height: 300vh">`),
  );
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  await page.goto('about:blank');
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  server.close();
  const frame = page.frameLocator('iframe');
  await frame.getByRole('link', { name: 'Open in Clipspace' }).waitFor();
  const ask = (method, ...args) =>
    page.evaluate(
      (message) =>
        new Promise((resolve) => {
          addEventListener(
            'message',
            ({ data }) =>
              data.id === message.id &&
              resolve(data.error ?? (data.result?.data ? [...data.result.data] : data.result)),
          );
          frames[0].postMessage(message, '*');
        }),
      { type: 'clipspace', id: `${method} ${performance.now()}`, method, args },
    );
  return { frame, ask, fetched };
}

const DIMMER = [
  {
    fragment: 'uniform float level;\nvoid main() { gl_FragColor = vec4(0.0, level, 0.0, 1.0); }',
    uniforms: { level: 'k' },
  },
  { title: '"><b>', variables: { k: { value: 1, min: 0, max: 1 } } },
];

apart('a picture embed loads no panels, pauses out of sight, and answers its page', async ({ visitor }) => {
  const page = await visitor(undefined, { reducedMotion: 'no-preference' });
  await open(page, ...DIMMER);
  const { frame, ask, fetched } = await coursePage(page, 'Picture');
  await expect(page.locator('iframe')).toHaveAttribute('title', '"><b>');
  await expect
    .poll(async () => (await onScreen(page, 'iframe')).region((r, g) => r < 9 && g > 250).count)
    .toBeGreaterThan(300_000);
  await expect(frame.getByRole('slider')).toHaveCount(0);
  expect(fetched.filter((url) => /editor|Sliders|react|Markdown/i.test(url.split('#')[0]))).toEqual([]);
  await ask('setVariable', 'k', 0.2);
  expect(await ask('capture', { width: 1, height: 1 })).toEqual([0, 51, 0, 255]);
  expect(await ask('setVariable', 'j', 1)).toContain('no slider named “j”');
  expect(await ask('constructor')).toContain('There is no method');
  const isRunning = async () => (await ask('evaluate', 'time')) !== (await ask('evaluate', 'time'));
  await page.evaluate(() => scrollTo(0, 1000));
  await expect.poll(isRunning).toBe(false);
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(isRunning).toBe(true);
  await ask('pause');
  await ask('seek', 2.5);
  expect(await ask('evaluate', 'time')).toBe(2.5);
});

apart('an embed’s sliders and editor work, and its link carries the changes', async ({ visitor }) => {
  const page = await visitor();
  await open(page, ...DIMMER);
  const { frame, ask } = await coursePage(page, 'With the editor');
  await frame.getByRole('slider', { name: 'k' }).fill('0.4');
  expect(await ask('capture', { width: 1, height: 1 })).toEqual([0, 102, 0, 255]);
  await typeShader(Object.assign(frame, { keyboard: page.keyboard }), 'Fragment', solid('0, 0, 1'));
  const opener = frame.getByRole('link', { name: 'Open in Clipspace' });
  await expect(opener).toHaveAttribute('href', await ask('link'));
  const [app] = await Promise.all([page.context().waitForEvent('page'), opener.click()]);
  await app.waitForFunction(() => window.clipspace);
  expect(await quarters(app)).toBe('b b b b');
});

apart('an embed neither reads nor writes the visitor’s library', async ({ visitor }) => {
  const page = await visitor();
  const data = (await imageFile(page)).toString('base64');
  await open(page, { fragment: solid('1, 0, 0') }, { assets: { secret: { type: 'image', data } } });
  const { content } = (await project(page)).assets.secret;
  await open(page, ...DIMMER);
  await page.addInitScript(() => {
    window.touched = [];
    IDBFactory.prototype.open =
      Storage.prototype.getItem =
      Storage.prototype.setItem =
        (name) => window.touched.push(name);
  });
  const { frame, ask } = await coursePage(page, 'With sliders');
  await frame.getByRole('slider', { name: 'k' }).fill('0.4');
  await ask('open', { type: 'clipspace', version: 1, assets: { guess: { type: 'image', content } } });
  expect((await ask('project')).assets).toEqual({ guess: { type: 'image', content } });
  expect(await frame.locator('body').evaluate(() => [window.touched, window.clipspace])).toEqual([
    [],
    undefined,
  ]);
});
