import { binaryStl, glb, gltfSquare } from '../fixtures/models';
import {
  expect,
  expectClose,
  isRed,
  MAIN,
  open,
  openFiles,
  pixels,
  project,
  regionOf,
  scripted,
  trace,
} from '../browser/playground';

const FAR_SQUARE = 'mtllib gone.mtl\nv 1000 2000 5\nv 1400 2000 5\nv 1400 2200 5\nv 1000 2200 5\nf 1 2 3 4';
const SHOT = { width: 64, height: 64 };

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

scripted('culling keeps the front of a mirrored glTF node', async ({ app }) => {
  const nodes = [
    { mesh: 0, translation: [0.2, 0, 0] },
    { mesh: 0, translation: [-0.2, 0, 0], scale: [-1, 1, 1] },
  ];
  await openFiles(app, { 'a.glb': glb(gltfSquare({ nodes, scenes: [{ nodes: [0, 1] }] })) });
  const whole = await pixels(app);
  const opened = await app.evaluate(() => window.clipspace.project());
  opened.programs.main.state.cull = 'back';
  await app.evaluate((culled) => window.clipspace.open(culled), opened);
  expect(regionOf(whole, 64, (r) => r > 60).count).toBeGreaterThan(300);
  expect(await pixels(app)).toEqual(whole);
});
