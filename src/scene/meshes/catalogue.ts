import { weakMemo } from '../../base/weak-memo';
import { contentOf } from '../../project/assets';
import type { MeshName, ModelMesh, Project, TypedMesh, WrittenMesh } from '../../project/types';
import { cube, letterF, plane, square, triangle } from './flat-shapes';
import { Mesh } from './mesh';
import { assemble, type Patch } from './patches';
import { axes, cone, cylinder, knot, sphere, torus } from './round-shapes';

const SHAPES: Readonly<Record<MeshName, () => Patch[]>> = {
  cube,
  sphere,
  cylinder,
  cone,
  torus,
  knot,
  'letter-f': letterF,
  triangle,
  quad: () => square(-1),
  rect: () => square(0),
  plane,
  axes,
};

const builtIn = new Map<MeshName, TypedMesh>();
const meshOfData: (data: WrittenMesh) => Mesh = weakMemo((data: WrittenMesh) => new Mesh(data));

function builtInMesh(name: MeshName): TypedMesh {
  const mesh = builtIn.get(name) ?? assemble(SHAPES[name]());
  builtIn.set(name, mesh);
  return mesh;
}

/** The parts of the models that have been unpacked, by the hash of their content. */
export type Models = ReadonlyMap<string, readonly Mesh[]>;

export function modelPart(
  { asset, part = 0 }: ModelMesh,
  project: Project,
  models?: Models,
): Mesh | undefined {
  return models?.get(contentOf(project, asset, 'model') ?? '')?.at(part);
}

/** Returns the same object for the same description, which lets the renderer keep its buffers on the GPU. */
export function meshOf(description: MeshName | WrittenMesh): Mesh {
  return meshOfData(typeof description === 'string' ? builtInMesh(description) : description);
}
