import { isSurfaceMesh, surfacesIn } from '../../project/surface-mesh';
import type { Evaluator } from '../evaluator';
import type { Draw } from '../frame';

/** A tape holds the meshes of the frame that it recorded. This gives each draw of a surface the mesh of this frame. */
export function withCurrentSurfaces(draws: Draw[], evaluator: Evaluator): Draw[] {
  if (!surfacesIn(evaluator.project.scene).size) return draws;
  const current = draws.map((draw) => {
    const description = evaluator.graph.find(draw.address ?? '')?.mesh;
    const mesh = isSurfaceMesh(description) ? evaluator.mesh(description) : draw.mesh;
    return mesh === draw.mesh ? draw : { ...draw, mesh };
  });
  return current.every((draw, i) => draw === draws[i]) ? draws : current;
}
