import { glb, gltfSquare, objGrid } from '../fixtures/models';
import {
  choose,
  dropFiles,
  expect,
  faults,
  imageFile,
  MAIN,
  open,
  openFiles,
  press,
  project,
  quarters,
  reopen,
  report,
  test,
} from './playground';

/** From the front, a model that was fitted fills the middle. */
async function facing(page) {
  await reopen(page, {
    ...(await project(page)),
    camera: { view: 'mat4(1)', projection: 'ortho(-1, 1, -1, 1, -1, 1)' },
  });
  return quarters(page);
}

test('a base colour texture is bound upright, from a GLB and from side files', async ({ page }) => {
  const png = await imageFile(page);
  const textured = (uri) =>
    gltfSquare(
      {
        materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
        textures: [{ source: 0 }],
        images: [{ uri }],
      },
      { material: 0 },
    );
  const obj =
    'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3 4/4';
  const ownShader =
    '#version 330\nuniform sampler2D texture_diffuse1; in vec2 TexCoords; in vec3 Normal; out vec4 c;\nvoid main() { c = texture(texture_diffuse1, TexCoords) * length(Normal); }';
  const drops = [
    { 'a.glb': glb(textured(`data:image/png;base64,${png.toString('base64')}`)) },
    { 'a.gltf': JSON.stringify(textured('maps/My%20Map.png')), 'my map.png': png, 'a.frag': ownShader },
    { 'a.obj': obj, 'a.mtl': 'newmtl m\nKd 0 0 0\nmap_Kd C:\\maps\\map.png', 'map.png': png },
  ];
  for (const files of drops) {
    expect(faults(await openFiles(page, files))).toEqual([]);
    expect(await facing(page), Object.keys(files)[0]).toBe('r g b rg');
  }
  await openFiles(page, { 'a.gltf': JSON.stringify(textured('http://127.0.0.1:9/far.png')) });
  await expect(page.getByRole('alert').first()).toContainText('without the texture “far.png”');
  expect(await facing(page)).toBe('rgb rgb rgb rgb');
});

test('a large model can be cancelled, joins the scene, and gives its memory back until Undo', async ({
  page,
  tab: { devtools },
}) => {
  const heap = async () => {
    await report(page);
    await devtools.send('HeapProfiler.collectGarbage');
    return (await devtools.send('Runtime.getHeapUsage')).backingStorageSize;
  };
  const files = { 'grid.obj': objGrid(300) };
  await open(page, MAIN, { scene: [{ name: 'Mine', mesh: 'cube' }] });
  const before = await project(page);
  // The reader is held back, so that there is time to press Cancel on any machine.
  await page.route('**/worker-*.js', () => undefined);
  await dropFiles(page.getByRole('application'), files);
  await expect(page.getByRole('progressbar', { name: 'Reading “grid.obj”' })).toBeVisible();
  await press(page, 'Cancel');
  await expect(page.getByRole('alert').first()).toContainText('cancelled');
  expect(await project(page)).toEqual(before);
  await page.unrouteAll({ behavior: 'ignoreErrors' });

  const empty = await heap();
  await page.getByRole('tab', { name: 'Scene' }).click();
  const chooser = page.waitForEvent('filechooser');
  await choose(page, 'Node: + Add', 'model…');
  await (
    await chooser
  ).setFiles({ name: 'grid.obj', mimeType: 'text/plain', buffer: Buffer.from(files['grid.obj']) });
  await expect(page.getByRole('region', { name: 'Node grid' })).toBeVisible();
  expect((await report(page)).triangles).toBe(180_012);
  const taken = (await heap()) - empty;
  expect(taken).toBeGreaterThan(3e6);
  await press(page, 'Delete the node');
  expect((await project(page)).assets).toEqual({});
  await expect.poll(async () => (await heap()) - empty).toBeLessThan(taken / 4);
  await press(page, 'Undo');
  expect((await report(page)).triangles).toBe(180_012);
});
