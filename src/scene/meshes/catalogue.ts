import type { MeshName, TypedMesh } from '../../project/types';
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

/** The same description always gives the same object, which is what keeps its buffers on the GPU. */
export function meshOf(description: MeshName | TypedMesh): Mesh {
  const given = typeof description === 'string' ? builtInMesh(description) : description;
  const mesh = meshes.get(given) ?? new Mesh(given);
  meshes.set(given, mesh);
  return mesh;
}
