import createDecoderModule from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import wasm from 'draco3dgltf/draco_decoder_gltf.wasm?url&inline';
import { fromBase64 } from '../base/base64';
import type { Bytes } from '../base/bytes';
import { checkTriangles, checkUnpackedSize, damaged } from './model';

/** An attribute's id in the compressed data, and glTF's number for the type that it is wanted in. */
interface Wanted {
  id: number;
  componentType: number;
}

type Decode = (
  source: Bytes,
  wanted: readonly Wanted[],
) => { vertices: number; indices: Bytes; arrays: Bytes[] };

/** Draco's name for each of glTF's component types, and its size in bytes. */
const TYPES = new Map([
  [5120, ['DT_INT8', 1]],
  [5121, ['DT_UINT8', 1]],
  [5122, ['DT_INT16', 2]],
  [5123, ['DT_UINT16', 2]],
  [5125, ['DT_UINT32', 4]],
  [5126, ['DT_FLOAT32', 4]],
] as [number, readonly [`DT_${'INT8' | 'UINT8' | 'INT16' | 'UINT16' | 'UINT32' | 'FLOAT32'}`, number]][]);

/** Starts Draco's decoder. Its WebAssembly is part of this script, so it is kept for offline use like any other. */
export async function dracoDecoder(): Promise<Decode> {
  const draco = await createDecoderModule({ wasmBinary: fromBase64(wasm.slice(wasm.indexOf(',') + 1)) });
  const written = (length: number, write: (pointer: number) => void): Bytes => {
    checkUnpackedSize(length);
    const pointer = draco._malloc(length);
    write(pointer);
    const bytes = draco.HEAPU8.slice(pointer, pointer + length);
    draco._free(pointer);
    return bytes;
  };
  return (source, wanted) => {
    const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()];
    try {
      buffer.Init(new Int8Array(source.buffer, source.byteOffset, source.length), source.length);
      const status = decoder.DecodeBufferToMesh(buffer, mesh);
      if (!status.ok()) damaged(`its Draco data cannot be decoded (${status.error_msg()})`);
      const [vertices, triangles] = [mesh.num_points(), mesh.num_faces()];
      checkTriangles(triangles);
      const arrays = wanted.map(({ id, componentType }) => {
        const attribute = decoder.GetAttributeByUniqueId(mesh, id);
        const found = (attribute as { ptr?: number }).ptr ? TYPES.get(componentType) : undefined;
        const [type, size] = found ?? damaged(`its Draco data has no attribute ${id}`);
        const length = vertices * attribute.num_components() * size;
        return written(length, (pointer) =>
          decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco[type], length, pointer),
        );
      });
      const indices = written(12 * triangles, (pointer) =>
        decoder.GetTrianglesUInt32Array(mesh, 12 * triangles, pointer),
      );
      return { vertices, indices, arrays };
    } finally {
      for (const object of [mesh, buffer, decoder]) draco.destroy(object);
    }
  };
}
