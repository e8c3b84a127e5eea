import { test as base, expect } from '@playwright/test';

export { expect };

export const VERTEX =
  'uniform mat4 transform;\nattribute vec4 vertex;\nvoid main() { gl_Position = transform * vertex; }';
export const TINT = 'uniform vec3 tint;\nvoid main() { gl_FragColor = vec4(tint, 1.0); }';

export async function visit(page, address = './') {
  await page.goto(address);
  await page.waitForFunction(() => window.clipspace);
}

export function open(page, main, rest = {}) {
  const project = { type: 'clipspace', version: 1, programs: { main }, background: [0, 0, 0, 1], ...rest };
  return page.evaluate((value) => window.clipspace.open(value), project);
}

export const project = (page) => page.evaluate(() => window.clipspace.project());

export const pixels = (page, width = 64, height = width) =>
  page.evaluate(async (shot) => [...(await window.clipspace.capture(shot)).data], { width, height });

export const centre = async (page) => (await pixels(page, 9)).slice(160, 164);

export async function typeShader(page, stage, text) {
  await page
    .getByRole('region', { name: `${stage} shader` })
    .locator('.view-lines')
    .click();
  await page.keyboard.press('Control+A');
  await page.keyboard.type(text);
}

/** Starts on the opening scene, and fails on any error in the console. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'console',
      (message) =>
        (message.type() === 'error' || /GL_INVALID|INVALID_/.test(message.text())) &&
        errors.push(message.text()),
    );
    await visit(page);
    await use(page);
    expect(errors).toEqual([]);
  },
});
