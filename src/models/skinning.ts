import { determinant, multiply, normalMatrixOf, type Matrix } from '../math/matrix';
import { setUnit } from '../scene/meshes/surface-frames';
import { damaged, type MeshPart } from './model';
import { rewound } from './winding';

/** Four joints for each vertex, and their weights. A mesh may have several such sets. */
export interface Influences {
  joints: Float32Array;
  weights: Float32Array;
}

/** Returns the joints that move a vertex, with weights that add up to 1. A vertex with no weight follows its first joint. */
function sharesOf(sets: readonly Influences[], vertex: number): [joint: number, share: number][] {
  const found: [number, number][] = [];
  for (const { joints, weights } of sets)
    for (let i = 4 * vertex; i < 4 * vertex + 4; i++) if (weights[i] > 0) found.push([joints[i], weights[i]]);
  const total = found.reduce((sum, [, weight]) => sum + weight, 0);
  return total ? found.map(([joint, weight]) => [joint, weight / total]) : [[sets[0].joints[4 * vertex], 1]];
}

/** Moves each vertex by the weighted sum of its joints' matrices, which is linear blend skinning. */
export function skinned(part: MeshPart, sets: readonly Influences[], matrices: readonly Matrix[]): MeshPart {
  const [position, normal, tangent] = [part.position.slice(), part.normal?.slice(), part.tangent?.slice()];
  const signs = matrices.map((matrix) => Math.sign(determinant(matrix)));
  /** Negative for a vertex whose joints mirror it. */
  const handedness = new Float32Array(position.length / 3);
  for (let vertex = 0; vertex < handedness.length; vertex++) {
    const blend = new Array<number>(16).fill(0);
    for (const [joint, share] of sharesOf(sets, vertex)) {
      const matrix = matrices[joint] ?? damaged(`vertex ${vertex} names joint ${joint}, which is not there`);
      for (let i = 0; i < 16; i++) blend[i] += share * matrix[i];
      handedness[vertex] += share * signs[joint];
    }
    const read = (values: Float32Array, at: number): number[] => [values[at], values[at + 1], values[at + 2]];
    position.set(multiply(blend, [...read(position, 3 * vertex), 1]).slice(0, 3), 3 * vertex);
    const normalMatrix = normal && normalMatrixOf(blend);
    if (normalMatrix) {
      const [x, y, z] = multiply(normalMatrix, read(normal, 3 * vertex), 3);
      setUnit(normal, 3 * vertex, x, y, z);
    }
    if (tangent) {
      const [x, y, z] = multiply(blend, [...read(tangent, 4 * vertex), 0]);
      setUnit(tangent, 4 * vertex, x, y, z);
      if (handedness[vertex] < 0) tangent[4 * vertex + 3] *= -1;
    }
  }
  return rewound(
    { ...part, position, normal, tangent },
    (a, b, c) => handedness[a] + handedness[b] + handedness[c] < 0,
  );
}
