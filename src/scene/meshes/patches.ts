import { cross, length, normalize, subtract, type Vector } from '../../math/vector';
import type { TypedMesh } from '../../project/types';

// The pieces that built-in meshes are made of. Front faces wind counter-clockwise.

export interface Vertex {
  position: Vector;
  normal: Vector;
  uv: Vector;
  /** Red, green and blue. */
  color?: Vector;
}

export interface Patch {
  vertices: Vertex[];
  triangles: number[][];
}

export const unit = (vector: Vector): Vector => normalize(vector) ?? vector;

function faceNormal([a, b, c]: readonly Vector[]): Vector {
  return cross(subtract(b, a), subtract(c, a));
}

/** A grid over u and v in 0..1. Its front is the side from which u runs right and v runs up. */
export function surface(
  columns: number,
  rows: number,
  point: (u: number, v: number) => Omit<Vertex, 'uv'>,
): Patch {
  const vertices: Vertex[] = [];
  const triangles: number[][] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const here =
        vertices.push({ ...point(column / columns, row / rows), uv: [column / columns, row / rows] }) - 1;
      const above = here + columns + 1;
      if (row < rows && column < columns)
        triangles.push([here, here + 1, above + 1], [here, above + 1, above]);
    }
  }
  // Where a row shrinks to a pole, half of its triangles have no area.
  const hasArea = (corners: number[]): boolean =>
    length(faceNormal(corners.map((i) => vertices[i].position))) > 1e-12;
  return { vertices, triangles: triangles.filter(hasArea) };
}

/** A flat convex polygon. */
export function polygon(corners: readonly Vector[], uv: (position: Vector, corner: number) => Vector): Patch {
  const normal = unit(faceNormal(corners));
  return {
    vertices: corners.map((position, i) => ({ position, normal, uv: uv(position, i) })),
    triangles: corners.slice(2).map((_, i) => [0, i + 1, i + 2]),
  };
}

/** Four corners from the bottom left, with uv 0..1 across them. */
export function quadrilateral(corners: readonly Vector[]): Patch {
  return polygon(corners, (_, corner) => [corner === 1 || corner === 2 ? 1 : 0, corner >= 2 ? 1 : 0]);
}

export function mapVertices(patch: Patch, change: (vertex: Vertex) => Partial<Vertex>): Patch {
  return { ...patch, vertices: patch.vertices.map((vertex) => ({ ...vertex, ...change(vertex) })) };
}

/** Joins patches into one mesh. A vertex with no colour gets the colour of the RGB cube at its position. */
export function assemble(patches: readonly Patch[]): TypedMesh {
  const vertices: Vertex[] = [];
  const indices = patches.flatMap((patch) => {
    const offset = vertices.push(...patch.vertices) - patch.vertices.length;
    return patch.triangles.flat().map((index) => index + offset);
  });
  return {
    position: vertices.flatMap(({ position }) => position),
    normal: vertices.flatMap(({ normal }) => normal),
    uv: vertices.flatMap(({ uv }) => uv),
    color: vertices.flatMap(({ color, position }) => [...(color ?? position.map((x) => x + 0.5)), 1]),
    indices,
  };
}
