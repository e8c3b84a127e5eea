import { multiply, type Matrix } from '../math/matrix';
import { add, length, mix, subtract, unitAxis, type Vector } from '../math/vector';

/** CSS pixels from the top left of a picture's element. */
export type Point = readonly [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Projects the points of some space to the screen. */
export interface ScreenProjector {
  box: Box;
  /**
   * Takes four homogeneous coordinates to clip x, y, z and w, and a fifth number that is positive unless the
   * point has passed through infinity on the way. Straight lines stay straight.
   */
  map(point: Vector): Vector;
}

export function matrixProjector(box: Box, toGlClip: Matrix): ScreenProjector {
  return { box, map: (point) => [...multiply(toGlClip, point), 1] };
}

/** Returns a projector for points in a local frame of the given projector's space. */
export function within(projector: ScreenProjector, frame: Matrix): ScreenProjector {
  return { box: projector.box, map: (point) => projector.map(multiply(frame, point)) };
}

const EPSILON = 1e-7;
/** Lines are clipped at this distance from the centre, in NDC, which keeps their screen coordinates small. */
const GUARD_BAND = 3;

/** The signed distance from each clipping plane. It is positive on the side that is kept. */
const CLIP_DISTANCES: readonly ((clip: Vector) => number)[] = [
  (clip) => clip[4] - EPSILON,
  (clip) => clip[3] - EPSILON,
  ...[0, 1].flatMap((axis) =>
    [1, -1].map((sign) => (clip: Vector) => GUARD_BAND * clip[3] + sign * clip[axis]),
  ),
];

export const clipOf = (projector: ScreenProjector, point: Vector): Vector =>
  projector.map(point.length < 4 ? [...point, 1] : point);

export function onScreen({ left, top, width, height }: Box, [x, y, , w]: Vector): Point {
  return [left + ((1 + x / w) * width) / 2, top + ((1 - y / w) * height) / 2];
}

export function toNdc({ left, top, width, height }: Box, [x, y]: Point): Point {
  return [(2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height];
}

/** Returns a point's position on the screen. Undefined for a point behind the eye, or far outside the picture. */
export function project(projector: ScreenProjector, point: Vector): Point | undefined {
  const clip = clipOf(projector, point);
  return CLIP_DISTANCES.every((limit) => limit(clip) >= 0) ? onScreen(projector.box, clip) : undefined;
}

/** Clips a polygon or a line to the region that `project` accepts, and returns its corners on the screen. */
export function projectOutline(projector: ScreenProjector, points: readonly Vector[]): Point[] {
  const cut = (corners: readonly Vector[], limit: (clip: Vector) => number): Vector[] =>
    corners.flatMap((a, i) => {
      const b = corners[(i + 1) % corners.length];
      const [from, to] = [limit(a), limit(b)];
      const crosses = from * to < 0 && (corners.length > 2 || i === 0);
      return [...(from >= 0 ? [a] : []), ...(crosses ? [mix(a, b, from / (from - to))] : [])];
    });
  return CLIP_DISTANCES.reduce(
    cut,
    points.map((point) => clipOf(projector, point)),
  ).map((clip) => onScreen(projector.box, clip));
}

/** Returns how many pixels a point moves on the screen for each unit that it moves along a direction. */
export function screenVelocity(projector: ScreenProjector, point: Vector, direction: Vector): Point {
  const at = clipOf(projector, point);
  const step = subtract(clipOf(projector, add(point, direction)), at);
  const rate = (axis: number): number => (step[axis] * at[3] - at[axis] * step[3]) / at[3] ** 2;
  return [(rate(0) * projector.box.width) / 2, (-rate(1) * projector.box.height) / 2];
}

/** Returns the length in pixels of one unit at a point, measured across the line of sight. */
export function pixelsPerUnit(projector: ScreenProjector, point: Vector): number {
  return length([0, 1, 2].flatMap((axis) => screenVelocity(projector, point, unitAxis(axis)))) / Math.SQRT2;
}
