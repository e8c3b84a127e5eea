import { radians } from '../math/scalar';
import { faceNormals, setUnit } from '../scene/meshes/surface-frames';
import type { Channel } from './channels';

/** Faces that meet at more than about 35° get a sharp edge between them. */
const CREASE_COSINE = Math.cos(radians(35));

/** Computes normals for triangles that have none. They are smooth across the surface, and split at sharp edges. */
export function creasedNormals(position: Float32Array, corners: Uint32Array): Channel {
  const faces = faceNormals({ position, corners });
  const vertices = position.length / 3;
  const ids = new Int32Array(corners.length);
  // Each vertex has a linked list of summed normals. A face is added to the first sum that is close to its own normal.
  const [first, next] = [new Int32Array(vertices).fill(-1), new Int32Array(corners.length)];
  const sums = new Float64Array(3 * corners.length);
  let count = 0;
  const isClose = (sum: number, face: number): boolean => {
    let along = 0;
    let a = 0;
    let b = 0;
    for (let axis = 0; axis < 3; axis++) {
      along += sums[3 * sum + axis] * faces[face + axis];
      a += sums[3 * sum + axis] ** 2;
      b += faces[face + axis] ** 2;
    }
    return along >= CREASE_COSINE * Math.sqrt(a * b);
  };
  for (let corner = 0; corner < corners.length; corner++) {
    const face = corner - (corner % 3);
    let sum = first[corners[corner]];
    while (sum >= 0 && !isClose(sum, face)) sum = next[sum];
    if (sum < 0) {
      sum = count++;
      next[sum] = first[corners[corner]];
      first[corners[corner]] = sum;
    }
    ids[corner] = sum;
    for (let axis = 0; axis < 3; axis++) sums[3 * sum + axis] += faces[face + axis];
  }
  const values = new Float32Array(3 * count);
  for (let i = 0; i < values.length; i += 3)
    if (!setUnit(values, i, sums[i], sums[i + 1], sums[i + 2])) values[i + 2] = 1;
  return { values, ids };
}
