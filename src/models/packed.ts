import type { Bytes } from '../base/bytes';
import { boxAround } from '../math/bounds';
import type { DrawMode } from '../project/types';
import type { Animations } from '../scene/keyframes';
import type { Rig } from '../scene/meshes/deforming';
import { ATTRIBUTE_SIZES, partFault, type MeshPart, type Model } from './model';
import { areSoundAnimations, isSoundRig } from './soundness';

// The form in which a project stores a model: a GLB with nothing but one mesh for each part, whose arrays are used
// without parsing. Rigs and animations are in its `extras`, where an array is written as `{ "floats": VIEW }`.

const GENERATOR = 'Clipspace';
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const [FLOAT, UNSIGNED_INT] = [5126, 5125];

/** The draw modes, indexed by their numbers in glTF. */
export const GLTF_MODES: readonly DrawMode[] = [
  'points',
  'lines',
  'line-loop',
  'line-strip',
  'triangles',
  'triangle-strip',
  'triangle-fan',
];

export const GLTF_ATTRIBUTES = [
  ['position', 'POSITION'],
  ['normal', 'NORMAL'],
  ['uv', 'TEXCOORD_0'],
  ['color', 'COLOR_0'],
  ['tangent', 'TANGENT'],
] as const;

/** Converts uvs to or from glTF's convention, which counts v from the top. */
export const flipV = (uv: Float32Array): Float32Array<ArrayBuffer> => uv.map((x, i) => (i % 2 ? 1 - x : x));

export type UnpackedModel = Pick<Model, 'parts' | 'animations'>;

/** Returns the typed arrays at any depth of a value, each once. */
export function arraysIn(value: unknown, found: Set<ArrayBufferView> = new Set()): Set<ArrayBufferView> {
  if (ArrayBuffer.isView(value)) found.add(value);
  else if (typeof value === 'object' && value) for (const item of Object.values(value)) arraysIn(item, found);
  return found;
}

interface Extras {
  rigs?: (Rig | null)[];
  animations?: Animations;
}

interface Layout {
  extras?: Extras;
  asset: { generator?: string };
  meshes: {
    primitives: { attributes: Record<string, number | undefined>; indices: number; mode: number }[];
  }[];
  bufferViews: { byteOffset: number; byteLength: number }[];
}

export function packModel(parts: readonly MeshPart[], animations?: Animations): Bytes {
  const arrays: (Float32Array | Uint32Array)[] = [];
  const accessors: object[] = [];
  const add = (array: Float32Array | Uint32Array, size: number, more?: object): number => {
    const componentType = array instanceof Float32Array ? FLOAT : UNSIGNED_INT;
    accessors.push({
      bufferView: arrays.length,
      componentType,
      count: array.length / size,
      type: size > 1 ? `VEC${size}` : 'SCALAR',
      ...more,
    });
    return arrays.push(array) - 1;
  };
  const meshes = parts.map((part) => {
    const { low, high } = boxAround(part.position);
    const attributes = GLTF_ATTRIBUTES.flatMap(([field, name]) => {
      const array = part[field];
      return array
        ? [
            [
              name,
              add(
                field === 'uv' ? flipV(array) : array,
                ATTRIBUTE_SIZES[field],
                field === 'position' ? { min: low, max: high } : {},
              ),
            ] as const,
          ]
        : [];
    });
    return {
      primitives: [
        {
          attributes: Object.fromEntries(attributes),
          indices: add(part.indices, 1),
          mode: GLTF_MODES.indexOf(part.mode),
        },
      ],
    };
  });
  const extras = (animations ?? parts.find(({ rig }) => rig)) && {
    rigs: parts.map(({ rig }) => rig),
    animations,
  };
  const views = new Map<unknown, { floats: number }>(
    [...arraysIn(extras)].map((array) => [array, { floats: arrays.push(array as Float32Array) - 1 }]),
  );
  let byteLength = 0;
  const bufferViews = arrays.map((array) => ({
    buffer: 0,
    byteOffset: (byteLength += array.byteLength) - array.byteLength,
    byteLength: array.byteLength,
  }));
  const nodes = parts.map((_, mesh) => ({ mesh }));
  const layout = {
    asset: { version: '2.0', generator: GENERATOR },
    scenes: [{ nodes: [...nodes.keys()] }],
    nodes,
    meshes,
    accessors,
    bufferViews,
    buffers: [{ byteLength }],
    extras,
  };
  // Only ASCII is written, so that the text has as many bytes as characters.
  const text = JSON.stringify(layout, (_, value: unknown) => views.get(value) ?? value).replace(
    /[^ -~]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const json = new TextEncoder().encode(text.padEnd(4 * Math.ceil(text.length / 4)));
  const start = 28 + json.length;
  const bytes = new Uint8Array(start + byteLength);
  new Uint32Array(bytes.buffer, 0, 5).set([MAGIC, 2, bytes.length, json.length, JSON_CHUNK]);
  bytes.set(json, 20);
  new Uint32Array(bytes.buffer, start - 8, 2).set([byteLength, BINARY_CHUNK]);
  arrays.forEach((array, i) =>
    bytes.set(
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
      start + bufferViews[i].byteOffset,
    ),
  );
  return bytes;
}

function modelIn({ buffer }: Bytes): UnpackedModel | undefined {
  const [magic, , , jsonLength] = new Uint32Array(buffer, 0, 4);
  if (magic !== MAGIC) return undefined;
  const {
    asset,
    meshes,
    bufferViews,
    extras = {},
  } = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 20, jsonLength))) as Layout;
  const place = (view: number): [ArrayBuffer, number, number] => [
    buffer,
    28 + jsonLength + bufferViews[view].byteOffset,
    bufferViews[view].byteLength / 4,
  ];
  if (asset.generator !== GENERATOR) return undefined;
  const arrays = new Map<number, Float32Array>();
  const { rigs, animations } = JSON.parse(JSON.stringify(extras), (_, value: { floats?: number } | null) => {
    const view = value?.floats;
    if (view === undefined) return value;
    if (!arrays.has(view)) arrays.set(view, new Float32Array(...place(view)));
    return arrays.get(view);
  }) as Extras;
  const parts = meshes.map(({ primitives: [{ attributes, indices, mode }] }, index) => {
    const part: MeshPart = {
      position: new Float32Array(),
      indices: new Uint32Array(...place(indices)),
      mode: GLTF_MODES[mode],
      rig: rigs?.[index] ?? undefined,
    };
    for (const [field, name] of GLTF_ATTRIBUTES)
      if (attributes[name] !== undefined) part[field] = new Float32Array(...place(attributes[name]));
    return part;
  });
  // Views that overlap would let a small file ask for a great deal of memory.
  const size = [...arraysIn([parts, animations])].reduce((sum, array) => sum + array.byteLength, 0);
  if (size > buffer.byteLength || (animations && !areSoundAnimations(animations))) return undefined;
  if (parts.some((part) => partFault(part) ?? !isSoundRig(part))) return undefined;
  return { parts: parts.map((part) => ({ ...part, uv: part.uv && flipV(part.uv) })), animations };
}

/**
 * Returns undefined unless `packModel` could have made these bytes. They must fill their whole buffer, which the parts
 * then share.
 */
export function unpackAll(bytes: Bytes): UnpackedModel | undefined {
  try {
    return modelIn(bytes);
  } catch {
    return undefined;
  }
}

export const unpackModel = (bytes: Bytes): MeshPart[] | undefined => unpackAll(bytes)?.parts;
