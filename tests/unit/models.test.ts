import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGltf } from '../../src/models/gltf';
import { ModelFault, partFault } from '../../src/models/model';
import { readObj } from '../../src/models/obj';
import { packModel, unpackModel } from '../../src/models/packed';
import { readPly } from '../../src/models/ply';
import { findSideFile } from '../../src/models/side-files';
import { readStl } from '../../src/models/stl';
import { Mesh } from '../../src/scene/meshes/mesh';
import { binaryStl, glb, gltfSquare, objGrid, SQUARE_DATA } from '../fixtures/models';
import { between, expectClose } from './projects';

const bytesOf = (content) => new Uint8Array(Buffer.from(content));
const read = (reader, content, sides = {}) =>
  reader(bytesOf(content), {
    progress: () => undefined,
    sideFile: (path) =>
      findSideFile(
        Object.entries(sides).map(([name, side]) => ({ name, bytes: bytesOf(side) })),
        path,
      ),
  });

/** Each triangle's normal, as long as its area. */
const facesOf = (part) => {
  const corners = [...new Mesh(part).corners()].map((vertex) => [
    ...part.position.subarray(3 * vertex, 3 * vertex + 3),
  ]);
  return Array.from({ length: corners.length / 3 }, (_, i) => {
    const [u, v] = [1, 2].map((j) => corners[3 * i + j].map((x, axis) => x - corners[3 * i][axis]));
    return [0, 1, 2].map(
      (axis) => (u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3]) / 2,
    );
  });
};

function measure({ parts }) {
  const faces = parts.flatMap(facesOf);
  return [faces.length, faces.reduce((sum, face) => sum + Math.hypot(...face), 0)];
}

function ply(format, points, polygons, facesFirst = false) {
  const write = { f: ['writeFloat', 4], i: ['writeInt32', 4] };
  const rowOf = (row) =>
    format === 'ascii'
      ? Buffer.from(`${row.map(([, x]) => x).join(' ')}\n`)
      : Buffer.concat(
          row.map(([type, x]) => {
            const bytes = Buffer.alloc(write[type]?.[1] ?? 1, x);
            if (write[type]) bytes[write[type][0] + (format.includes('big') ? 'BE' : 'LE')](x);
            return bytes;
          }),
        );
  const elements = [
    [
      `vertex ${points.length}\nproperty float x\nproperty float y\nproperty float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue`,
      points.map((point) => [...point.map((x) => ['f', x]), ['b', 255], ['b', 51], ['b', 10]]),
    ],
    [
      `face ${polygons.length}\nproperty list uchar int vertex_indices`,
      polygons.map((polygon) => [['b', polygon.length], ...polygon.map((x) => ['i', x])]),
    ],
  ];
  if (facesFirst) elements.reverse();
  return Buffer.concat([
    Buffer.from(
      `ply\nformat ${format} 1.0\n${elements.map(([header]) => `element ${header}\n`).join('')}end_header\n`,
    ),
    ...elements.flatMap(([, rows]) => rows.map(rowOf)),
  ]);
}

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];

test('a concave polygon of n corners gives n − 2 triangles with its area and its winding, in any plane and format', () => {
  const star = fc.array(between(0.2, 3), { minLength: 4, maxLength: 24 });
  fc.assert(
    fc.property(
      star,
      between(0, 6.28),
      fc.nat(2),
      fc.constantFrom('obj', ...FORMATS),
      fc.boolean(),
      (radii, tilt, shift, format, isOdd) => {
        const step = (2 * Math.PI) / radii.length;
        const cycled = (vector) => vector.map((_, axis) => vector[(axis + shift) % 3]);
        const points = radii.map((r, i) =>
          cycled([
            r * Math.cos(i * step),
            r * Math.sin(i * step) * Math.cos(tilt),
            r * Math.sin(i * step) * Math.sin(tilt),
          ]),
        );
        const area = radii.reduce(
          (sum, r, i) => sum + (r * radii[(i + 1) % radii.length] * Math.sin(step)) / 2,
          0,
        );
        const obj = `${points.map((point) => `v ${point.join(' ')}\n`).join('')}f ${points.map((_, i) => (isOdd ? i - points.length : i + 1)).join(' ')}`;
        const model =
          format === 'obj'
            ? read(readObj, obj)
            : read(readPly, ply(format, points, [[...points.keys()]], isOdd));
        expectClose(measure(model), [radii.length - 2, area], 3);
        const sum = facesOf(model.parts[0]).reduce((a, b) => a.map((x, i) => x + b[i]));
        expectClose(sum, cycled([0, -area * Math.sin(tilt), area * Math.cos(tilt)]), 3);
      },
    ),
  );
});

