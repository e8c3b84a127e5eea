import { determinant, IDENTITY, type Matrix } from '../../math/matrix';
import { setUnit } from './surface-frames';

// Morph targets and linear blend skinning. These run for every vertex in every frame, so the loops allocate nothing.

/** Four joints for each vertex, and their weights. A mesh may have several such sets. */
export interface Influences {
  joints: Float32Array;
  weights: Float32Array;
}

export const DEFORMED = ['position', 'normal', 'tangent'] as const;
export type Deformed = (typeof DEFORMED)[number];

/** How far a morph target moves each vertex's attributes: three numbers for each. */
export type MorphTarget = Partial<Record<Deformed, Float32Array>>;

/** A mesh before it is posed, with what moves it. A normal has three numbers, and a tangent four. */
export interface Rig extends MorphTarget {
  position: Float32Array;
  influences: Influences[];
  targets: MorphTarget[];
  /** The inverse bind matrix of each joint, one after another. */
  inverseBind?: Float32Array;
  /** For a typed mesh: the attributes that the rig was made from. */
  names?: string[];
}

/** Returns values with weighted displacements added. A displacement may have fewer numbers than a value. */
export function morphed(
  base: Float32Array,
  size: number,
  displacements: readonly (Float32Array | undefined)[],
  weights: readonly number[],
): Float32Array {
  const vertices = base.length / size;
  let values = base;
  displacements.forEach((moves, target) => {
    const weight = weights[target];
    if (!moves || !weight) return;
    if (values === base) values = base.slice();
    const stride = moves.length / vertices;
    const shared = Math.min(size, stride);
    for (let vertex = 0; vertex < vertices; vertex++)
      for (let i = 0; i < shared; i++) values[size * vertex + i] += weight * moves[stride * vertex + i];
  });
  return values;
}

/** The numbers for each vertex of a `Skinning`: four columns of three, and the handedness. */
const STRIDE = 13;

const packed = (matrix: Matrix): number[] => [
  ...matrix.filter((_, i) => i % 4 < 3),
  Math.sign(determinant(matrix)),
];

/** The weighted mean of each vertex's joint matrices. A vertex with no weight follows its first joint. */
export class Skinning {
  private readonly blends: Float32Array;

  /** A joint that has no matrix stays still. */
  constructor(sets: readonly Influences[], matrices: readonly Matrix[]) {
    const table = Float64Array.from([...matrices, IDENTITY].flatMap(packed));
    const vertices = sets[0].joints.length / 4;
    const blends = (this.blends = new Float32Array(STRIDE * vertices));
    const add = (vertex: number, joint: number, share: number): void => {
      const start = STRIDE * (joint >= 0 && joint < matrices.length ? joint | 0 : matrices.length);
      for (let i = 0; i < STRIDE; i++) blends[STRIDE * vertex + i] += share * table[start + i];
    };
    for (let vertex = 0, first = 0; vertex < vertices; vertex++, first += 4) {
      let total = 0;
      for (const { weights } of sets)
        for (let i = first; i < first + 4; i++) if (weights[i] > 0) total += weights[i];
      if (!total) add(vertex, sets[0].joints[first], 1);
      for (const { joints, weights } of sets)
        for (let i = first; i < first + 4; i++)
          if (weights[i] > 0) add(vertex, joints[i], weights[i] / total);
    }
  }

  /** Negative for a vertex whose joints mirror it. */
  handedness(vertex: number): number {
    return this.blends[STRIDE * vertex + 12];
  }

  /** Moves points when `w` is 1, and displacements when it is 0. Each has `size` numbers, of which three change. */
  moved(values: Float32Array, w: 0 | 1, size: number = 3): Float32Array {
    const [m, result] = [this.blends, values.slice()];
    for (let at = 0, i = 0; i < values.length; at += STRIDE, i += size)
      for (let row = at, axis = 0; axis < 3; row++, axis++)
        result[i + axis] =
          m[row] * values[i] + m[row + 3] * values[i + 1] + m[row + 6] * values[i + 2] + m[row + 9] * w;
    return result;
  }

  tangents(values: Float32Array): Float32Array {
    const result = this.moved(values, 0, 4);
    for (let i = 0; i < result.length; i += 4) if (this.handedness(i / 4) < 0) result[i + 3] *= -1;
    return normalized(result, 4);
  }

  /** Turns normals by the inverse transpose, whose columns are the cross products of the matrix's own. */
  normals(values: Float32Array): Float32Array {
    const [m, result, sum] = [this.blends, values.slice(), new Float64Array(3)];
    for (let at = 0, i = 0; i < values.length; at += STRIDE, i += 3) {
      let volume = 0;
      for (let axis = 0; axis < 3; axis++) {
        const p = at + ((axis + 1) % 3);
        const q = at + ((axis + 2) % 3);
        const first = m[p + 3] * m[q + 6] - m[q + 3] * m[p + 6];
        volume += first * m[at + axis];
        sum[axis] =
          values[i] * first +
          values[i + 1] * (m[p + 6] * m[q] - m[q + 6] * m[p]) +
          values[i + 2] * (m[p] * m[q + 3] - m[q] * m[p + 3]);
      }
      const sign = Math.sign(volume);
      setUnit(result, i, sign * sum[0], sign * sum[1], sign * sum[2]);
    }
    return result;
  }
}

/** Makes directions unit vectors, in place. Each has `size` numbers, of which three change. */
export function normalized(values: Float32Array, size: number): Float32Array {
  for (let i = 0; i < values.length; i += size) setUnit(values, i, values[i], values[i + 1], values[i + 2]);
  return values;
}
