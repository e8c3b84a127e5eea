import {
  choose,
  dragBetween,
  evaluate,
  expect,
  expectClose,
  isRed,
  MAIN,
  open,
  pixels,
  press,
  project,
  regionOf,
  spotIn,
  scripted,
  test,
  trace,
  visitPreset,
} from './playground';

const quad = (name, tint, ...transform) => ({ name, mesh: 'quad', transform, uniforms: { tint } });

// From the origin with a 90° view, a shot of 80 pixels has 40 / distance pixels for each unit. Near is 2, and far is 10.
const LAYERS = [
  quad('Front', [1, 0, 0], 'translate(1, 1, -4)'),
  quad('Back', [0, 1, 0], 'translate(0, 0, -8)', 'scale(4)'),
  quad('Too near', [0, 0, 1], 'translate(0, 0, -1.9)', 'scale(9)'),
  quad('Too far', [0, 0, 1], 'translate(0, 0, -10.1)', 'scale(99)'),
  quad('Behind', [0, 0, 1], 'translate(0, 0, 4)', 'scale(9)'),
];
const GL = 'perspective(PI / 2, 1, 2, 10)';
const CONVENTIONS = [
  ['-1..1', 'up', GL],
  ['-1..1', 'down', 'frustum(-2, 2, 2, -2, 2, 10)'],
  ['0..1', 'down', `vulkanFromGl() * ${GL}`],
  ['0..1', 'down', '-orthoVulkan(-2, 2, -2, 2, -2, -10) * squish(-2, -10)'],
  ['0..1', 'up', 'rows(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.25, -2.5, 0, 0, -1, 0)'],
  ['1..-1', 'up', '-orthoBox(-2, 2, -2, 2, -10, -2) * squish(-2, -10)'],
  ['1..-1', 'down', '-orthoBox(-2, 2, 2, -2, -10, -2) * squish(-2, -10)'],
];

for (const [depth, y, projection] of CONVENTIONS) {
  scripted(
    `depth ${depth} with y ${y}, from ${projection}, clips, culls and hides as the others do`,
    async ({ app }) => {
      for (const scene of [LAYERS, LAYERS.toReversed()]) {
        await open(
          app,
          { ...MAIN, state: { cull: 'back' } },
          { scene, camera: { view: 'mat4(1)', projection, clip: { depth, y } } },
        );
        const data = await pixels(app, 80);
        expect(regionOf(data, 80, isRed)).toEqual({ box: [40, 20, 60, 40], count: 400 });
        expect(regionOf(data, 80, (_, g) => g > 127)).toEqual({ box: [20, 20, 60, 60], count: 1200 });
        expect(regionOf(data, 80, (_r, _g, b) => b > 0).count).toBe(0);
      }
      // Depth is f (d − n) / (d (f − n)).
      expectClose((await trace(app, 'Front', 2, { width: 80, height: 80 })).pixel, [60, 60, 0.625]);
    },
  );
}

scripted('a projection that leaves w negative draws nothing', async ({ app }) => {
  const projection = 'orthoBox(-2, 2, -2, 2, -10, -2) * squish(-2, -10)';
  await open(app, MAIN, {
    scene: LAYERS,
    camera: { view: 'mat4(1)', projection, clip: { depth: '1..-1' } },
  });
  expect(new Set(await pixels(app))).toEqual(new Set([0, 255]));
  expect(regionOf(await pixels(app), 64, (r, g, b) => r + g + b > 0).count).toBe(0);
});

test('the Camera tab converts conventions and switches projections without moving the subject', async ({
  page,
}) => {
  await open(page, MAIN, {
    scene: [quad('Q', [1, 0, 0], 'translate(1, 1)')],
    camera: { view: 'lookAt(vec3(0, 0, 4), vec3(0), vec3(0, 1, 0))', projection: GL },
  });
  const where = async () => regionOf(await pixels(page, 80), 80, isRed).box;
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'Convention', 'Vulkan');
  await press(page, 'ortho');
  expect((await project(page)).camera).toMatchObject({
    projection: expect.stringMatching(/^vulkanFromGl\(\) \* ortho/),
    clip: { depth: '0..1', y: 'down' },
  });
  expect(await where()).toEqual([40, 20, 60, 40]);
  await choose(page, 'y points', 'up');
  expect(await where()).toEqual([40, 40, 60, 60]);
  await press(page, 'perspective');
  await page.getByRole('spinbutton', { name: 'view eye z' }).fill('8');
  expect(await where()).toEqual([40, 40, 50, 50]);
});

