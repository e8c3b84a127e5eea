import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { exrFile } from '../fixtures/hdr-files';
import { expectBytes, FILLING, openLookUp, QUAD, toLinear } from '../fixtures/lookups';
import { ES3 } from '../fixtures/textures';
import { exportAs } from './files';
import {
  apart,
  centre,
  choose,
  expect,
  onScreen,
  open,
  openFiles,
  project,
  showTab,
  test,
} from './playground';

test('a sampler’s row sets WebGL’s settings, and makes and edits data and text', async ({ page }) => {
  await openLookUp(page, 'sampler2D', { texture: 'checker' }, 'texture(t, vec2(0.05))');
  await showTab(page, 'Uniforms');
  const row = page.getByRole('region', { name: 't', exact: true });
  const binding = async () => (await project(page)).programs.main.uniforms.t;
  await row.getByText('More settings').click();
  await row.getByLabel('sRGB').check();
  expectBytes(await centre(page), [toLinear(96 / 255)]);
  await choose(page, /^Wrap T/, 'mirrored-repeat');
  await choose(page, /^Min filter/, 'nearest-mipmap-linear');
  await row.getByRole('slider', { name: 'Anisotropy' }).press('ArrowRight');
  expect(await binding()).toEqual({
    texture: 'checker',
    srgb: true,
    wrapT: 'mirrored-repeat',
    minFilter: 'nearest-mipmap-linear',
    anisotropy: 2,
  });
  await choose(page, /^Wrap:/, 'clamp');
  expect(await binding()).not.toHaveProperty('wrapT');

  await choose(page, /^Texture of t/, 'New data texture');
  await row.getByText('Edit data').click();
  await row.getByLabel('Values of data').fill('0.2, 0.4, oops');
  await expect(row).toContainText('“oops” is not a number');
  expectBytes(await centre(page), [1, 0, 0]);
  await row.getByLabel('Values of data').fill('0.2, 0.4, 0.6');
  await row.getByRole('button', { name: 'Add zeros' }).click();
  expectBytes(await centre(page), [0.2, 0.4, 0.6]);
  expect((await project(page)).assets.data.values).toHaveLength(12);

  await showTab(page, 'Scene');
  await choose(page, 'Make a texture', 'New text');
  await page.getByText('Edit text').click();
  await page.getByLabel('Text of text').fill('Hi');
  await page.getByRole('spinbutton', { name: 'Columns' }).press('ArrowUp');
  expect((await project(page)).assets.text).toMatchObject({ text: 'Hi', columns: 1 });
});

apart('an HDR image and a text travel in a zip, and are drawn by an exported page', async ({ visitor }) => {
  const page = await visitor();
  const fragment = `${ES3}uniform sampler2D light, label; in vec2 uv;
    void main() { color = vec4(texture(light, uv).r / 200.0, texture(label, uv).a, 0, 1); }`;
  await open(
    page,
    { vertex: FILLING, fragment, uniforms: { light: { texture: 'a.exr' }, label: { texture: 'label' } } },
    {
      ...QUAD,
      assets: {
        'a.exr': { type: 'image', data: exrFile([[100, 0, 0]]).toString('base64') },
        label: { type: 'text', text: 'M', width: 64, height: 64 },
      },
    },
  );
  const whole = await project(page);
  await openFiles(page, { 'a.zip': await exportAs(page, 'Zip') });
  expect(await project(page)).toEqual(whole);
  const path = apart.info().outputPath('a.html');
  writeFileSync(path, await exportAs(page, 'Web page'));
  const player = await visitor('', { offline: true });
  await player.setViewportSize({ width: 400, height: 300 });
  await player.goto(pathToFileURL(path).href);
  const inked = async () =>
    (await onScreen(player, 'canvas')).region((r, g) => Math.abs(r - 128) < 4 && g > 250).count;
  await expect.poll(inked).toBeGreaterThan(1000);
  expect(await player.evaluate(() => [...document.fonts].map(({ status }) => status))).toEqual(['loaded']);
});
