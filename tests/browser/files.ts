import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, open, press, solid } from './playground';

/** The file that an action downloads. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 60_000 }), action()]);
  return Object.assign(readFileSync(await download.path()), { name: download.suggestedFilename() });
}

export async function exportAs(page, format, fields = {}) {
  await press(page, 'Export');
  await press(page, format);
  for (const [label, value] of Object.entries(fields)) {
    const field = page.getByRole('dialog').getByLabel(label);
    await (label === 'Frames a second' ? field.selectOption(String(value)) : field.fill(String(value)));
  }
  const file = await downloaded(page, () => press(page, `Export as ${format}`));
  await press(page, 'Close');
  return file;
}

/** Opens a project whose link has about `length` characters, since its asset ends in bytes that do not compress. */
export function openHeavyProject(page, length) {
  const noise = createHash('shake128', { outputLength: Math.round(0.742 * length) }).digest();
  const { assets } = JSON.parse(readFileSync('tests/fixtures/version-1.clipspace.json', 'utf8'));
  const data = Buffer.concat([Buffer.from(assets['quarters.png'].data, 'base64'), noise]).toString('base64');
  return open(
    page,
    { fragment: solid('1, 0, 0') },
    { title: 'Heavy', assets: { big: { type: 'image', data } } },
  );
}

export const saved = (page) => expect(page.getByText('Saved', { exact: true })).toBeVisible();

/** Runs the clipspace command until `stop`. */
export async function serve(...words) {
  const child = spawn(process.execPath, ['build/clipspace.js', '--port', '0', ...words], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = new Promise((resolve) => child.on('exit', resolve));
  const output = String(
    await Promise.race([new Promise((resolve) => child.stdout.once('data', resolve)), ended]),
  );
  const [url, port] = /http:\S+:(\d+)\//.exec(output);
  return { url, port, output, pid: child.pid, stop: () => (child.kill('SIGKILL'), ended) };
}

/** What the QR code on the screen says. */
export async function scanned(page) {
  const png = await page.getByRole('img', { name: 'QR code' }).screenshot();
  await page.evaluate(readFileSync('node_modules/jsqr/dist/jsQR.js', 'utf8'));
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return window.jsQR(context.getImageData(0, 0, image.width, image.height).data, image.width, image.height)
      ?.data;
  }, png.toString('base64'));
}