test('corners that repeat or lie in a line still count', () => {
  const points = 'v 0 0 0\nv 1 0 0\nv 2 0 0\nv 2 2 0\nv 1 1 0\nv 0 2 0\n';
  expectClose(measure(read(readObj, `${points}f 5 6 1 2 2 3 4\nf 1 2 3\nf 1 1 1 1`)), [5 + 1 + 2, 3]);
  expectClose(measure(read(readObj, `${points}f 6 1 2 3 4 5`)), [4, 3]);
});

test('OBJ keeps its vertex numbers, objects, colours and materials, however the text was saved', () => {
  const obj =
    'mtllib My Paints.mtl\no Left\nv 0 0 0 255 0 0\nv 1e0 0 0 0 255 0\nv 0 +1. 0 0 0 255\nvt 0.5 0.25\nusemtl red\nf 3/1 1/1 \\\n 2/1 # a comment\no Right\nv 2 0 0\nusemtl lost\nf -3 -1 -2';
  const mtl = 'newmtl red\nKd 1 0 0\nNs 20\nnewmtl other\nmap_Kd -s 1 1 1 maps\\a b.png';
  for (const text of [
    obj,
    obj.replaceAll('\n', '\r\n'),
    obj.replaceAll('\n', '\r'),
    `\ufeff${obj}`,
    Buffer.from(`\ufeff${obj}`, 'utf16le'),
  ]) {
    const { parts, nodes } = read(readObj, text, { 'my paints.MTL': mtl });
    expect(nodes).toEqual([
      { name: 'Left', part: 0, material: { diffuse: [1, 0, 0], shininess: 20 } },
      { name: 'Right', part: 1 },
    ]);
    expect([[...parts[0].position], [...parts[0].indices]]).toEqual([
      [0, 0, 0, 1, 0, 0, 0, 1, 0],
      [2, 0, 1],
    ]);
    expect([
      ...parts[0].color.subarray(4, 8),
      ...parts[0].uv.subarray(0, 2),
      ...parts[1].color.subarray(8),
    ]).toEqual([0, 1, 0, 1, 0.5, 0.25, 1, 1, 1, 1]);
  }
  expect(read(readObj, obj).nodes[0].material).toBeUndefined();
  expect(
    read(readObj, obj.replace('usemtl red', 'usemtl other'), { 'My Paints.mtl': mtl }).nodes[0].material,
  ).toEqual({ texture: { texture: 'maps\\a b.png' } });
});

test('a mesh has more than 65,535 vertices', () => {
  const model = read(readObj, objGrid(260));
  expectClose([model.parts[0].position.length / 3, ...measure(model)], [261 ** 2, 2 * 260 ** 2, 1], 4);
});

