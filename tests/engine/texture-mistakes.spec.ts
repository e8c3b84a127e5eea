import { ENGINE_URL } from '../../playwright.config';
import {
  centre,
  expect,
  imageFile,
  openFiles,
  project,
  report,
  scripted,
  visit,
} from '../browser/playground';
import { FLOAT_EXTENSIONS, hideExtensions } from '../fixtures/gpus';
import { exrFile, radianceFile } from '../fixtures/hdr-files';
import { data, expectBytes, lookUp, openLookUp, pictureAsset, reader } from '../fixtures/lookups';

const AT = 'texture(t, vec2(0.3))';
const listed = ({ problems }) =>
  problems.filter(({ code }) => /color-space|sampler-kind|data-length|expression/.test(code));

scripted('a wrong picture that a texture causes is explained, and the first fix ends it', async ({ app }) => {
  const picture = await pictureAsset(app, { colors: ['#8af'] });
  const assets = {
    picture,
    cube: { type: 'cube', faces: Array(6).fill('picture') },
    stack: { type: 'layers', images: ['picture'] },
  };
  const srgb = { texture: 'picture', srgb: true };
  for (const [code, message, type, binding, read, more] of [
    ['color-space', /second time/, 'sampler2D', srgb, `pow(${AT}.rgb, vec3(2.2)), 1`],
    ['color-space', /normal map/, 'sampler2D', srgb, `normalize(${AT}.xyz * 2.0 - 1.0), 1`],
    ['color-space', /normal map/, 'sampler2D', { texture: 'normal-map', srgb: true }, AT],
    ['color-space', /does nothing/, 'sampler2D', { texture: 'hdr-sky', srgb: true }, AT],
    [
      'data-length',
      /6 values.*need 8/,
      'sampler2D',
      { texture: 'd' },
      AT,
      { d: data(2, 1, 4, [1, 1, 1, 1, 1, 1]) },
    ],
    [
      'data-length',
      /5 values.*need 2/,
      'sampler2D',
      { texture: 'd' },
      AT,
      { d: data(2, 1, 1, [1, 1, 1, 1, 1]) },
    ],
    ['sampler-kind', /only the \+z face/, 'sampler2D', { texture: 'cube' }, AT],
    ['sampler-kind', /compares depths/, 'sampler2DShadow', { texture: 'picture' }, 'texture(t, vec3(0.5))'],
    ['sampler-kind', /whole numbers/, 'usampler2D', undefined, AT],
    [
      'expression',
      /Declare it as a sampler2D\./,
      'sampler3D',
      { texture: 'picture' },
      'texture(t, vec3(0.5))',
    ],
    ['expression', /sampler2DArray or a sampler3D/, 'sampler2D', { texture: 'stack' }, AT],
  ]) {
    const opened = await openLookUp(app, type, binding, read, { ...assets, ...more });
    const found = listed(opened);
    expect(found, read).toMatchObject([{ code, message: expect.stringMatching(message) }]);
    await app.evaluate((index) => window.clipspace.fix(index, 0), opened.problems.indexOf(found[0]));
    expect(listed(await report(app)), `${message} fixed`).toEqual([]);
  }
  for (const [binding, read] of [
    [srgb, `pow(${AT}.rgb, vec3(1.0 / 2.2)), 1`],
    [srgb, `${AT} * pow(${AT}.a, 2.2)`],
    [srgb, `${AT}.rgb * 2.0 - 1.0, 1`],
    [{ texture: 'picture' }, `pow(${AT}.rgb, vec3(2.2)), 1`],
  ])
    expect(listed(await openLookUp(app, 'sampler2D', binding, read, assets)), read).toEqual([]);
});

scripted('HDR images keep their range and their top, as panoramas and as cube maps', async ({ app }) => {
  for (const [name, file] of [
    ['a.hdr', radianceFile(1, 2, [200, 100, 50, 136, 0, 0, 128, 129])],
    [
      'a.exr',
      exrFile([
        [200, 100, 50],
        [0, 0, 1],
      ]),
    ],
  ])
    for (const [type, up] of [
      ['sampler2D', 'vec2(0.5, 0.75)'],
      ['samplerCube', 'vec3(0, 1, 0)'],
    ]) {
      await openFiles(app, { [name]: file, 'a.frag': reader(type, `textureLod(t, ${up}, 0.0) / 250.0`) });
      expectBytes(await centre(app), [0.8, 0.4, 0.2], `${name} ${type}`);
    }
  await expect(openFiles(app, { 'cut.exr': exrFile([[1, 2, 3]]).subarray(0, 99) })).rejects.toThrow(
    /cut.exr.*damaged/,
  );
});

scripted(
  'images that are dropped for an array sampler become layers, in the order of their names',
  async ({ app }) => {
    await openFiles(app, {
      'a.frag': reader('sampler2DArray', 'texture(t, vec3(0.5, 0.5, 1))'),
      '10.png': await imageFile(app, { colors: ['blue'] }),
      '9.png': await imageFile(app),
    });
    expect((await project(app)).assets.layers).toEqual({ type: 'layers', images: ['9.png', '10.png'] });
    expectBytes(await centre(app), [0, 0, 1]);
  },
);

scripted('data is filtered on a GPU that cannot filter 32-bit floats, with a hint', async ({ browser }) => {
  const page = await browser.newPage();
  await page.addInitScript(hideExtensions);
  await page.addInitScript((name) => (window.hiddenExtensions = [name]), FLOAT_EXTENSIONS.filters);
  await visit(page, ENGINE_URL);
  const assets = { d: data(2, 1, 1, [0.2, 0.6]) };
  for (const [filter, red, hints] of [
    ['linear', 0.36, 1],
    ['nearest', 0.2, 0],
  ]) {
    expectBytes(await lookUp(page, 'sampler2D', { texture: 'd', filter }, 'texture(t, vec2(0.45))', assets), [
      red,
    ]);
    expect((await report(page)).problems.filter(({ code }) => code === 'gpu-limit')).toHaveLength(hints);
  }
  await page.close();
});
