import { binaryStl, glb, gltfSquare, objGrid } from '../fixtures/models';
import {
  choose,
  dropFiles,
  expect,
  expectClose,
  faults,
  imageFile,
  isRed,
  MAIN,
  open,
  openFiles,
  pixels,
  press,
  project,
  quarters,
  regionOf,
  reopen,
  report,
  scripted,
  test,
  trace,
} from './playground';

const FAR_SQUARE = 'mtllib gone.mtl\nv 1000 2000 5\nv 1400 2000 5\nv 1400 2200 5\nv 1000 2200 5\nf 1 2 3 4';
const SHOT = { width: 64, height: 64 };

/** From the front, a model that was fitted fills the middle. */
async function facing(page) {
  await reopen(page, {
    ...(await project(page)),
    camera: { view: 'mat4(1)', projection: 'ortho(-1, 1, -1, 1, -1, 1)' },
  });
  return quarters(page);
}

scripted(
  'a model is the only mesh of a new project, centred and fitted by steps, with its own coordinates',
  async ({ app }) => {
    expect(await openFiles(app, { 'far.OBJ': FAR_SQUARE })).toMatchObject({ triangles: 2, problems: [] });
    expect((await project(app)).scene).toMatchObject([
      { name: 'far', transform: [expect.stringMatching(/^scale/), 'translate(-1200, -2100, -5)'] },
    ]);
    const [low, high] = [await trace(app, 'far', 0, SHOT), await trace(app, 'far', 2, SHOT)];
    expect(high.object).toEqual([1400, 2200, 5, 1]);
    expectClose(
      high.world.slice(0, 3),
      low.world.slice(0, 3).map((x) => -x),
    );
    const { box, count } = regionOf(await pixels(app), 64, (r) => r > 60);
    expect(count).toBeGreaterThan(300);
    expect(Math.min(...box)).toBeGreaterThan(2);
    expect(Math.max(...box)).toBeLessThan(62);
    const mine = await openFiles(app, {
      'a.vert': MAIN.vertex,
      'a.frag': 'void main() { gl_FragColor = vec4(1, 0, 0, 1); }',
      'a.stl': binaryStl([[0, 0, 0, 2, 0, 0, 0, 1, 0]]),
    });
    expect(mine.triangles).toBe(1);
    expect(regionOf(await pixels(app), 64, isRed).count).toBeGreaterThan(150);
  },
);

scripted('a base colour texture is bound upright, from a GLB and from side files', async ({ app }) => {
  const png = await imageFile(app);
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
    expect(faults(await openFiles(app, files))).toEqual([]);
    expect(await facing(app), Object.keys(files)[0]).toBe('r g b rg');
  }
  await openFiles(app, { 'a.gltf': JSON.stringify(textured('http://127.0.0.1:9/far.png')) });
  await expect(app.getByRole('alert').first()).toContainText('without the texture “far.png”');
  expect(await facing(app)).toBe('rgb rgb rgb rgb');
});

scripted('nodes that share a mesh each draw it, and a damaged file changes nothing', async ({ app }) => {
  const nodes = [
    { name: 'A/B', children: [1], mesh: 0 },
    { name: 'A/B', mesh: 0, translation: [0, 0, 3], rotation: [0, 0.6, 0, 0.8] },
  ];
  expect(await openFiles(app, { 'a.glb': glb(gltfSquare({ nodes })) })).toMatchObject({
    triangles: 4,
    problems: [],
  });
  const before = await project(app);
  await expect(openFiles(app, { 'a.obj': `${FAR_SQUARE} 9`, 'a.frag': MAIN.fragment })).rejects.toThrow(
    /“a.obj” is damaged: line 6/,
  );
  await expect(openFiles(app, { 'a.fbx': 'Kaydara' })).rejects.toThrow(/Export it as glTF/);
  await expect(openFiles(app, { 'a.mtl': 'newmtl m' })).rejects.toThrow(/together with that model/);
  await expect(open(app, MAIN, { assets: { 'a.stl': { type: 'model', data: 'AAAA' } } })).rejects.toThrow(
    /not an STL/,
  );
  expect(await project(app)).toEqual(before);
});

test(
  'a large model can be cancelled, joins the scene, and gives its memory back until Undo',
  { tag: '@long' },
  async ({ page, tab: { devtools } }) => {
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
  },
);
