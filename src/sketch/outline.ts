import { roundTo } from '../math/scalar';
import type { Vector } from '../math/vector';
import type { TypedMesh } from '../project/types';
import type { Style } from './style';

export interface Polyline {
  /** One point alone is a dot. */
  points: readonly Vector[];
  isClosed?: boolean;
}

/** The ways in which a segment can end, as the stroke's vertex shader reads them. */
export const ENDS = { ROUND: 0, MITER: 1, PROJECT: 2, SQUARE: 3 } as const;

export const tidy = (numbers: readonly number[]): number[] => numbers.map((x) => roundTo(x, 4));
const inSpace = ([x, y, z = 0]: Vector): number[] => tidy([x, y, z]);

/**
 * Returns a mesh for the stroke's program, which gives it its width on the screen. Each segment is four vertices. A
 * vertex has the segment's other end as its normal, the point beyond its own end and one of `ENDS` as its colour, and
 * its side and its end as its uv.
 */
export function outlineOf(
  lines: readonly Polyline[],
  { strokeCap, strokeJoin }: Pick<Style, 'strokeCap' | 'strokeJoin'>,
): TypedMesh {
  const mesh: Required<Omit<TypedMesh, 'mode' | 'attributes'>> = {
    position: [],
    normal: [],
    color: [],
    uv: [],
    indices: [],
  };
  const cap = strokeCap === 'PROJECT' || strokeCap === 'SQUARE' ? ENDS[strokeCap] : ENDS.ROUND;
  const join = strokeJoin === 'MITER' ? ENDS.MITER : ENDS.ROUND;
  for (const { points: given, isClosed } of lines) {
    const points = given.map(inSpace).filter((point, i, all) => !i || String(point) !== String(all[i - 1]));
    if (isClosed && points.length > 1 && String(points[0]) === String(points.at(-1))) points.pop();
    const { length } = points;
    const loops = isClosed && length > 2;
    const at = (i: number): number[] | undefined => points[loops ? (i + length) % length : i];
    for (let i = 0; i < (loops || length < 2 ? length : length - 1); i++) {
      const ends = [points[i], at(i + 1) ?? points[i]];
      mesh.indices.push(...[0, 1, 2, 2, 1, 3].map((corner) => corner + mesh.position.length / 3));
      for (const corner of [0, 1, 2, 3]) {
        const end = corner >> 1;
        const beyond = at(end ? i + 2 : i - 1);
        mesh.position.push(...ends[end]);
        mesh.normal.push(...ends[1 - end]);
        mesh.color.push(...(beyond ?? [0, 0, 0]), beyond ? join : cap);
        mesh.uv.push(corner & 1 ? 1 : -1, end);
      }
    }
  }
  return mesh;
}
