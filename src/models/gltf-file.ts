import { Logger, WebIO, type Document, type GLTF, type JSONDocument } from '@gltf-transform/core';
import { fromBase64 } from '../base/base64';
import type { Bytes } from '../base/bytes';
import { latin1 } from '../files/file-kinds';
import { MAX_NESTING } from '../glsl/diagnostic';
import { isDictionary } from '../project/dictionary';
import { decompress, meshoptOf } from './gltf-compression';
import { checkNodes, checkUnpackedSize, damaged, ModelFault, type ReaderContext } from './model';
import { toUtf8 } from './scanner';

// Parses a glTF or GLB file. Nothing is fetched: the files that it refers to must have been dropped together with it.

/** The required extensions that are supported, or that change only the model's appearance. */
const READABLE: RegExp =
  /^(KHR_(materials|technique|texture|lights|mesh_quantization|xmp|node|animation|draco_mesh|meshopt)|EXT_(texture|lights|mesh_gpu_instancing|meshopt)|MSFT_texture)/;

const unreadableVersion = (version: number | string): ModelFault =>
  new ModelFault(`glTF ${version}, and only glTF 2 can be read`);

function chunksOf(bytes: Bytes): { json: Bytes; binary: Bytes | undefined } {
  if (latin1(bytes.subarray(0, 4)) !== 'glTF') return { json: bytes, binary: undefined };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length >= 20 && view.getUint32(4, true) !== 2) throw unreadableVersion(view.getUint32(4, true));
  if (bytes.length < 20 || view.getUint32(8, true) > bytes.length)
    damaged(`it is cut off after ${bytes.length.toLocaleString('en')} bytes`);
  const end = 20 + view.getUint32(12, true);
  return {
    json: bytes.subarray(20, end),
    binary: end + 8 <= bytes.length ? bytes.slice(end + 8, end + 8 + view.getUint32(end, true)) : undefined,
  };
}

function jsonOf(bytes: Bytes): GLTF.IGLTF {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(toUtf8(bytes)).replace(/\0+$/, ''));
  } catch (error) {
    damaged(`it is not valid JSON (${(error as Error).message})`);
  }
  const version = isDictionary(json) && isDictionary(json.asset) ? String(json.asset.version) : undefined;
  if (!version) throw new ModelFault('not a glTF model: it does not give its version');
  if (!version.startsWith('2')) throw unreadableVersion(version);
  return json as GLTF.IGLTF;
}

function resourceAt(uri: string, { sideFile }: ReaderContext): Bytes | undefined {
  return uri.startsWith('data:') ? fromBase64(uri.slice(uri.indexOf(',') + 1)) : sideFile(uri)?.bytes;
}

const COMPONENTS: Readonly<Record<string, number | undefined>> = {
  SCALAR: 1,
  VEC2: 2,
  VEC3: 3,
  VEC4: 4,
  MAT2: 4,
  MAT3: 9,
  MAT4: 16,
};

/**
 * Checks the declared sizes, because glTF Transform allocates whatever a file asks for, and silently reads past a
 * view's end.
 */
function checkSizes({ accessors = [], bufferViews = [] }: GLTF.IGLTF, buffers: readonly Bytes[]): void {
  bufferViews.forEach(({ buffer, byteOffset = 0, byteLength }, i) => {
    if (!(byteOffset + byteLength <= buffers[buffer]?.length))
      damaged(`its data is cut off before the end of buffer view ${i}`);
  });
  let total = 0;
  accessors.forEach(({ bufferView, byteOffset = 0, count, type, componentType }, i) => {
    const size = (COMPONENTS[type] ?? NaN) * (componentType < 5122 ? 1 : componentType < 5125 ? 2 : 4);
    const { byteLength = Infinity, byteStride = 0 } =
      bufferView === undefined ? {} : (bufferViews[bufferView] ?? { byteLength: 0 });
    if (!(count >= 0 && byteOffset + (count - 1) * (byteStride || size) + size <= byteLength))
      damaged(`accessor ${i} reaches past the end of its data`);
    checkUnpackedSize((total += count * size));
  });
}

/** Returns the index of each node's parent, and refuses a tree that is circular or too large. */
function parentsOf({ nodes = [] }: GLTF.IGLTF): Map<number, number> {
  checkNodes(nodes.length);
  const parents = new Map(
    nodes.flatMap(({ children = [] }, parent) => children.map((child) => [child, parent] as const)),
  );
  for (const start of nodes.keys()) {
    for (let [node, depth] = [parents.get(start), 2]; node !== undefined; node = parents.get(node), depth++) {
      if (node === start) damaged(`node ${start} is inside itself`);
      if (depth >= MAX_NESTING)
        throw new ModelFault(`nested more than ${MAX_NESTING} deep, which is the limit`);
    }
  }
  return parents;
}

export interface GltfFile {
  document: Document;
  /**
   * The file's own JSON. `document` has only the meshes and accessors, in the same order, because the library would decompose the
   * nodes' matrices.
   */
  json: GLTF.IGLTF;
  parents: ReadonlyMap<number, number>;
  /** Returns undefined for an image whose file was not dropped together with the model. */
  image(index: number): Bytes | undefined;
}

export async function openGltf(bytes: Bytes, context: ReaderContext): Promise<GltfFile> {
  const { json: text, binary } = chunksOf(bytes);
  const json = jsonOf(text);
  const unreadable = json.extensionsRequired?.find((extension) => !READABLE.test(extension));
  if (unreadable) throw new ModelFault(`made with the extension ${unreadable}, which Clipspace cannot read`);
  const buffers = (json.buffers ?? []).map((buffer, index) => {
    const { uri } = buffer;
    // A buffer that only stands for the decoded form of meshopt data need not be there.
    const isStandIn = meshoptOf(buffer) ?? (!uri && index > 0 && json.bufferViews?.some(meshoptOf));
    if (isStandIn) return (uri && resourceAt(uri, context)) || new Uint8Array();
    const found = uri ? resourceAt(uri, context) : binary;
    if (!found && uri)
      throw new ModelFault(`missing its data, “${uri.slice(-80)}”. Drop or pick the two files together`);
    return found ?? damaged('its binary part is missing');
  });
  await decompress(json, buffers);
  checkSizes(json, buffers);
  const parents = parentsOf(json);
  const geometry: JSONDocument = {
    json: {
      asset: { version: '2.0' },
      accessors: json.accessors,
      bufferViews: json.bufferViews,
      buffers: buffers.map(({ length }, i) => ({ byteLength: length, uri: `${i}.bin` })),
      meshes: json.meshes?.map(({ primitives }) => ({
        primitives: primitives.map(({ attributes, indices, mode, targets }) => ({
          attributes,
          indices,
          mode,
          targets,
        })),
      })),
    },
    resources: Object.fromEntries(buffers.map((buffer, i) => [`${i}.bin`, buffer])),
  };
  const image = (index: number): Bytes | undefined => {
    const { uri, bufferView = -1 } = json.images?.[index] ?? {};
    const view = json.bufferViews?.[bufferView];
    return uri
      ? resourceAt(uri, context)
      : view && buffers[view.buffer].slice(view.byteOffset, (view.byteOffset ?? 0) + view.byteLength);
  };
  return {
    json,
    parents,
    image,
    document: await new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).readJSON(geometry),
  };
}
