import type { GLTF } from '@gltf-transform/core';
import type { Bytes } from '../base/bytes';
import { checkUnpackedSize, damaged, ModelFault } from './model';

// Replaces the compressed parts of a glTF file with plain ones. Each decoder is fetched when a file needs it.

interface MeshoptView {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
  byteStride: number;
  count: number;
  mode: string;
  filter?: string;
}

interface DracoPrimitive {
  bufferView: number;
  /** The id of each attribute in the compressed data. */
  attributes: Record<string, number>;
}

export const meshoptOf = ({ extensions = {} }: GLTF.IProperty): MeshoptView | undefined =>
  (extensions.EXT_meshopt_compression ?? extensions.KHR_meshopt_compression) as MeshoptView | undefined;

function bytesAt(buffers: readonly Bytes[], { buffer, byteOffset = 0, byteLength }: GLTF.IBufferView): Bytes {
  if (!(byteOffset + byteLength <= buffers[buffer]?.length)) damaged('its compressed data is cut off');
  return buffers[buffer].subarray(byteOffset, byteOffset + byteLength);
}

async function loaded<T>(name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (error) {
    throw new ModelFault(
      `compressed with ${name}, and its decoder did not start (${(error as Error).message}). Try again, or export it without compression`,
    );
  }
}

/** A view whose buffer holds an uncompressed copy is left as it is. */
async function expandMeshopt({ bufferViews = [] }: GLTF.IGLTF, buffers: Bytes[]): Promise<void> {
  let total = 0;
  for (const view of bufferViews) {
    const packed = meshoptOf(view);
    if (!packed || buffers[view.buffer]?.length) continue;
    const { count, byteStride, mode, filter } = packed;
    if (!(count >= 0 && byteStride > 0)) damaged('its meshopt data has no size');
    checkUnpackedSize((total += count * byteStride));
    const decoder = await loaded('meshopt', async () => {
      const { MeshoptDecoder } = await import('meshoptimizer/decoder');
      await MeshoptDecoder.ready;
      return MeshoptDecoder;
    });
    const [source, plain] = [bytesAt(buffers, packed), new Uint8Array(count * byteStride)];
    try {
      decoder.decodeGltfBuffer(plain, count, byteStride, source, mode, filter);
    } catch {
      damaged('its meshopt data cannot be decoded');
    }
    Object.assign(view, { buffer: buffers.push(plain) - 1, byteOffset: 0, byteLength: plain.length });
  }
}

/** A primitive whose positions have an uncompressed copy is left as it is. */
async function expandDraco(json: GLTF.IGLTF, buffers: Bytes[]): Promise<void> {
  const { meshes = [], accessors = [], bufferViews = [] } = json;
  const compressed = meshes
    .flatMap(({ primitives }) => primitives)
    .flatMap((primitive) => {
      const packed = primitive.extensions?.KHR_draco_mesh_compression as DracoPrimitive | undefined;
      const hasCopy = accessors[primitive.attributes.POSITION]?.bufferView !== undefined;
      return packed && !hasCopy ? { primitive, ...packed } : [];
    });
  if (!compressed.length) return;
  const decode = await loaded('Draco', async () => (await import('./draco')).dracoDecoder());
  let total = 0;
  const accessorOf = (data: Bytes, fields: GLTF.IAccessor): number => {
    checkUnpackedSize((total += data.length));
    const bufferView = bufferViews.push({ buffer: buffers.push(data) - 1, byteLength: data.length }) - 1;
    return accessors.push({ ...fields, bufferView, byteOffset: 0 }) - 1;
  };
  for (const { primitive, bufferView, attributes } of compressed) {
    const wanted = Object.entries(attributes)
      .filter(([name]) => primitive.attributes[name] in accessors)
      .map(([name, id]) => ({ ...accessors[primitive.attributes[name]], name, id }));
    const source = bytesAt(buffers, bufferViews[bufferView] ?? damaged('its Draco data is missing'));
    const { vertices, indices, arrays } = decode(source, wanted);
    // The decoder's order of vertices is its own, and so is their number.
    wanted.forEach((fields, i) => {
      primitive.attributes[fields.name] = accessorOf(arrays[i], { ...fields, count: vertices });
    });
    primitive.indices = accessorOf(indices, {
      type: 'SCALAR',
      componentType: 5125,
      count: indices.length / 4,
    });
    primitive.mode = 4;
  }
}

/** Changes the JSON, and adds buffers. */
export async function decompress(json: GLTF.IGLTF, buffers: Bytes[]): Promise<void> {
  await expandMeshopt(json, buffers);
  await expandDraco(json, buffers);
}
