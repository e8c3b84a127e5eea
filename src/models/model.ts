import type { Bytes } from '../base/bytes';
import { FILE_TOO_LARGE, MAX_FILE_BYTES, MAX_NODES, MAX_TRIANGLES } from '../project/limits';
import { triangleCount } from '../project/typed-mesh';
import { DRAW_MODES, type DrawMode, type Material, type SceneNode } from '../project/types';
import type { Animations } from '../scene/keyframes';
import type { Rig } from '../scene/meshes/deforming';

// The types and checks that all model readers share.

/** Geometry with one material, in the pose in which it was saved. */
export interface MeshPart extends Partial<Record<'normal' | 'uv' | 'color' | 'tangent', Float32Array>> {
  position: Float32Array;
  indices: Uint32Array;
  mode: DrawMode;
  /** Only for a part with a skin or morph targets. */
  rig?: Rig;
}

/**
 * A scene node whose mesh is not an asset yet. Each map of its material names one of the model's images, or a side file.
 */
export type ModelNode = Pick<SceneNode, 'name' | 'material' | 'morph'> & {
  transform?: string[];
  /** The steps that take the place of `transform`, if a clip moves the node. */
  animated?: string[];
  /** The number by which skins know this node. */
  joint?: number;
  /** The joints of its skin. */
  joints?: number[];
  part?: number;
  children?: ModelNode[];
};

export interface Model {
  parts: MeshPart[];
  nodes: ModelNode[];
  animations?: Animations;
  /** The model's images, by name. */
  images: Map<string, Bytes>;
  /** What was left out. Each text completes “The model was opened without …”. */
  notes: string[];
}

export const singlePartModel = (part: MeshPart, material?: Material): Model => ({
  parts: [part],
  nodes: [{ name: '', part: 0, material }],
  images: new Map(),
  notes: [],
});

export interface NamedBytes {
  name: string;
  bytes: Bytes;
}

/** What a model reader is given besides the bytes of its own file. */
export interface ReaderContext {
  /** Finds a file that was dropped together with the model, by the last part of its path and in any letter case. */
  sideFile: (path: string) => NamedBytes | undefined;
  /** Reports progress, from 0 to 1. */
  progress: (share: number) => void;
}

/** A fault in the file, thrown from deep inside a reader. Its message completes “The file is …”. */
export class ModelFault extends Error {}

export function damaged(what: string): never {
  throw new ModelFault(`damaged: ${what}`);
}

const TOO_MANY_TRIANGLES = `larger than the limit of ${MAX_TRIANGLES.toLocaleString('en')} triangles`;

export function checkTriangles(count: number): void {
  if (count > MAX_TRIANGLES) throw new ModelFault(TOO_MANY_TRIANGLES);
}

export function checkNodes(count: number): void {
  if (count > MAX_NODES)
    throw new ModelFault(`larger than the limit of ${MAX_NODES.toLocaleString('en')} nodes`);
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes > 2 * MAX_FILE_BYTES) throw new ModelFault(`${FILE_TOO_LARGE}, once unpacked`);
}

/** Returns a name from a file in a form that an expression can quote. It may be empty. */
export function plainName(name: unknown): string {
  return (typeof name === 'string' || typeof name === 'number' ? String(name) : '')
    .replace(/["'/\\\p{Cc}]|^__proto__$/gu, ' ')
    .trim()
    .slice(0, 60);
}

export const missingVertex = (index: number, count: number): string =>
  `damaged: a face names vertex ${index}, but there are only ${count}, counted from 0`;

/** The number of components in each vertex attribute. */
export const ATTRIBUTE_SIZES = { position: 3, normal: 3, uv: 2, color: 4, tangent: 4 } as const;

/** Returns what is wrong with a part, if anything. The text completes “The file is …”. */
export function partFault(part: MeshPart): string | undefined {
  const { position, indices, mode } = part;
  const vertices = position.length / 3;
  if (!DRAW_MODES.includes(mode)) return 'damaged: a mesh has a way of drawing that there is none of';
  if (triangleCount(mode, indices.length) > MAX_TRIANGLES) return TOO_MANY_TRIANGLES;
  const uneven = (Object.keys(ATTRIBUTE_SIZES) as (keyof typeof ATTRIBUTE_SIZES)[]).find(
    (field) => part[field] && part[field].length !== ATTRIBUTE_SIZES[field] * Math.floor(vertices),
  );
  if (uneven) return `damaged: a mesh does not have a ${uneven} for each vertex`;
  for (let i = 0; i < indices.length; i++)
    if (indices[i] >= vertices) return missingVertex(indices[i], vertices);
  for (let i = 0; i < position.length; i++)
    if (!Number.isFinite(position[i]))
      return `damaged: a coordinate of vertex ${Math.floor(i / 3)} is not a number`;
  return undefined;
}
