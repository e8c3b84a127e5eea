import { mapEntries } from '../project/dictionary';
import type { Channel, Channels } from './channels';
import { creasedNormals } from './creases';
import { ATTRIBUTE_SIZES, type MeshPart } from './model';
import { triangulate } from './polygons';

// Converts faces, whose corners index each attribute separately, into vertices with one index for all attributes.

export interface Faces {
  position: Float32Array;
  /** The index of each corner's position. */
  corners: Int32Array;
  /** Each polygon's number of corners. If it is omitted, the corners already form the primitives of `mode`. */
  sizes?: Int32Array;
  mode: 'triangles' | 'lines' | 'points';
  channels: Channels;
}

/** How many vertices at one position are searched for an equal one. The centre of a fan can have thousands. */
const MAX_SEARCHED = 12;

function triangulated(faces: Faces): Faces {
  const { position, corners, sizes, channels } = faces;
  if (!sizes || sizes.every((size) => size === 3)) return faces;
  const order = new Int32Array(3 * (corners.length - 2 * sizes.length));
  let [start, at] = [0, 0];
  for (const size of sizes) {
    for (const place of size === 3 ? [0, 1, 2] : triangulate(position, corners.subarray(start, start + size)))
      order[at++] = start + place;
    start += size;
  }
  const reordered = (ids: Int32Array): Int32Array => order.map((corner) => ids[corner]);
  return {
    ...faces,
    corners: reordered(corners),
    channels: mapEntries(channels, ({ values, ids }) => ({ values, ids: ids && reordered(ids) })),
  };
}

export function hasEveryNormal({
  corners,
  channels: { normal },
}: Pick<Faces, 'channels'> & { corners: Int32Array | Uint32Array }): boolean {
  if (!normal) return false;
  const { values, ids = corners } = normal;
  return ids.every(
    (id) =>
      id >= 0 && Math.abs(values[3 * id]) + Math.abs(values[3 * id + 1]) + Math.abs(values[3 * id + 2]) > 0,
  );
}

/** Removes the positions that no corner uses. The others keep their order. */
function compacted(faces: Faces): Faces {
  const { position, corners, channels } = faces;
  const isLarge = 3 * corners.length > position.length / 4;
  const isUsed = new Uint8Array(isLarge ? position.length / 3 : 0);
  if (isLarge) for (let i = 0; i < corners.length; i++) isUsed[corners[i]] = 1;
  if (isLarge && !isUsed.includes(0)) return faces;
  const used = corners.toSorted().filter((id, i, all) => id !== all[i - 1]);
  const placeOf = (id: number): number => {
    let low = 0;
    for (let high = used.length; low < high;) {
      const middle = (low + high) >> 1;
      if (used[middle] < id) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return {
    ...faces,
    position: new Float32Array(3 * used.length).map(
      (_, i) => position[3 * used[Math.floor(i / 3)] + (i % 3)],
    ),
    corners: corners.map(placeOf),
    channels: mapEntries(channels, ({ values, ids = corners }) => ({ values, ids })),
  };
}

/**
 * Each position becomes the vertex with the same index. Where its corners differ in an attribute, extra vertices are
 * added at the end.
 */
function merged({ position, corners, mode, channels }: Faces): MeshPart {
  const [normals, uvs, colors] = [channels.normal, channels.uv, channels.color].map(
    (channel) => channel?.ids ?? corners,
  );
  const positions = position.length / 3;
  const [cornerOf, next] = [0, 1].map(() => new Int32Array(positions + corners.length).fill(-1));
  const indices = new Uint32Array(corners.length);
  const isAlike = (a: number, b: number): boolean =>
    normals[a] === normals[b] && uvs[a] === uvs[b] && colors[a] === colors[b];
  let count = positions;
  for (let corner = 0; corner < corners.length; corner++) {
    const own = corners[corner];
    if (cornerOf[own] < 0) cornerOf[own] = corner;
    let vertex = own;
    for (let tries = 0; vertex >= 0 && !isAlike(cornerOf[vertex], corner); tries++)
      vertex = tries < MAX_SEARCHED ? next[vertex] : -1;
    if (vertex < 0) {
      vertex = count++;
      [cornerOf[vertex], next[vertex], next[own]] = [corner, next[own], vertex];
    }
    indices[corner] = vertex;
  }
  const gathered = ({ values, ids = corners }: Channel, size: number, missing: number): Float32Array => {
    const data = new Float32Array(size * count);
    for (let vertex = 0; vertex < count; vertex++) {
      const start = size * ids[cornerOf[vertex]];
      const isThere = start >= 0 && start < values.length;
      for (let i = 0; i < size; i++)
        data[size * vertex + i] = isThere && !Number.isNaN(values[start + i]) ? values[start + i] : missing;
    }
    return data;
  };
  const attributes = mapEntries(channels, (channel, name) =>
    gathered(channel, ATTRIBUTE_SIZES[name as keyof Channels], Number(name === 'color')),
  );
  return { ...attributes, position: gathered({ values: position }, 3, NaN), indices, mode };
}

/** Builds indexed geometry from faces. Every corner must refer to a position that exists. */
export function partOfFaces(given: Faces): MeshPart {
  const faces = compacted(triangulated(given));
  const { position, corners, channels, mode } = faces;
  if (hasEveryNormal(faces)) return merged(faces);
  if (mode !== 'triangles') return { ...merged(faces), normal: undefined };
  const normal = creasedNormals(position, new Uint32Array(corners));
  if (channels.uv?.ids ?? channels.color?.ids) return merged({ ...faces, channels: { ...channels, normal } });
  // If only sharp edges split vertices, the same normals can be computed again from the triangles, so they are not
  // stored.
  return { ...merged({ ...faces, channels: { ...channels, normal } }), normal: undefined };
}

/** Builds geometry that draws every position as a point. */
export function pointsAt(position: Float32Array, channels: Channels): MeshPart {
  return partOfFaces({
    position,
    corners: new Int32Array(position.length / 3).map((_, i) => i),
    mode: 'points',
    channels,
  });
}
