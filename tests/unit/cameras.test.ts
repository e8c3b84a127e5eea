import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spaceMatricesOf } from '../../src/guides/spaces/chain';
import { fitOf } from '../../src/guides/spaces/fit';
import { morphAt } from '../../src/guides/spaces/morph';
import { multiply } from '../../src/math/matrix';
import { add, divided, length, subtract } from '../../src/math/vector';
import { setSliders } from '../../src/project/variable-edits';
import { CONVENTIONS, converted } from '../../src/scene/camera/conventions';
import { eyeSteps, lookAtFor } from '../../src/scene/camera/eye';
import { framed } from '../../src/scene/camera/framing';
import { cameraMatricesOf } from '../../src/scene/camera/optics';
import { movePlanes } from '../../src/scene/camera/planes';
import { withProjectionKind } from '../../src/scene/camera/projection-kinds';
import { STOCK_CAMERAS } from '../../src/scene/camera/stock';
import { between, edited, evaluatorOf, expectClose, open, restore, valueOf } from './projects';

const VIEW = 'lookAt(vec3(0, 0, 5), vec3(0), vec3(0, 1, 0))';
const variables = { n: { value: -2 }, f: { value: -9 } };

/** In each, the plane z = 0 of the world is where the camera's subject is. */
const CAMERAS = [
  { view: VIEW, projection: 'perspective(0.8, aspect, 1, 20)' },
  { view: VIEW, projection: 'frustum(-0.2, 0.7, -0.1, 0.4, 1, 20)' },
  { view: VIEW, projection: 'scale(2, 2) * ortho(-3, 3, -2, 2, 1, 20)' },
  {
    view: 'translate(0, 0, -5)',
    projection: 'vulkanFromGl() * perspective(1, 1, 2, 9)',
    clip: { depth: '0..1', y: 'down' },
  },
  { view: VIEW, projection: '-orthoBox(-1, 1, -1, 1, f, n) * squish(n, f)', clip: { depth: '1..-1' } },
  ...['pixels', 'processing', 'p5'].map((name) => STOCK_CAMERAS[name].camera),
];

/** OpenGL's NDC, worked out here from the contract's table of conventions. */
function seen(project, point) {
  const [x, y, z, w] = valueOf(project, `projection * view * vec4(${point}, 1)`);
  const { depth, y: points } = project.camera.clip;
  return [
    x / w,
    (points === 'down' ? -y : y) / w,
    { '-1..1': z / w, '0..1': (2 * z) / w - 1, '1..-1': -z / w }[depth],
    Math.sign(w),
  ];
}

test.each(CAMERAS)('switching the kind of $projection keeps the plane of its subject in place', (camera) => {
  for (const kinds of [['ortho', 'perspective'], ['perspective', 'ortho', 'frustum'], ['frustum']]) {
    let project = open({ camera, variables });
    const points = [
      [0, 0, 0],
      [0.7, -0.4, 0],
    ];
    const expected = points.flatMap((point) => seen(project, point).slice(0, 2));
    for (const kind of kinds) {
      project = { ...project, camera: withProjectionKind(evaluatorOf(project), kind) };
      expect(cameraMatricesOf(evaluatorOf(project)).volume.isParallel).toBe(kind === 'ortho');
      expectClose(
        points.flatMap((point) => seen(project, point).slice(0, 2)),
        expected,
        4,
      );
      expect(Math.abs(seen(project, points[0])[2])).toBeLessThan(1);
    }
  }
});

test('a switch there and back gives the field of view again, still following the canvas', () => {
  const project = open({});
  const parallel = { ...project, camera: withProjectionKind(evaluatorOf(project), 'ortho') };
  expect(withProjectionKind(evaluatorOf(parallel), 'perspective').projection).toBe(project.camera.projection);
});

test('any chain of conversions between conventions sees each point at the same place and depth', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...CAMERAS),
      fc.array(fc.constantFrom(...CONVENTIONS), { maxLength: 4 }),
      (camera, chain) => {
        const project = open({ camera, variables });
        expectClose(
          seen({ ...project, camera: chain.reduce(converted, project.camera) }, [0.3, 0.2, -1]),
          seen(project, [0.3, 0.2, -1]),
        );
      },
    ),
  );
});

