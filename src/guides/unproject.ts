import { add, dot, normalize, scaled, subtract, type Vector } from '../math/vector';
import {
  clipOf,
  onScreen,
  screenVelocity,
  toNdc,
  type Point,
  type ScreenProjector,
} from './screen-projector';

// Finds the point under the pointer on a line or a plane, for dragging handles.

/**
 * Returns the `t` at which `origin + t * direction` is nearest to the pointer on the screen. Undefined past the
 * horizon.
 */
export function alongLine(
  projector: ScreenProjector,
  origin: Vector,
  direction: Vector,
  pointer: Point,
): number | undefined {
  const at = clipOf(projector, origin);
  const heading = normalize(screenVelocity(projector, origin, direction));
  if (!heading) return undefined;
  const start = onScreen(projector.box, at);
  const [x, y] = add(start, scaled(heading, dot(subtract(pointer, start), heading)));
  const axis = Math.abs(heading[0]) > Math.abs(heading[1]) ? 0 : 1;
  const target = toNdc(projector.box, [x, y])[axis];
  const step = subtract(clipOf(projector, add(origin, direction)), at);
  const t = (target * at[3] - at[axis]) / (step[axis] - target * step[3]);
  return Number.isFinite(t) && at[3] + t * step[3] > 0 ? t : undefined;
}

/**
 * Returns the `s` and `t` at which `s * u + t * v` is under the pointer. Undefined for a plane seen edge on, or past
 * its horizon.
 */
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
