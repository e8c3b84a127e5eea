import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGltf } from '../../src/models/gltf';
import { Mesh } from '../../src/scene/meshes/mesh';
import { gltfOf } from '../fixtures/rigged';
import { expectClose } from './projects';

// Sections 3.7.3 and 3.7.4 of glTF 2.0: skins, mirrors and morph weights.

const read = (describe) =>
  readGltf(new TextEncoder().encode(JSON.stringify(gltfOf(describe))), { progress() {}, sideFile() {} });

const [A, B, C, D] = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
/** A square that faces +z, in each mode. */
const SQUARES = { 4: [A, B, C, A, C, D], 5: [A, B, D, C], 6: [A, B, C, D] };
const each = (rows, row) => rows.map(() => row);
const diagonal = (x, y, z, [a, b, c] = A) => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, a, b, c, 1];
const drawn = (nodes) =>
  nodes.flatMap((node) => [...(node.part === undefined ? [] : [node]), ...drawn(node.children ?? [])]);

/** For each triangle in the xy plane: 1 if it is anticlockwise, seen from +z, and −1 if it is clockwise. */
function windings(part) {
  const corners = [...new Mesh(part).corners()].map((vertex) => part.position.subarray(3 * vertex));
  return corners.flatMap((a, i) => {
    const [b, c] = corners.slice(i + 1);
    return i % 3 ? [] : Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  });
}

test('a mesh is clockwise under an odd number of mirrors, and keeps its normals and tangents', () => {
  const sign = fc.constantFrom(2, -2);
  const level = fc.tuple(fc.tuple(sign, sign, sign), fc.boolean());
  return fc.assert(
    fc.asyncProperty(
      fc.array(level, { minLength: 1, maxLength: 4 }),
      fc.constantFrom(4, 5, 6),
      fc.boolean(),
      async (levels, mode, hasNormals) => {
        const model = await read((data) => ({
          nodes: levels.map(([scale, isMatrix], i) => ({
            mesh: 0,
            ...(isMatrix ? { matrix: diagonal(...scale) } : { scale, rotation: [0, 0.6, 0, 0.8] }),
            children: i + 1 < levels.length ? [i + 1] : [],
          })),
          meshes: [
            {
              primitives: [
                {
                  mode,
                  attributes: {
                    POSITION: data(SQUARES[mode]),
                    ...(hasNormals && { NORMAL: data(each(SQUARES[mode], [0, 0, 1])) }),
                  },
                },
              ],
            },
          ],
        }));
        const signs = levels.map((_, i) =>
          Math.sign(
            levels
              .slice(0, i + 1)
              .flatMap(([scale]) => scale)
              .reduce((a, b) => a * b),
          ),
        );
        expect(drawn(model.nodes).map(({ part }) => windings(model.parts[part]))).toEqual(
          signs.map((x) => [x, x]),
        );
        expect(model.parts).toHaveLength(new Set(signs).size);
        for (const mesh of model.parts.map((part) => new Mesh(part))) {
          expectClose(mesh.attribute('normal').subarray(-4), [0, 0, 1, 0]);
          expectClose(mesh.attribute('tangent').subarray(-4), [1, 0, 0, 1]);
        }
      },
    ),
  );
});

test('a mirror leaves lines as they are', async () => {
  const { parts } = await read((data) => ({
    nodes: [{ mesh: 0, scale: [-1, 1, 1] }],
    meshes: [{ primitives: [{ mode: 3, attributes: { POSITION: data([A, B, C]) } }] }],
  }));
  expect([parts[0].mode, ...parts[0].indices]).toEqual(['line-strip', 0, 1, 2]);
});

const bound = (data, joint = 0) => ({
  POSITION: data([A, B, D]),
  JOINTS_0: data(each([A, B, D], [joint, 0, 0, 0]), Uint8Array),
  WEIGHTS_0: data(each([A, B, D], [255, 0, 0, 0]), Uint8Array, true),
});

