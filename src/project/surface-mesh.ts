import { weakMemo } from '../base/weak-memo';
import { MAX_TRIANGLES } from './limits';
import { allNodes, isModelMesh, type PlacedNode } from './nodes';
import type { MeshDescription, Project, SceneNode, SurfaceMesh } from './types';

/** The names that a surface's formula has of its own. */
export const SURFACE_PARAMETERS: readonly string[] = ['u', 'v'];

export const isSurfaceMesh = (mesh: MeshDescription | undefined): mesh is SurfaceMesh =>
  typeof mesh === 'object' && 'surface' in mesh && !isModelMesh(mesh);

export const segmentsOf = ({ segments = [32, 32] }: SurfaceMesh): readonly number[] => segments;

/** The surfaces of a scene, each with a node in which it is written. */
export const surfacesIn: (scene: readonly SceneNode[]) => ReadonlyMap<SurfaceMesh, PlacedNode> = weakMemo(
  (scene: readonly SceneNode[]) =>
    new Map(
      allNodes(scene).flatMap((placed) =>
        isSurfaceMesh(placed.node.mesh) ? [[placed.node.mesh, placed]] : [],
      ),
    ),
);

export const hasSurfaces = ({ scene, exercise }: Project): boolean =>
  surfacesIn(scene).size + surfacesIn(exercise?.target.scene ?? scene).size > 0;

/** Returns a message if a surface is over the limit. It starts with the name of the faulty field. */
export function surfaceFault(mesh: SurfaceMesh): string | undefined {
  const [m, n] = segmentsOf(mesh);
  return 2 * m * n > MAX_TRIANGLES
    ? `segments: ${m} × ${n} makes more than the limit of ${MAX_TRIANGLES.toLocaleString('en')} triangles in a surface.`
    : undefined;
}
