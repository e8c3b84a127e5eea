import { readdirSync } from 'node:fs';
import { arm, dracoRectangle, meshoptRectangle } from '../fixtures/rigged';
import { choose, evaluate, expect, expectClose, openFiles, project, showTab, test } from './playground';

test('the inspector chooses a clip and its time, and sets morph weights and maps', async ({ page }) => {
  await openFiles(page, { 'arm.gltf': JSON.stringify(arm()) });
  await showTab(page, 'Scene');
  await page.getByRole('treeitem', { name: 'Sleeve' }).click();
  await page.getByLabel('Seconds into the clip').fill('2');
  await page.getByLabel('Loop', { exact: true }).uncheck();
  expectClose(await evaluate(page, 'jointMatrices[1] * vec4(0, 2, 0, 1)', 'Sleeve'), [-1, 1, 0, 1]);
  await choose(page, 'Clip', 'Wave ✋');
  expectClose(await evaluate(page, 'jointMatrices[0][3]', 'Sleeve'), [1, 0.5, -1, 1]);
  await page.getByLabel('Weight of target 0').fill('0.25');
  await page.getByText('Skin (2 joints)').click();
  await choose(page, 'Joint 1', /^Shoulder\s*$/);
  await page.getByText('More maps and factors').click();
  await choose(page, '+ Add a map', 'Normal map');
  expect((await project(page)).scene[0].children[0]).toMatchObject({
    morph: [0.25],
    skin: { joints: ['Shoulder', 'Shoulder'] },
    material: { normalMap: { texture: 'normal-map' } },
  });
});

test('only the model reader may run WebAssembly, and its decoders are kept for offline use', async ({
  page,
}) => {
  for (const json of [await dracoRectangle(), await meshoptRectangle()])
    expect((await openFiles(page, { 'a.gltf': JSON.stringify(json) })).triangles).toBe(2);
  const get = (path) => page.request.get(path);
  expect((await get('./')).headers()['content-security-policy']).not.toContain('wasm');
  const decoders = readdirSync('dist/assets').filter((name) => /^(draco|meshopt).*\.js$/.test(name));
  expect(decoders).toHaveLength(2);
  for (const name of decoders) expect(await (await get('./service-worker.js')).text()).toContain(name);
  expect(await (await get('./licenses.txt')).text()).toMatch(/^draco3dgltf \d[^]*^meshoptimizer \d/m);
});
