import { Mesh } from '../scene/meshes/mesh';
import type { MeshPart } from './model';

/**
 * Reverses the winding of the triangles whose three vertices `isMirrored` accepts. Strips and fans become separate
 * triangles, each with the same last vertex, which a `flat` varying comes from.
 */
export function rewound(part: MeshPart, isMirrored: (a: number, b: number, c: number) => boolean): MeshPart {
  const indices = new Mesh(part).corners().slice();
  let isChanged = false;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b] = [indices[i], indices[i + 1]];
    if (!isMirrored(a, b, indices[i + 2])) continue;
    [indices[i], indices[i + 1]] = [b, a];
    isChanged = true;
  }
  return isChanged ? { ...part, indices, mode: 'triangles' } : part;
}

/**
 * Returns a part for a node that mirrors it, with its winding reversed. Normals that would be computed from the winding
 * are stored first, since the node's normal matrix already mirrors them.
 */
export function forMirroredNode(part: MeshPart): MeshPart {
  const reversed = rewound(part, () => true);
  if (reversed === part || part.normal) return reversed;
  return { ...reversed, normal: new Mesh(part).attribute('normal').filter((_, i) => i % 4 < 3) };
}
