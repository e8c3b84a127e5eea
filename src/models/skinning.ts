import type { Matrix } from '../math/matrix';
import { Skinning, type Influences } from '../scene/meshes/deforming';
import { damaged, type MeshPart } from './model';
import { rewound } from './winding';

function checkJoints(sets: readonly Influences[], count: number): void {
  for (const { joints, weights } of sets) {
    const stray = joints.findIndex((joint, i) => weights[i] > 0 && !(joint >= 0 && joint < count));
    if (stray >= 0) damaged(`vertex ${stray >> 2} names joint ${joints[stray]}, which is not there`);
  }
}

/** Returns a part in the pose that its joints' matrices give, with the triangles that they mirror reversed. */
export function skinned(part: MeshPart, sets: readonly Influences[], matrices: readonly Matrix[]): MeshPart {
  checkJoints(sets, matrices.length);
  const skinning = new Skinning(sets, matrices);
  const { position, normal, tangent } = part;
  return rewound(
    {
      ...part,
      position: skinning.moved(position, 1),
      normal: normal && skinning.normals(normal),
      tangent: tangent && skinning.tangents(tangent),
    },
    (a, b, c) => skinning.handedness(a) + skinning.handedness(b) + skinning.handedness(c) < 0,
  );
}