test('a framed sphere is centred, is inside the volume, and fills much of the picture', () => {
  const centre = fc.tuple(between(-50, 50), between(-50, 50), between(-50, 50));
  fc.assert(
    fc.property(fc.constantFrom(...CAMERAS.slice(0, 6)), centre, between(0.5, 40), (camera, at, radius) => {
      const before = open({ camera, variables });
      const result = framed(evaluatorOf(before), { centre: at, radius });
      const project = edited({ ...before, camera: result.camera }, setSliders(result.sliders));
      const poles = [0, 1, 2].flatMap((axis) =>
        [-1, 1].map((sign) => seen(project, at.with(axis, at[axis] + sign * radius))),
      );
      expectClose(seen(project, at).slice(0, 2), [0, 0], 1);
      expect(Math.max(...poles.flat().map(Math.abs))).toBeLessThanOrEqual(1);
      expect(poles.map((pole) => pole[3])).toEqual([1, 1, 1, 1, 1, 1]);
      expect(Math.max(...poles.flatMap((pole) => pole.slice(0, 2).map(Math.abs)))).toBeGreaterThan(0.6);
    }),
    { numRuns: 300 },
  );
});

test.each(CAMERAS.slice(0, 6))('the planes of $projection move to the distances asked for', (camera) => {
  const project = open({ camera, variables });
  const evaluator = evaluatorOf(project);
  const { text, sliders } = movePlanes(evaluator, cameraMatricesOf(evaluator).volume, { near: 3, far: 7 });
  const { near, far } = cameraMatricesOf(
    evaluatorOf(edited({ ...project, camera: { ...project.camera, projection: text } }, setSliders(sliders))),
  ).volume;
  expectClose([near, far], [3, 7]);
});

test('a camera becomes a node, and a lookAt again, with the same view', () => {
  const pitch = fc.oneof(between(-3, 3), fc.constant(Math.PI / 2));
  fc.assert(
    fc.property(between(-3, 3), pitch, between(-3, 3), (yaw, tilt, roll) => {
      const project = open({
        camera: { view: `rotateZ(${roll}) * rotateX(${tilt}) * rotateY(${yaw}) * translate(1, 2, -6)` },
      });
      const view = valueOf(project, 'view');
      expectClose(valueOf(project, `inverse(${eyeSteps(view).join(' * ')})`), view, 3);
      expectClose(valueOf(project, lookAtFor(evaluatorOf(project))), view, 1);
    }),
  );
});

test.each(CAMERAS)(
  'through the spaces of $projection, a point never jumps, and the volume ends as a box',
  (camera) => {
    const project = open({
      camera,
      variables,
      scene: [{ name: 'N', transform: ['translate(1, 0)', 'rotateY(3)', 'scale(1, 2, 1)'] }],
    });
    const evaluator = evaluatorOf(project);
    const chain = spaceMatricesOf(evaluator, evaluator.graph.find('N'));
    const points = [
      [1, 1, 0.5, 1],
      [0, -0.5, 0, 1],
    ].map((point) => multiply(chain.toGlClip, multiply(chain.view, point)));
    const fit = fitOf(chain, points, points, 1.5);
    const shown = (position, point) => {
      const { toShown, offset } = morphAt(chain, fit, position);
      return divided(add(multiply(toShown, point), offset));
    };
    for (let step = 0; step < 500; step++)
      expect(length(subtract(shown(step / 100, points[0]), shown((step + 1) / 100, points[0])))).toBeLessThan(
        0.15,
      );
    const box = chain.corners.map((corner) => shown(4, corner));
    const side = box[1][0] - box[0][0];
    // Right is right, up is up, and the far plane is away from the viewer, in every convention.
    const depth = project.camera.clip.depth === '0..1' ? side / 2 : side;
    expect(side).toBeGreaterThan(0);
    box.forEach((corner, i) =>
      expectClose(subtract(corner, box[0]), [i & 1 ? side : 0, i & 2 ? side : 0, i & 4 ? -depth : 0]),
    );
  },
);

test.each([
  [{ passes: [{ viewport: [0, 0, 300, 200] }] }, /passes\[0\]\.viewport\[2\].*fractions/],
  [{ passes: Array(33).fill({}) }, /32 passes/],
  [{ canvas: { width: 0, height: 5 } }, /canvas\.width/],
  [{ start: { space: 'camera' } }, /start\.space/],
])('bad view fields %# are refused with their path', (fields, cause) => {
  expect(restore(fields).message).toMatch(cause);
});
