import { setNode } from '../../project/node-edits';
import { isSurfaceMesh, surfaceFault } from '../../project/surface-mesh';
import { typedMeshFault } from '../../project/typed-mesh';
import type { SurfaceMesh, TypedMesh, WrittenMesh } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { typedCopy } from '../../scene/meshes/typed-copy';
import type { Store } from '../state/store';
import type { ActionContext } from './context';

/** Formulas to start a surface from. Each is about one unit across, and faces outward or up. */
export const STARTING_SURFACES = {
  sphere: {
    surface: '0.5 * vec3(\n  sin(PI * v) * sin(TAU * u),\n  -cos(PI * v),\n  sin(PI * v) * cos(TAU * u))',
    segments: [48, 24],
  },
  torus: {
    surface: '(rotateY(TAU * u) * vec4(\n  0.35 + 0.15 * cos(TAU * v),\n  0.15 * sin(TAU * v), 0, 1)).xyz',
    segments: [48, 24],
  },
  'height field': {
    surface: 'vec3(\n  u - 0.5,\n  0.08 * sin(9 * u + time) * cos(7 * v),\n  0.5 - v)',
    segments: [64, 64],
  },
  lathe: {
    surface: '(rotateY(TAU * u) * vec4(\n  0.25 + 0.12 * sin(6.5 * v),\n  v - 0.5, 0, 1)).xyz',
    segments: [48, 32],
  },
  'Möbius band': {
    surface:
      '(rotateY(TAU * u)\n  * translate(0.4, 0, 0)\n  * rotateZ(PI * u)\n  * vec4(0, 0.3 * (v - 0.5), 0, 1)).xyz',
    segments: [96, 4],
  },
} satisfies Record<string, SurfaceMesh>;

export const STARTING_TRIANGLE: TypedMesh = {
  position: [-0.5, -0.5, 0, 0.5, -0.5, 0, 0, 0.5, 0],
  color: [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1],
};

/** A larger mesh would make every save and every link slow. */
const MAX_COPIED_VERTICES = 100_000;

/** Gives a node a mesh, unless that breaks a rule or a limit. Returns the reason if so. `field` names the undo step. */
export function changeMesh(
  store: Store,
  name: string,
  mesh: SurfaceMesh | WrittenMesh,
  field?: string,
): string | undefined {
  const fault = isSurfaceMesh(mesh) ? surfaceFault(mesh) : typedMeshFault(mesh);
  if (!fault) store.edit(setNode(name, { mesh }), field);
  return fault;
}

/** Replaces a node's mesh with a typed one that has the same vertices. A node with none gets a triangle. */
export function makeMeshTyped(
  { store, preview }: ActionContext,
  { node, mesh: description }: Instance,
): void {
  const mesh = description && preview.evaluator().mesh(description);
  const fault =
    mesh && mesh.vertices > MAX_COPIED_VERTICES
      ? `A mesh with more than ${MAX_COPIED_VERTICES.toLocaleString('en')} vertices cannot become a typed one.`
      : changeMesh(
          store,
          node.name,
          mesh?.vertices && mesh.has('position') ? typedCopy(mesh) : STARTING_TRIANGLE,
        );
  if (fault) store.notify(fault);
}