test('a skinned mesh follows its joints and their ancestors, and ignores its own node', async () => {
  const model = await read((data) => ({
    nodes: [
      { translation: [0, 10, 0], children: [1] },
      { scale: [2, 2, 2], children: [2] },
      { translation: [0, 0, 3] },
      { translation: [50, 0, 0], children: [4] },
      { name: 'Body', mesh: 0, skin: 0, scale: [-1, 1, 1], children: [5] },
      { name: 'Hat', mesh: 0 },
    ],
    skins: [
      { joints: [1, 2], inverseBindMatrices: data([diagonal(1, 1, 1), diagonal(1, 1, 1, [-1, 0, 0])]) },
    ],
    meshes: [
      {
        primitives: [
          {
            attributes: {
              POSITION: data([A, B, D]),
              JOINTS_0: data(
                [
                  [0, 0, 0, 0],
                  [1, 0, 0, 0],
                  [0, 0, 0, 0],
                ],
                Uint8Array,
              ),
              WEIGHTS_0: data([
                [1, 0, 0, 0],
                [1, 0, 0, 0],
                [0.5, 0, 0, 0],
              ]),
              JOINTS_1: data(
                [
                  [0, 0, 0, 0],
                  [0, 0, 0, 0],
                  [0, 0, 1, 0],
                ],
                Uint8Array,
              ),
              WEIGHTS_1: data([
                [0, 0, 0, 0],
                [0, 0, 0, 0],
                [0, 0, 0.5, 0],
              ]),
            },
          },
        ],
      },
    ],
  }));
  expect(model.nodes).toMatchObject([
    { name: 'Body', transform: [], joints: [1, 2] },
    { transform: ['translate(0, 10, 0)'], children: [{ joint: 1, children: [{ joint: 2 }] }] },
    {
      transform: ['translate(50, 0, 0)'],
      children: [{ transform: ['scale(-1, 1, 1)'], children: [{ name: 'Hat' }] }],
    },
  ]);
  const [body, hat] = drawn(model.nodes).map(({ part }) => model.parts[part]);
  expectClose(body.position, [0, 10, 0, 0, 10, 6, -1, 12, 3]);
  expect([[...body.indices], windings(hat), model.notes]).toEqual([[0, 1, 2], [-1], []]);
});

test('joints that stretch and mirror a mesh keep its front, its normals and its bitangents', async () => {
  const {
    parts: [given, generated],
  } = await read((data) => ({
    nodes: [{ mesh: 0, skin: 0 }, { scale: [-2, 1, 1] }],
    skins: [{ joints: [1] }],
    meshes: [
      {
        primitives: [
          {
            attributes: {
              ...bound(data),
              NORMAL: data(each([A, B, D], [0.6, 0, 0.8])),
              TANGENT: data(each([A, B, D], [0.8, 0, -0.6, 1])),
            },
          },
          { attributes: bound(data) },
        ],
      },
    ],
  }));
  expect([given, generated].map(windings)).toEqual([[1], [1]]);
  expectClose(
    given.normal.subarray(0, 3),
    [-0.3, 0, 0.8].map((x) => x / Math.hypot(0.3, 0.8)),
  );
  expectClose(new Mesh(given).attribute('bitangent').subarray(0, 3), [0, 1, 0]);
  expectClose(new Mesh(generated).attribute('normal').subarray(0, 3), [0, 0, 1]);
});

test('morph weights come from the node, or else from the mesh, and act before the skin', async () => {
  const { parts } = await read((data) => ({
    nodes: [{ mesh: 0 }, { mesh: 0, weights: [0, 1] }, { mesh: 0, skin: 0 }, { scale: [3, 3, 3] }],
    skins: [{ joints: [3] }],
    meshes: [
      {
        weights: [0.5, 0],
        primitives: [
          {
            attributes: bound(data),
            targets: [
              [0, 0, 4],
              [1, 0, 0],
            ].map((move) => ({ POSITION: data([move, A, A]) })),
          },
        ],
      },
    ],
  }));
  expect(parts.map(({ position }) => [...position.subarray(0, 3)])).toEqual([
    [0, 0, 2],
    [1, 0, 0],
    [0, 0, 6],
  ]);
});

test.each([
  [/names skin 0, which is not there/, () => [], 0],
  [/a skin names node 7/, () => [{ joints: [7] }], 0],
  [/vertex 0 names joint 3/, () => [{ joints: [1] }], 3],
  [
    /inverse bind matrix for each joint/,
    (data) => [{ joints: [0, 1], inverseBindMatrices: data([diagonal(1, 1, 1)]) }],
    0,
  ],
])('a faulty skin is refused with %s', async (cause, skins, joint) => {
  await expect(
    read((data) => ({
      nodes: [{ mesh: 0, skin: 0 }, {}],
      skins: skins(data),
      meshes: [{ primitives: [{ attributes: bound(data, joint) }] }],
    })),
  ).rejects.toThrow(cause);
});
