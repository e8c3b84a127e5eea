import { multiply, type Matrix } from '../math/matrix';
import { add, dot, length, mix, normalize, scaled, subtract, unitAxis, type Vector } from '../math/vector';

/** CSS pixels from the top left of a picture's element. */
export type Point = readonly [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** How the points of some space reach the screen. */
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

/** The same lens, for the points of a frame inside its space. */
export function within(projector: ScreenProjector, frame: Matrix): ScreenProjector {
  return { box: projector.box, map: (point) => projector.map(multiply(frame, point)) };
}

const TINY = 1e-7;
/** Lines are cut this many half-pictures from the centre, which keeps their coordinates small. */
const GUARD_BAND = 3;

/** Each is positive on the side that is kept. */
const LIMITS: readonly ((clip: Vector) => number)[] = [
  (clip) => clip[4] - TINY,
  (clip) => clip[3] - TINY,
  ...[0, 1].flatMap((axis) =>
    [1, -1].map((sign) => (clip: Vector) => GUARD_BAND * clip[3] + sign * clip[axis]),
  ),
];

const clipOf = (projector: ScreenProjector, point: Vector): Vector =>
  projector.map(point.length < 4 ? [...point, 1] : point);

function onScreen({ left, top, width, height }: Box, [x, y, , w]: Vector): Point {
  return [left + ((1 + x / w) * width) / 2, top + ((1 - y / w) * height) / 2];
}

export function toNdc({ left, top, width, height }: Box, [x, y]: Point): Point {
  return [(2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height];
}

/** Undefined for a point behind the eye, or far outside the picture. */
export function project(projector: ScreenProjector, point: Vector): Point | undefined {
  const clip = clipOf(projector, point);
  return LIMITS.every((limit) => limit(clip) >= 0) ? onScreen(projector.box, clip) : undefined;
}

/** What is left of a polygon, or of a line's two ends, once all that `project` refuses is cut away. */
export function projectOutline(projector: ScreenProjector, points: readonly Vector[]): Point[] {
  const cut = (corners: readonly Vector[], limit: (clip: Vector) => number): Vector[] =>
    corners.flatMap((a, i) => {
      const b = corners[(i + 1) % corners.length];
      const [from, to] = [limit(a), limit(b)];
      const crosses = from * to < 0 && (corners.length > 2 || i === 0);
      return [...(from >= 0 ? [a] : []), ...(crosses ? [mix(a, b, from / (from - to))] : [])];
    });
  return LIMITS.reduce(
    cut,
    points.map((point) => clipOf(projector, point)),
  ).map((clip) => onScreen(projector.box, clip));
}

/** How fast a point moves on the screen, in pixels, for each unit that it moves along a direction. */
export function velocity(projector: ScreenProjector, point: Vector, direction: Vector): Point {
  const at = clipOf(projector, point);
  const step = subtract(clipOf(projector, add(point, direction)), at);
  const rate = (axis: number): number => (step[axis] * at[3] - at[axis] * step[3]) / at[3] ** 2;
  return [(rate(0) * projector.box.width) / 2, (-rate(1) * projector.box.height) / 2];
}

/** Pixels for one unit across the line of sight, at a point. */
export function pixelsPerUnit(projector: ScreenProjector, point: Vector): number {
  return length([0, 1, 2].flatMap((axis) => velocity(projector, point, unitAxis(axis)))) / Math.SQRT2;
}

/** The `t` at which `origin + t * direction` is nearest to the pointer on the screen. Undefined past the horizon. */
export function alongLine(
  projector: ScreenProjector,
  origin: Vector,
  direction: Vector,
  pointer: Point,
): number | undefined {
  const at = clipOf(projector, origin);
  const heading = normalize(velocity(projector, origin, direction));
  if (!heading) return undefined;
  const start = onScreen(projector.box, at);
  const [x, y] = add(start, scaled(heading, dot(subtract(pointer, start), heading)));
  const axis = Math.abs(heading[0]) > Math.abs(heading[1]) ? 0 : 1;
  const target = toNdc(projector.box, [x, y])[axis];
  const step = subtract(clipOf(projector, add(origin, direction)), at);
  const t = (target * at[3] - at[axis]) / (step[axis] - target * step[3]);
  return Number.isFinite(t) && at[3] + t * step[3] > 0 ? t : undefined;
}

/** The `s` and `t` at which `s * u + t * v` is under the pointer. Undefined for a plane seen edge on, or past its horizon. */
export function onPlane(projector: ScreenProjector, u: Vector, v: Vector, pointer: Point): Point | undefined {
  const at = clipOf(projector, [0, 0, 0]);
  const [du, dv] = [u, v].map((direction) => subtract(clipOf(projector, direction), at));
  const ndc = toNdc(projector.box, pointer);
  const [[a, b, c], [d, e, f]] = [0, 1].map((axis) =>
    [du, dv, at].map((clip) => clip[axis] - ndc[axis] * clip[3]),
  );
  const [s, t] = [(b * f - c * e) / (a * e - b * d), (c * d - a * f) / (a * e - b * d)];
  return Number.isFinite(s + t) && at[3] + s * du[3] + t * dv[3] > 0 ? [s, t] : undefined;
}
