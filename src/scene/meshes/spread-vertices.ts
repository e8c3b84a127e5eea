import { weakMemo } from '../../base/weak-memo';
import type { Mesh } from './mesh';

/** Of a larger mesh, only this many vertices are looked at, and this many places are chosen. */
const MAX_CANDIDATES = 6000;
const MAX_PLACES = 400;
/** A box has three vertices at each corner, each with its own normal. */
const MAX_AT_ONE_PLACE = 3;

/** Returns groups of vertices that share a position and differ in their normals. */
function placesOf(mesh: Mesh): number[][] {
  if (!mesh.has('normal')) return [];
  const normals = mesh.attribute('normal');
  const keyOf = (numbers: Iterable<number>): string => [...numbers].map((x) => Math.round(1e5 * x)).join();
  const places = new Map<string, Map<string, number>>();
  const stride = Math.ceil(mesh.vertices / MAX_CANDIDATES);
  for (let vertex = 0; vertex < mesh.vertices; vertex += stride) {
    const key = keyOf(mesh.position(vertex));
    const byNormal = places.get(key) ?? new Map<string, number>();
    places.set(key, byNormal.set(keyOf(normals.subarray(4 * vertex, 4 * vertex + 3)), vertex));
  }
  return [...places.values()].map((byNormal) => [...byNormal.values()].slice(0, MAX_AT_ONE_PLACE));
}

/** Returns some vertices by farthest-point sampling, so that any number of the first ones cover the mesh evenly. */
export const spreadVertices: (mesh: Mesh) => number[] = weakMemo((mesh: Mesh) => {
  const places = placesOf(mesh);
  const positions = places.map(([vertex]) => mesh.position(vertex));
  const distances = new Float64Array(places.length).fill(Infinity);
  const chosen: number[] = [];
  for (let count = 0, next = 0; count < Math.min(places.length, MAX_PLACES); count++) {
    chosen.push(...places[next]);
    const [x, y, z] = positions[next];
    next = 0;
    for (let i = 0; i < positions.length; i++) {
      const other = positions[i];
      distances[i] = Math.min(distances[i], (other[0] - x) ** 2 + (other[1] - y) ** 2 + (other[2] - z) ** 2);
      if (distances[i] > distances[next]) next = i;
    }
  }
  return chosen;
});
