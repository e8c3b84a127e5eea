import {
  expect,
  expectClose,
  isRed,
  MAIN,
  open,
  pixels,
  regionOf,
  scripted,
  trace,
} from '../browser/playground';
import { quad, GL } from '../fixtures/cameras';

// From the origin with a 90° view, a shot of 80 pixels has 40 / distance pixels for each unit. Near is 2, and far is 10.
const LAYERS = [
  quad('Front', [1, 0, 0], 'translate(1, 1, -4)'),
  quad('Back', [0, 1, 0], 'translate(0, 0, -8)', 'scale(4)'),
  quad('Too near', [0, 0, 1], 'translate(0, 0, -1.9)', 'scale(9)'),
  quad('Too far', [0, 0, 1], 'translate(0, 0, -10.1)', 'scale(99)'),
  quad('Behind', [0, 0, 1], 'translate(0, 0, 4)', 'scale(9)'),
];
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