test('the eye becomes a node with the same picture, and then follows it', async ({ page }) => {
  await open(page, MAIN);
  const before = await evaluate(page, 'view');
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'Eye:', 'A new node');
  expect((await project(page)).camera.view).toBe('inverse(world("Eye"))');
  expectClose(await evaluate(page, 'view'), before);
  await page.getByRole('tab', { name: 'Scene' }).click();
  await page.getByRole('treeitem', { name: 'Eye' }).click();
  await page.getByRole('spinbutton', { name: 'Eye step 1 y' }).fill('7');
  expectClose(await evaluate(page, 'eye'), [2, 7, 3]);
});

test('Frame all and Frame selection bring what is off screen into the picture', async ({ page }) => {
  await open(page, MAIN, {
    scene: [
      quad('Red', [1, 0, 0], 'translate(300, 0)', 'scale(9)'),
      quad('Green', [0, 1, 0], 'translate(330, 0)', 'scale(9)'),
    ],
    start: { node: 'Red' },
  });
  const counts = async () => [
    regionOf(await pixels(page), 64, isRed).count,
    regionOf(await pixels(page), 64, (_, g) => g > 127).count,
  ];
  expect(await counts()).toEqual([0, 0]);
  await press(page, 'Frame all');
  const [red, green] = await counts();
  expect(Math.min(red, green)).toBeGreaterThan(100);
  await page.getByRole('application').press('f');
  expect((await counts())[0]).toBeGreaterThan(3 * red);
});

test('the pixel camera has y down, and a fixed canvas is letterboxed in a shot and in a trace', async ({
  page,
}) => {
  await open(
    page,
    { ...MAIN, state: { cull: 'back' } },
    { scene: [{ ...quad('R', [1, 0, 0], 'translate(70, 140)', 'scale(350, 70)'), mesh: 'rect' }] },
  );
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'Start from', '2D pixels');
  await page.getByLabel('Fixed canvas size').check();
  expect(await evaluate(page, 'resolution')).toEqual([700, 700]);
  expect(regionOf(await pixels(page, 200, 100), 200, isRed).box).toEqual([60, 20, 110, 30]);
  expectClose((await trace(page, 'R', 0, { width: 200, height: 100 })).pixel, [60, 80, 0.5]);
});

scripted('each view has its own size, corner, background and nodes', async ({ app }) => {
  const fragment =
    'uniform vec2 resolution; void main() { gl_FragColor = vec4(step(0.5, gl_FragCoord.xy / resolution), 0, 1); }';
  const passes = [
    { nodes: [], background: [0, 0, 1] },
    { viewport: [0.5, 0.25, 0.25, 0.5] },
    { nodes: ['Nobody'], viewport: [0, 0, 0.1, 0.1] },
  ];
  const report = await open(app, { fragment }, { passes });
  const data = await pixels(app, 80);
  expect(regionOf(data, 80, (r) => r > 127).box).toEqual([50, 20, 60, 60]);
  expect(regionOf(data, 80, (_, g) => g > 127).box).toEqual([40, 20, 60, 40]);
  expect(regionOf(data, 80, (_r, _g, b) => b > 127).count).toBe(80 * 80 - 20 * 40 - 64);
  expect(report).toMatchObject({
    triangles: 2,
    problems: [{ code: 'unknown-node', path: 'passes[2].nodes[0]' }],
  });
});

test('a view added side by side is orbited by itself, and gives its room back when deleted', async ({
  page,
}) => {
  await open(page, MAIN);
  const before = await pixels(page);
  await page.getByRole('tab', { name: 'Camera' }).click();
  await choose(page, 'View: + Add', 'side by side');
  const picture = page.getByRole('application');
  await dragBetween(page, await spotIn(picture, 0.7, 0.1), await spotIn(picture, 0.9, 0.1));
  const { camera, passes } = await project(page);
  expect(passes[1].camera.view).not.toBe(camera.view);
  await page.getByRole('tab', { name: 'Passes' }).click();
  await press(page, 'Delete the pass');
  expect(await pixels(page)).toEqual(before);
});

test('the eye is dragged in a minimap: as a node in the preset, and as a lookAt in a new one', async ({
  page,
}) => {
  const dragEye = async () => {
    const [before, [x, y]] = [
      await evaluate(page, 'eye'),
      await spotIn(page.locator('[data-handle^="Eye of"]')),
    ];
    await dragBetween(page, [x, y], [x - 15, y - 15]);
    const [dx, dy, dz] = (await evaluate(page, 'eye')).map((coordinate, i) => coordinate - before[i]);
    expect(dx).toBeLessThan(-0.1);
    expectClose([dy, dz], [0, dx], 1);
    await expect
      .poll(() => spotIn(page.locator('[data-handle^="Eye of"]')))
      .toEqual([x - 15, y - 15].map((at) => expect.closeTo(at, -0.5)));
  };
  await visitPreset(page, 'minimap');
  await dragEye();
  await open(page, MAIN);
  await choose(page, 'View: + Add', 'minimap');
  await dragEye();
});
