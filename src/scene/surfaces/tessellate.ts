import { numeric, type NumericType } from '../../glsl/types';
import { clamp } from '../../math/scalar';
import { Mesh } from '../meshes/mesh';
import { setUnit } from '../meshes/surface-frames';
import { spread, type Grid } from './columns';
import type { SurfaceFormula } from './formula';

export const POINT: NumericType = numeric('float', 3);

/** The step in u and v over which a slope is measured. */
const STEP = 1e-5;
/** Below this sine of the angle between the two slopes, or ratio of their lengths, a normal would be rounding noise. */
const DEGENERATE = 1e-10;
/** The most points that are evaluated in one step. */
const TILE_POINTS = 72 * 72;

export interface Tessellation {
  /** Undefined if the formula has a point nowhere. */
  mesh: Mesh | undefined;
  /** The vertices at which it has none. The triangles around them are left out. */
  holes: number[];
}

interface Vertices {
  position: Float32Array;
  normal: Float32Array;
  tangent: Float32Array;
  uv: Float32Array;
  /** 1 for a vertex that has a normal. */
  hasFrame: Uint8Array;
}

/** Returns the x, y and z of each point. */
function pointsOn(formula: SurfaceFormula, grid: Grid): Float64Array[] {
  const block = formula.at(grid);
  if (block?.type === POINT && block.length === undefined)
    return block.columns.map((column) => spread(grid, column));
  const none = new Float64Array(grid.us.length * grid.vs.length).fill(NaN);
  return [none, none, none];
}

/**
 * Fills in the vertices of one tile. The slopes come from the formula itself, so normals agree across a seam. On the
 * border they are measured just inside it, where a pole is still a small ring.
 */
function fillTile(
  into: Vertices,
  formula: SurfaceFormula,
  { us, vs }: Grid,
  [m, n]: readonly number[],
): void {
  // A texture's slope is measured across a whole segment. Between two texels it would show each step of 8 bits.
  const [stepU, stepV] = formula.readsTexture ? [1 / m, 1 / n] : [STEP, STEP];
  const moved = (ts: Float64Array, by: number): Float64Array => ts.map((t) => clamp(t + by, 0, 1));
  const [innerUs, innerVs] = [us, vs].map((ts) => ts.map((t) => clamp(t, STEP, 1 - STEP)));
  const [[x, y, z], [x0, y0, z0], [x1, y1, z1], [x2, y2, z2], [x3, y3, z3]] = [
    { us, vs },
    { us: moved(us, -stepU), vs: innerVs },
    { us: moved(us, stepU), vs: innerVs },
    { us: innerUs, vs: moved(vs, -stepV) },
    { us: innerUs, vs: moved(vs, stepV) },
  ].map((grid) => pointsOn(formula, grid));
  const { position, normal, tangent, uv, hasFrame } = into;
  for (let row = 0, i = 0; row < vs.length; row++) {
    let vertex = Math.round(vs[row] * n) * (m + 1) + Math.round(us[0] * m);
    for (let column = 0; column < us.length; column++, i++, vertex++) {
      position[3 * vertex] = x[i];
      position[3 * vertex + 1] = y[i];
      position[3 * vertex + 2] = z[i];
      uv[2 * vertex] = us[column];
      uv[2 * vertex + 1] = vs[row];
      tangent[4 * vertex + 3] = 1;
      // prettier-ignore
      const ax = x1[i] - x0[i], ay = y1[i] - y0[i], az = z1[i] - z0[i], bx = x3[i] - x2[i], by = y3[i] - y2[i], bz = z3[i] - z2[i];
      // prettier-ignore
      const nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
      const least = DEGENERATE * (ax * ax + ay * ay + az * az + bx * bx + by * by + bz * bz);
      if (nx * nx + ny * ny + nz * nz > least * least && setUnit(normal, 3 * vertex, nx, ny, nz))
        hasFrame[vertex] = Number(setUnit(tangent, 4 * vertex, ax, ay, az));
    }
  }
}

/** Gives each vertex with no normal, such as a pole in the middle or the edge of a hole, that of a neighbour. */
function borrowFrames({ normal, tangent, hasFrame }: Vertices, width: number): void {
  const count = hasFrame.length;
  for (const direction of [1, -1]) {
    for (let i = direction > 0 ? 0 : count - 1; i >= 0 && i < count; i += direction) {
      if (hasFrame[i]) continue;
      const beside = Math.floor((i - direction) / width) === Math.floor(i / width) && hasFrame[i - direction];
      const from = i - direction * (beside ? 1 : width);
      if (hasFrame[from]) {
        normal.copyWithin(3 * i, 3 * from, 3 * from + 3);
        tangent.copyWithin(4 * i, 4 * from, 4 * from + 3);
        hasFrame[i] = 1;
      } else if (direction < 0) normal[3 * i + 2] = tangent[4 * i] = 1;
    }
  }
}

function trianglesOf([m, n]: readonly number[], isHole: Uint8Array): Uint32Array {
  const indices = new Uint32Array(6 * m * n);
  let count = 0;
  const add = (a: number, b: number, c: number): void => {
    if (isHole[a] || isHole[b] || isHole[c]) return;
    indices[count++] = a;
    indices[count++] = b;
    indices[count++] = c;
  };
  for (let row = 0; row < n; row++) {
    for (let here = row * (m + 1), end = here + m; here < end; here++) {
      add(here, here + 1, here + m + 2);
      add(here, here + m + 2, here + m + 1);
    }
  }
  return indices.subarray(0, count);
}

/**
 * Makes a surface's mesh, in steps between which the caller may pause. Its vertices go row by row, with u running
 * fastest. Its front is the side from which u runs right and v runs up.
 */
export function* tessellate(
  formula: SurfaceFormula,
  segments: readonly number[],
): Generator<void, Tessellation> {
  const [m, n] = segments;
  const count = (m + 1) * (n + 1);
  const [position, normal, tangent, uv] = [3, 3, 4, 2].map((size) => new Float32Array(size * count));
  const vertices = { position, normal, tangent, uv, hasFrame: new Uint8Array(count) };
  const [us, vs] = segments.map((parts) => new Float64Array(parts + 1).map((_, i) => i / parts));
  const width = Math.min(m + 1, Math.max(Math.sqrt(TILE_POINTS), Math.floor(TILE_POINTS / (n + 1))));
  const height = Math.floor(TILE_POINTS / width);
  for (let row = 0; row <= n; row += height) {
    for (let column = 0; column <= m; column += width) {
      const tile = { us: us.subarray(column, column + width), vs: vs.subarray(row, row + height) };
      fillTile(vertices, formula, tile, segments);
      yield;
    }
  }
  const isHole = new Uint8Array(count);
  const holes: number[] = [];
  for (let i = 0; i < count; i++) {
    if (Number.isFinite(position[3 * i] + position[3 * i + 1] + position[3 * i + 2])) continue;
    isHole[i] = 1;
    holes.push(i);
  }
  if (holes.length === count) return { mesh: undefined, holes };
  // A hole's vertex is not drawn. It goes where another one is, so that the bounds stay right.
  const kept = 3 * isHole.indexOf(0);
  for (const hole of holes) position.copyWithin(3 * hole, kept, kept + 3);
  yield;
  borrowFrames(vertices, m + 1);
  yield;
  return { mesh: new Mesh({ position, normal, tangent, uv, indices: trianglesOf(segments, isHole) }), holes };
}
