import { roundTo } from '../../math/scalar';
import type { StandardList } from '../../project/mesh-table';
import type { TypedMesh } from '../../project/types';
import type { Mesh } from './mesh';

/** Returns one of a mesh's attributes as it would be typed in. A normal has no w there. */
export function typedList(mesh: Mesh, name: StandardList): number[] {
  const numbers = Array.from(mesh.attribute(name), (x) => roundTo(x, 6) + 0);
  return name === 'normal' ? numbers.filter((_, i) => i % 4 < 3) : numbers;
}

/** Returns a typed mesh that draws the same as this one. */
export function typedCopy(mesh: Mesh): TypedMesh {
  const color = typedList(mesh, 'color');
  return {
    position: typedList(mesh, 'position'),
    ...(color.some((x) => x !== 1) && { color }),
    normal: typedList(mesh, 'normal'),
    uv: typedList(mesh, 'uv'),
    indices: [...mesh.indices],
    ...(mesh.mode !== 'triangles' && { mode: mesh.mode }),
  };
}
