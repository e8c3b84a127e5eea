import { contentOf } from '../../project/assets';
import { isModelMesh } from '../../project/nodes';
import type { MeshDescription, MeshName, ModelMesh, Project, TypedMesh } from '../../project/types';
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
const meshes = new WeakMap<TypedMesh, Mesh>();

function builtInMesh(name: MeshName): TypedMesh {
  const mesh = builtIn.get(name) ?? assemble(SHAPES[name]());
  builtIn.set(name, mesh);
  return mesh;
}

const NOTHING = new Mesh({ position: [] });

/** The parts of the models that have been unpacked, by their content. Whoever holds the bytes fills and empties it. */
export const unpackedModels: Map<string, readonly Mesh[]> = new Map();

export function modelPart(
  { asset, part = 0 }: ModelMesh,
  project: Pick<Project, 'assets'>,
): Mesh | undefined {
  return unpackedModels.get(contentOf(project, asset, 'model') ?? '')?.at(part);
}

/** The same description always gives the same object, which is what keeps its buffers on the GPU. */
export function meshOf(description: MeshDescription, project: Pick<Project, 'assets'> = {}): Mesh {
  if (isModelMesh(description)) return modelPart(description, project) ?? NOTHING;
  const given = typeof description === 'string' ? builtInMesh(description) : description;
  const mesh = meshes.get(given) ?? new Mesh(given);
  meshes.set(given, mesh);
  return mesh;
}
