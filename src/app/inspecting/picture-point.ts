import type { EvaluatedFrame } from '../../engine/evaluation';
import { inverse, multiply } from '../../math/matrix';
import { clamp } from '../../math/scalar';
import { divided, type Vector } from '../../math/vector';
import { isReadAnywhere } from '../../project/expressions';
import { scenePassOf } from '../../project/passes';
import type { Pixel } from '../drawing/pickable';

/** A point of the picture, which does not depend on the canvas's size: a view, and x and y in its NDC. */
export interface PicturePoint {
  pass: number;
  ndc: Vector;
}

/** Returns the topmost view at a pixel, and the pixel from that view's corner. */
export function viewAt({ frame }: EvaluatedFrame, [x, y]: Pixel): { pass: number; local: Pixel } | undefined {
  const pass = frame.passes.findLastIndex(
    ({ rectangle: r, isShown }) => isShown && r.x <= x && x < r.x + r.width && r.y <= y && y < r.y + r.height,
  );
  return pass < 0
    ? undefined
    : { pass, local: [x - frame.passes[pass].rectangle.x, y - frame.passes[pass].rectangle.y] };
}

export function pointAt(drawn: EvaluatedFrame, pixel: Pixel): PicturePoint | undefined {
  const view = viewAt(drawn, pixel);
  if (!view) return undefined;
  const { width, height } = drawn.frame.passes[view.pass].rectangle;
  return { pass: view.pass, ndc: [width, height].map((size, i) => (2 * view.local[i] + 1) / size - 1) };
}

/** Returns the pixel at a point, or the nearest one if the view no longer reaches that far. */
export function pixelAt({ frame }: EvaluatedFrame, { pass, ndc }: PicturePoint): Pixel {
  const { x, y, width, height } = frame.passes[pass].rectangle;
  const along = (size: number, at: number): number => clamp(Math.floor((size * (at + 1)) / 2), 0, size - 1);
  return [x + along(width, ndc[0]), y + along(height, ndc[1])];
}

/** Follows a point through a change of size. A projection that uses `aspect` moves the scene within its view. */
export function afterResize(
  point: PicturePoint,
  before: EvaluatedFrame,
  after: EvaluatedFrame,
): PicturePoint {
  const { project } = after.evaluators[0];
  const [from, to] = [before, after].map(({ evaluators }) => evaluators.at(scenePassOf(project, point.pass)));
  if (!from || !to || to.quad || !isReadAnywhere(project, /\b(projection|transform)\b/)) return point;
  const toEye = inverse(from.matrix('projection'));
  if (!toEye) return point;
  const ndc = divided(multiply(to.matrix('projection'), multiply(toEye, [...point.ndc, 0, 1]))).slice(0, 2);
  return ndc.every(Number.isFinite) ? { ...point, ndc } : point;
}
