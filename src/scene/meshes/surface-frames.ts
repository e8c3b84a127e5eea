// Normals and tangents, with four numbers for each vertex. A mesh can have millions, so the loops allocate nothing.

/** Three indices for each triangle, and three coordinates for each vertex. */
interface Triangles {
  corners: Uint32Array;
  position: Float32Array;
}

/** Writes two edges of a triangle from its first corner: six numbers. */
function edgesOf({ corners, position }: Triangles, first: number, edges: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    const origin = position[3 * corners[first] + axis];
    edges[axis] = position[3 * corners[first + 1] + axis] - origin;
    edges[3 + axis] = position[3 * corners[first + 2] + axis] - origin;
  }
}

/** Returns three numbers for each triangle: its normal, whose length is twice its area. */
export function faceNormals(triangles: Triangles): Float64Array {
  const normals = new Float64Array(triangles.corners.length);
  const e = new Float64Array(6);
  for (let first = 0; first < normals.length; first += 3) {
    edgesOf(triangles, first, e);
    normals[first] = e[1] * e[5] - e[2] * e[4];
    normals[first + 1] = e[2] * e[3] - e[0] * e[5];
    normals[first + 2] = e[0] * e[4] - e[1] * e[3];
  }
  return normals;
}

/** Stores a direction as a unit vector. Returns false, and stores nothing, if its length is zero or not finite. */
export function setUnit(into: Float32Array, at: number, x: number, y: number, z: number): boolean {
  const length = Math.sqrt(x * x + y * y + z * z);
  if (!(length > 0 && length < Infinity)) return false;
  into[at] = x / length;
  into[at + 1] = y / length;
  into[at + 2] = z / length;
  return true;
}

/** Returns each vertex's normal: the mean of the normals of its faces, weighted by their areas. */
export function smoothNormals(triangles: Triangles): Float32Array {
  const { corners, position } = triangles;
  const faces = faceNormals(triangles);
  const sums = new Float64Array(position.length);
  for (let corner = 0; corner < corners.length; corner++)
    for (let axis = 0; axis < 3; axis++)
      sums[3 * corners[corner] + axis] += faces[corner - (corner % 3) + axis];
  const normals = new Float32Array((4 * position.length) / 3);
  for (let i = 0, at = 0; i < sums.length; i += 3, at += 4)
    if (!setUnit(normals, at, sums[i], sums[i + 1], sums[i + 2])) normals[at + 2] = 1;
  return normals;
}

/**
 * Returns each vertex's tangent: the direction in which u grows, perpendicular to the normal. Its w is ±1, so that
 * `cross(normal, tangent) * w` is the direction in which v grows.
 */
export function tangentsOf(triangles: Triangles, normals: Float32Array, uv: Float32Array): Float32Array {
  const { corners, position } = triangles;
  const [alongU, alongV] = [new Float64Array(position.length), new Float64Array(position.length)];
  const e = new Float64Array(6);
  for (let first = 0; first < corners.length; first += 3) {
    edgesOf(triangles, first, e);
    const a = 2 * corners[first];
    const pu = uv[2 * corners[first + 1]] - uv[a];
    const pv = uv[2 * corners[first + 1] + 1] - uv[a + 1];
    const qu = uv[2 * corners[first + 2]] - uv[a];
    const qv = uv[2 * corners[first + 2] + 1] - uv[a + 1];
    const sign = Math.sign(pu * qv - pv * qu);
    for (let corner = first; corner < first + 3; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        alongU[3 * corners[corner] + axis] += sign * (e[axis] * qv - e[3 + axis] * pv);
        alongV[3 * corners[corner] + axis] += sign * (e[3 + axis] * pu - e[axis] * qu);
      }
    }
  }
  const tangents = new Float32Array(normals.length);
  const n = new Float32Array(3);
  const setPerpendicular = (at: number, x: number, y: number, z: number): boolean => {
    const along = x * n[0] + y * n[1] + z * n[2];
    return setUnit(tangents, at, x - along * n[0], y - along * n[1], z - along * n[2]);
  };
  for (let i = 0, at = 0; i < position.length; i += 3, at += 4) {
    if (!setUnit(n, 0, normals[at], normals[at + 1], normals[at + 2])) n.set([0, 0, 1]);
    if (!setPerpendicular(at, alongU[i], alongU[i + 1], alongU[i + 2]) && !setPerpendicular(at, 1, 0, 0))
      tangents[at + 1] = 1;
    let side = 0;
    for (let axis = 0; axis < 3; axis++)
      side += crossComponent(normals, tangents, at, axis) * alongV[i + axis];
    tangents[at + 3] = side < 0 ? -1 : 1;
  }
  return tangents;
}

function crossComponent(a: Float32Array, b: Float32Array, at: number, axis: number): number {
  const next = at + ((axis + 1) % 3);
  const last = at + ((axis + 2) % 3);
  return a[next] * b[last] - a[last] * b[next];
}

export function bitangentsOf(normals: Float32Array, tangents: Float32Array): Float32Array {
  return normals.map((_, i) =>
    i % 4 === 3 ? 0 : crossComponent(normals, tangents, i - (i % 4), i % 4) * tangents[i | 3],
  );
}