test('generated normals are smooth over a gentle bend and split at an edge, and tangents follow u', () => {
  const roof = (height) =>
    new Mesh(read(readObj, `v -1 0 0\nv 0 0 ${height}\nv 0 1 ${height}\nv 1 0 0\nf 1 2 3\nf 2 4 3`).parts[0]);
  const [gentle, steep] = [roof(0.1), roof(1)];
  expect([gentle.vertices, steep.vertices]).toEqual([4, 6]);
  expectClose(gentle.attribute('normal').subarray(4, 7), [0, 0, 1]);
  expectClose(steep.attribute('normal').subarray(4, 7), [-Math.SQRT1_2, 0, Math.SQRT1_2]);
  const turned = new Mesh({ position: [0, 0, 0, 1, 0, 0, 0, 1, 0], uv: [0, 0, 0, 1, 1, 0] });
  expectClose(
    [...turned.attribute('tangent').subarray(0, 4), ...turned.attribute('bitangent').subarray(0, 3)],
    [0, 1, 0, -1, 1, 0, 0],
  );
});

test('PLY gives colours, strips and bare points', () => {
  const points = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [1, 1, 0],
  ];
  for (const format of FORMATS) {
    const {
      parts: [cloud],
    } = read(readPly, ply(format, points, []));
    expect(cloud.mode).toBe('points');
    expectClose(cloud.color.subarray(0, 4), [1, 0.2, 10 / 255, 1]);
  }
  const strips = ply('ascii', points, [[0, 1, 2, 3, -1, 0, 1, 2]])
    .toString()
    .replace('element face', 'element tristrips');
  expect(facesOf(read(readPly, strips).parts[0]).map(([, , z]) => z)).toEqual([0.5, 0.5, 0.5]);
});

const TRIANGLES = [
  [0, 0, 0, 2, 0, 0, 0, 1, 0],
  [2, 0, 0, 2, 1, 0, 0, 1, 0],
];
const TEXT_STL = `solid vertex\n${TRIANGLES.map((t) => ` FACET normal 0 0 0\n outer loop\n${[0, 3, 6].map((i) => `  vertex ${t.slice(i, i + 3).join(' ')}\n`).join('')} endloop\n endfacet\n`).join('')}endsolid`;

test('STL is told to be text or binary by more than its first word', () => {
  for (const content of [
    TEXT_STL,
    binaryStl(TRIANGLES),
    binaryStl(TRIANGLES, 'solid part facet'),
    Buffer.concat([binaryStl(TRIANGLES, 'solid'), Buffer.alloc(3)]),
  ]) {
    const model = read(readStl, content);
    expectClose([model.parts[0].position.length / 3, ...measure(model)], [4, 2, 2]);
  }
});

test('glTF keeps its tree and shares its meshes, from any container', async () => {
  const nodes = [
    { name: 'Arm', translation: [1, 2, 3], children: [1, 2, 3] },
    { mesh: 0, scale: [2, 2, 2] },
    { mesh: 0, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 7, 0, 0, 1] },
    { name: 'Camera' },
  ];
  const json = gltfSquare({ nodes });
  const beside = { ...json, buffers: [{ byteLength: SQUARE_DATA.length, uri: 'data/the%20square.bin' }] };
  for (const content of [JSON.stringify(json), glb(json), JSON.stringify(beside)]) {
    const model = await read(readGltf, content, { 'the square.bin': SQUARE_DATA });
    expectClose(measure(model), [2, 1]);
    expect([...model.parts[0].uv]).toEqual([0, 0, 1, 0, 1, 1, 0, 1]);
    expect(model.nodes).toMatchObject([
      {
        name: 'Arm',
        transform: ['translate(1, 2, 3)'],
        children: [
          { part: 0, transform: ['scale(2, 2, 2)'] },
          { part: 0, transform: ['rows(1, 0, 0, 7, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)'] },
        ],
      },
    ]);
  }
  expectClose(
    measure(await read(readGltf, JSON.stringify(gltfSquare({}, { mode: 6, indices: undefined })))),
    [2, 1],
  );
});

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const SOME_PLY = ply(
  'binary_big_endian',
  [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ],
  [[0, 1, 2]],
);
const gltfWith = (fields) => JSON.stringify(gltfSquare(fields));

