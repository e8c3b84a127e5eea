import { expect, test } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { choose, visit } from './playground';

/** One or more packages for each kind of output, from reading the imports in src/. */
const IN_SITE = {
  page: ['react-dom', 'twgl.js', 'katex', 'markdown-it', 'mediabunny', 'yjs', '@zip.js/zip.js'],
  editor: ['monaco-editor', 'dompurify'],
  modelReader: ['earcut', '@gltf-transform/core', 'property-graph'],
  shaderChunks: ['three'],
  serviceWorker: ['workbox-precaching', 'workbox-core'],
  fonts: ['@fontsource-variable/inter', '@fontsource-variable/jetbrains-mono'],
};

const read = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trim();

/** Returns the packages whose version, or one of whose licence files, is not in `notices`. */
const missingFrom = (notices: string, names: string[]): string[] =>
  names.filter((name) => {
    const folder = `node_modules/${name}`;
    const { version } = JSON.parse(read(`${folder}/package.json`));
    const files = readdirSync(folder).filter((file) => /^(licen|thirdparty)/i.test(file));
    const expected = [`\n${name} ${version}`, ...files.map((file) => read(`${folder}/${file}`))];
    return !expected.every((text) => notices.includes(text));
  });

test('Help leads to the whole licence of each package that the site bundles, as UTF-8', async ({
  page: app,
}) => {
  await visit(app, './#preset=first-shader');
  const [page] = await Promise.all([app.context().waitForEvent('page'), choose(app, 'Help', 'Licences')]);
  const notices = await page.locator('pre').evaluate((text) => text.textContent);
  expect(await page.evaluate(() => document.characterSet)).toBe('UTF-8');
  expect(missingFrom(notices, [...Object.values(IN_SITE).flat(), '@hocuspocus/provider'])).toEqual([]);
  expect(notices).toMatch(/source code is available[^=]*github\.com\/Vanilagy\/mediabunny/);
  expect(notices).toMatch(/KaTeX fonts[^=]*SIL OPEN FONT LICENSE/);
  expect(notices).toMatch(/Codicons[^=]*Creative Commons Attribution 4\.0/);
  expect(notices).not.toMatch(/^(eslint|vitest|ioredis) \d/m);
  expect(read('dist/service-worker.js')).toContain('"licenses.txt"');
});

test('the command comes with the licence of each package in it', () => {
  // The command is not minified, so the bundler's comments name the file that each piece of code came from.
  const regions = read('build/clipspace.js').matchAll(/^\/\/ \S*node_modules\/((?:@[^/]+\/)?[^/]+)/gm);
  const names = [...new Set([...regions].map(([, name]) => name))];
  expect(names).toEqual(expect.arrayContaining(['ws', 'sirv', 'ioredis', '@hocuspocus/server']));
  expect(missingFrom(read('build/licenses.txt'), names)).toEqual([]);
});
