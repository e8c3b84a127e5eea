import { multiply, type Matrix } from '../math/matrix';
import type { Size } from '../project/types';
import type { Rectangle } from '../scene/views';

/** Where a frame goes in the framebuffer. Its shaders still see the frame's own pixels in `gl_FragCoord`. */
export interface Placement {
  /** The rectangle of the whole frame, which may reach beyond the framebuffer. */
  to: Rectangle;
  /** The scissor rectangle: only this part of the framebuffer changes. */
  within?: Rectangle;
}

export const whole = ({ width, height }: Size): Rectangle => ({ x: 0, y: 0, width, height });

/** Returns where a rectangle of a frame goes in the framebuffer. */
export function placed(frame: Size, { x, y, width, height }: Rectangle, { to }: Placement): Rectangle {
  const across = (value: number): number => Math.round((value * to.width) / frame.width);
  const up = (value: number): number => Math.round((value * to.height) / frame.height);
  return {
    x: to.x + across(x),
    y: to.y + up(y),
    width: Math.max(1, across(x + width) - across(x)),
    height: Math.max(1, up(y + height) - up(y)),
  };
}

export function overlap(a: Rectangle, b: Rectangle = a): Rectangle {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y),
  };
}

/** Returns the `clipToGl` with which a part of a view fills a viewport of its own. */
export function cropped(clipToGl: Matrix, view: Rectangle, part: Rectangle): Matrix {
  const [across, up] = [view.width / part.width, view.height / part.height];
  const right = across - 1 - (2 * (part.x - view.x)) / part.width;
  const top = up - 1 - (2 * (part.y - view.y)) / part.height;
  return multiply([across, 0, 0, 0, 0, up, 0, 0, 0, 0, 1, 0, right, top, 0, 1], clipToGl);
}

/**
 * Places one pixel of a frame in one of a row of cells, each 2 × 2 pixels. The pixel keeps its position in its 2 × 2
 * quad, so that derivatives stay the same.
 */
export function onePixel(frame: Size, [x, y]: readonly number[], cell: number): Required<Placement> {
  const within = { x: 2 * cell + (x & 1), y: y & 1, width: 1, height: 1 };
  return { to: { ...whole(frame), x: within.x - x, y: within.y - y }, within };
}