test.each(
  [
    [readObj, `${TRIANGLE}f 1 2 4`, /line 4 names vertex 4, but there are only 3/],
    [readObj, `${TRIANGLE}f 0 1 2`, /line 4 .* counted from 1/],
    [readObj, `${TRIANGLE}f -4 1 2`, /line 4 counts back 4/],
    [readObj, `${TRIANGLE}f 1 2`, /line 4 is cut off/],
    [readObj, 'v 0,5 0 0', /line 1 has “0,5”.*decimal points/],
    [readObj, 'v nan 0 0', /line 1 .* not a number/],
    [readObj, 'Dear all', /no vertices/],
    [readObj, `${TRIANGLE}f ${'1 2 3 '.repeat(666_668)}`, /limit of 2,000,000 triangles/],
    [readPly, SOME_PLY.subarray(0, -2), /cut off after 0 of its 1 “face”/],
    [readPly, ply('ascii', [[0, 0, 0]], [[0, 0, 5]]), /names vertex 5/],
    [readPly, 'ply\nformat ascii 1.0\nelement face 2000001\nend_header\n', /limit of 2,000,000/],
    [
      readPly,
      'ply\nformat ascii 1.0\nelement vertex 2000000000\nproperty float x\nend_header\n1\n',
      /cut off after 1 /,
    ],
    [readPly, 'ply\nformat ascii 1.0\n', /header has no end/],
    [readStl, binaryStl(TRIANGLES, 'solid').subarray(0, -9), /counts 2 triangles, but it is cut off after 1/],
    [readStl, TEXT_STL.slice(0, TEXT_STL.lastIndexOf('vertex')), /cut off in triangle 2/],
    [readGltf, glb(gltfSquare()).subarray(0, -4), /cut off/],
    [readGltf, gltfWith({ extensionsRequired: ['ACME_geometry'] }), /extension ACME_geometry/],
    [readGltf, gltfWith({ asset: { version: '1.0' } }), /only glTF 2/],
    [readGltf, gltfWith({ buffers: [{ uri: 'https://example.com/far.bin' }] }), /missing its data.*far.bin/],
    [readGltf, gltfWith({ nodes: [{ children: [0] }] }), /inside itself/],
    [
      readGltf,
      gltfWith({ accessors: [{ componentType: 5126, count: 1e9, type: 'VEC3' }] }),
      /limit of 128 MB/,
    ],
  ].map(([reader, content, cause]) => [cause, reader, content]),
)('a faulty file is refused with %s', async (cause, reader, content) => {
  await expect(async () => read(reader, content)).rejects.toThrow(cause);
});

test('a file with any byte changed or cut away is read, or refused as damaged', () => {
  const samples = [
    [readObj, `${TRIANGLE}vn 0 0 1\nf 1//1 2//1 3//1 1//1`],
    [readPly, SOME_PLY],
    [readStl, TEXT_STL],
    [readStl, binaryStl(TRIANGLES)],
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...samples),
      fc.nat(),
      fc.nat(255),
      fc.boolean(),
      ([reader, content], place, byte, isCut) => {
        const bytes = Buffer.from(content);
        bytes[place % bytes.length] = byte;
        try {
          for (const part of read(reader, isCut ? bytes.subarray(0, place % bytes.length) : bytes).parts)
            expect(partFault(part) ?? 'not a number').toMatch(/not a number/);
        } catch (error) {
          expect(error).toBeInstanceOf(ModelFault);
        }
      },
    ),
    { numRuns: 600 },
  );
});

test('a packed model comes back equal, is a GLB, and is not trusted once changed', async () => {
  const { parts } = await read(readGltf, gltfWith({}));
  const packed = packModel(parts);
  expect(unpackModel(packed)).toEqual(parts);
  expect((await read(readGltf, packed)).parts).toEqual(parts);
  expect(unpackModel(packed.with(-4, 200))).toBeUndefined();
  expect(unpackModel(packed.slice(0, -4))).toBeUndefined();
});
