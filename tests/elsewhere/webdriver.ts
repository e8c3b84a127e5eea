import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

// Playwright drives only its own WebKit, so WebKitGTK is driven by the W3C WebDriver protocol.

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
export const KEYS = { control: '\uE009', enter: '\uE007', escape: '\uE00C' };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function request(method, url, body) {
  const { value } = await (await fetch(url, { method, body: body && JSON.stringify(body) })).json();
  if (value?.error) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

/** One window of WebKit. It has as much of Playwright's `Page` as the functions in `playground.ts` use. */
class WebKitPage {
  constructor(session, driver, errors) {
    Object.assign(this, { session, driver, errors });
  }

  send(path, body) {
    return request(body ? 'POST' : 'GET', `${this.session}/${path}`, body);
  }

  goto(url) {
    return this.send('url', { url });
  }

  reload() {
    return this.send('refresh', {});
  }

  /** Values travel as JSON text, which keeps the order of keys. */
  async evaluate(run, argument) {
    const script = `return (async () => JSON.stringify({ result: await (${run})(...JSON.parse(arguments[0])) }))()`;
    return JSON.parse(await this.send('execute/sync', { script, args: [JSON.stringify([argument])] })).result;
  }

  waitForFunction(run, argument) {
    return expect
      .poll(() => this.evaluate(run, argument), { message: `${run} of ${argument}`, timeout: 60_000 })
      .toBeTruthy();
  }

  sees(text) {
    return this.waitForFunction((wanted) => document.body.innerText.includes(wanted), text);
  }

  async find(xpath) {
    return (await this.send('element', { using: 'xpath', value: xpath }))[ELEMENT];
  }

  async click(xpath) {
    await this.send(`element/${await this.find(xpath)}/click`, {});
  }

  press(name) {
    return this.click(
      `//*[self::button or @role="menuitem"][normalize-space(.)="${name}" or @aria-label="${name}"]`,
    );
  }

  /** Presses the keys together. */
  chord(...keys) {
    const strokes = (type) => keys.map((value) => ({ type, value }));
    return this.act({ type: 'key', id: 'keys', actions: [...strokes('keyDown'), ...strokes('keyUp')] });
  }

  async type(text) {
    const focused = (await this.send('element/active'))[ELEMENT];
    await this.send(`element/${focused}/value`, { text });
  }

  drag([x0, y0], [x1, y1]) {
    const move = (x, y) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
    const steps = [0.25, 0.5, 0.75, 1].map((t) => move(x0 + t * (x1 - x0), y0 + t * (y1 - y0)));
    const actions = [
      move(x0, y0),
      { type: 'pointerDown', button: 0 },
      ...steps,
      { type: 'pointerUp', button: 0 },
    ];
    return this.act({ type: 'pointer', id: 'mouse', actions });
  }

  act(source) {
    return this.send('actions', { actions: [source] });
  }

  async screenshot() {
    return Buffer.from(await this.send('screenshot'), 'base64');
  }

  async close() {
    await request('DELETE', this.session).finally(() => process.kill(-this.driver.pid));
  }
}

/** Starts WebKit, whose storage is a private window's. The page's `errors` gathers the errors in its console. */
export async function launchWebKit() {
  const port = await freePort();
  const driver = spawn('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], { detached: true });
  const errors = [];
  for (const output of [driver.stdout, driver.stderr])
    output.on('data', (text) =>
      errors.push(...(String(text).match(/CONSOLE (\w+ )?ERROR.*|WebGL: INVALID.*/g) ?? [])),
    );
  const root = `http://127.0.0.1:${port}`;
  await expect(() => request('GET', `${root}/status`)).toPass({ timeout: 15_000 });
  const args = ['--automation', '--enable-write-console-messages-to-stdout=true'];
  const timeouts = { implicit: 15_000, script: 120_000 };
  const { sessionId } = await request('POST', `${root}/session`, {
    capabilities: {
      alwaysMatch: { timeouts, 'webkitgtk:browserOptions': { binary: process.env.MINI_BROWSER, args } },
    },
  }).catch((error) => {
    process.kill(-driver.pid);
    throw error;
  });
  const page = new WebKitPage(`${root}/session/${sessionId}`, driver, errors);
  await page.send('window/rect', { width: 1366, height: 720 });
  return page;
}
