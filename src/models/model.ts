import type { Bytes } from '../base/bytes';
import { MAX_TRIANGLES } from '../project/limits';
import { triangleCount } from '../project/typed-mesh';
import { DRAW_MODES, type DrawMode, type Material, type SceneNode } from '../project/types';

// What every reader of a model gives.

/** Geometry with one material. */
export interface Part extends Partial<Record<'normal' | 'uv' | 'color' | 'tangent', Float32Array>> {
  position: Float32Array;
  indices: Uint32Array;
  mode: DrawMode;
}

/** Its mesh names no asset yet, and its material's texture is one of the model's images, or a side file. */
export type ModelNode = Pick<SceneNode, 'name' | 'material'> & {
  transform?: string[];
  part?: number;
  children?: ModelNode[];
};

export interface Model {
  parts: Part[];
  nodes: ModelNode[];
  /** By name. */
  images: Map<string, Bytes>;
  /** What was left out. Each reads after “without”. */
  notes: string[];
}

export const loneModel = (part: Part, material?: Material): Model => ({
  parts: [part],
  nodes: [{ name: '', part: 0, material }],
  images: new Map(),
  notes: [],
});

export interface NamedBytes {
  name: string;
  bytes: Bytes;
}

/** What a reader has besides its own file. */
export interface Surroundings {
  /** Finds a file that was dropped along by the last part of a path, in any letter case. */
  sideFile: (path: string) => NamedBytes | undefined;
  /** From 0 to 1. */
  progress: (share: number) => void;
}

/** A fault of the file, thrown from deep inside a reader. Its message reads after “… is”. */
export class ModelFault extends Error {}

export function damaged(what: string): never {
  throw new ModelFault(`damaged: ${what}`);
}

const TOO_MANY = `larger than the limit of ${MAX_TRIANGLES.toLocaleString('en')} triangles`;

export function checkTriangles(count: number): void {
  if (count > MAX_TRIANGLES) throw new ModelFault(TOO_MANY);
}

export const SIZES = { position: 3, normal: 3, uv: 2, color: 4, tangent: 4 } as const;

/** It reads after “… is”. */
export function partFault(part: Part): string | undefined {
  const { position, indices, mode } = part;
  const vertices = position.length / 3;
  if (!DRAW_MODES.includes(mode)) return 'damaged: a mesh has a way of drawing that there is none of';
  if (triangleCount(mode, indices.length) > MAX_TRIANGLES) return TOO_MANY;
  const uneven = (Object.keys(SIZES) as (keyof typeof SIZES)[]).find(
    (field) => part[field] && part[field].length !== SIZES[field] * Math.floor(vertices),
  );
  if (uneven) return `damaged: a mesh does not have a ${uneven} for each vertex`;
  for (let i = 0; i < indices.length; i++)
    if (indices[i] >= vertices)
      return `damaged: a face names vertex ${indices[i]}, but there are only ${vertices}, counted from 0`;
  for (let i = 0; i < position.length; i++)
    if (!Number.isFinite(position[i]))
      return `damaged: a coordinate of vertex ${Math.floor(i / 3)} is not a number`;
  return undefined;
}
