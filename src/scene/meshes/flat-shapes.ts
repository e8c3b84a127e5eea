import { add, cross, scaled, type Vector } from '../../math/vector';
import { mapVertices, polygon, quadrilateral, surface, type Patch, type Vertex } from './patches';

const colorByUv = ({ uv: [u, v] }: Vertex): Partial<Vertex> => ({ color: [u, v, 1 - u] });
const uvByPosition = ([x, y]: Vector): Vector => [x + 0.5, y + 0.5];

/** Returns the corners, counter-clockwise from the bottom left. */
function rectangle(left: number, bottom: number, right: number, top: number, z: number): Vector[] {
  return [
    [left, bottom, z],
    [right, bottom, z],
    [right, top, z],
    [left, top, z],
  ];
}

/** A square from `low` to 1 in x and y. */
export function square(low: number): Patch[] {
  return [mapVertices(quadrilateral(rectangle(low, low, 1, 1, 0)), colorByUv)];
}

export function triangle(): Patch[] {
  const patch = polygon(
    [
      [-0.5, -0.5, 0],
      [0.5, -0.5, 0],
      [0, 0.5, 0],
    ],
    uvByPosition,
  );
  patch.vertices.forEach(
    (vertex, corner) => (vertex.color = [0, 1, 2].map((channel) => Number(channel === corner))),
  );
  return [patch];
}

export function plane(): Patch[] {
  return [
    mapVertices(
      surface(64, 64, (u, v) => ({ position: [2 * u - 1, 0, 1 - 2 * v], normal: [0, 1, 0] })),
      colorByUv,
    ),
  ];
}

export function cube(): Patch[] {
  const normals = [
    [0, 0, 1],
    [1, 0, 0],
    [0, 0, -1],
    [-1, 0, 0],
    [0, 1, 0],
    [0, -1, 0],
  ];
  return normals.map((normal) => {
    const up = normal[1] ? [0, 0, -normal[1]] : [0, 1, 0];
    const right = cross(up, normal);
    const place = ([x, y, z]: Vector): Vector => add(add(scaled(right, x), scaled(up, y)), scaled(normal, z));
    return quadrilateral(rectangle(-0.5, -0.5, 0.5, 0.5, 0.5).map(place));
  });
}

/** The letter's cells, top row first. */
const LETTER_F = ['####', '#...', '###.', '#...', '#...'];
const CELL = 0.2;

/** The letter is built of whole cells, so that faces meet corner to corner and leave no cracks. */
export function letterF(): Patch[] {
  const isFilled = (column: number, row: number): boolean => LETTER_F[row]?.[column] === '#';
  return LETTER_F.flatMap((cells, row) =>
    [...cells].flatMap((_, column) => {
      if (!isFilled(column, row)) return [];
      const [left, right] = [column, column + 1].map((i) => (i - 2) * CELL);
      const [top, bottom] = [row, row + 1].map((i) => (2.5 - i) * CELL);
      const [front, back] = [CELL / 2, -CELL / 2].map((z) => rectangle(left, bottom, right, top, z));
      const neighbours = [
        [column, row + 1],
        [column + 1, row],
        [column, row - 1],
        [column - 1, row],
      ];
      const walls = neighbours.flatMap(([x, y], i) =>
        isFilled(x, y) ? [] : quadrilateral([back[i], back[(i + 1) % 4], front[(i + 1) % 4], front[i]]),
      );
      return [polygon(front, uvByPosition), polygon(back.toReversed(), uvByPosition), ...walls];
    }),
  );
}
