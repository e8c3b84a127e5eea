import { add, length, normalize, scaled, subtract, unitAxis, type Vector } from '../math/vector';
import type { Edit } from '../project/edits';
import { project, projectOutline, type Box, type Point, type ScreenProjector } from './screen-projector';

/** Something in a picture that can be dragged. */
export interface Handle {
  label: string;
  /** The address of the node that is selected when the handle is grabbed. */
  selects?: string;
  /**
   * Starts a drag. Returns a function from each later pointer position to an edit of the project as it was at the
   * start.
   */
  grab(from: Point): (to: Point) => Edit | undefined;
}

export type Ink =
  'x' | 'y' | 'z' | 'model' | 'view' | 'projection' | 'plain' | 'outline' | `vector-${number}`;

/** A line, a shape or a label drawn over a picture, in CSS pixels. */
export type Mark = {
  ink: Ink;
  opacity?: number;
  handle?: Handle;
} & (
  | { kind: 'thin' | 'bold' | 'dashed' | 'solid' | 'tinted'; path: string }
  | { kind: 'label'; at: Point; text: string }
);

/** The marks of one view. They show inside its box, and not where a later view covers it. */
export interface MarkGroup {
  box: Box;
  /** The brightness of the picture under the marks, from 0 to 1. */
  brightness: number;
  marks: Mark[];
}

export const AXIS_INKS = ['x', 'y', 'z'] as const;

export function pathThrough(points: readonly Vector[]): string {
  return points.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
}

export function linesPath(projector: ScreenProjector, lines: readonly (readonly Vector[])[]): string {
  return lines.map((ends) => pathThrough(projectOutline(projector, ends))).join('');
}

export function discPath([x, y]: Point, radius: number): string {
  const arc = `a${radius} ${radius} 0 1 0`;
  return `M${(x - radius).toFixed(1)} ${y.toFixed(1)}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0`;
}

export function label(at: Vector, text: string, ink: Ink): Mark {
  return { kind: 'label', at: [at[0], at[1]], text, ink };
}

/** Returns a label `gap` pixels beyond `at`, on the side away from `from`. */
export function labelBeyond(from: Point, at: Point, gap: number, text: string, ink: Ink): Mark {
  return label(add(at, scaled(normalize(subtract(at, from)) ?? [0, -1], gap)), text, ink);
}

/** An axis shorter than this on the screen, in pixels, points at the viewer and is left out. */
const END_ON = 5;

/** Returns a frame's three axes, each `reach` units long, with their letters. `name` goes at the origin. */
export function axesMarks(projector: ScreenProjector, reach: number, name?: string): Mark[] {
  const origin = project(projector, [0, 0, 0]);
  const marks = AXIS_INKS.flatMap((ink, axis): Mark[] => {
    const [from, to] = projectOutline(projector, [[0, 0, 0], scaled(unitAxis(axis), reach)]);
    if (!to || length(subtract(to, from)) < END_ON) return [];
    return [{ kind: 'bold', ink, path: pathThrough([from, to]) }, labelBeyond(from, to, 9, ink, ink)];
  });
  return origin && name ? [...marks, label(add(origin, [0, 13]), name, 'plain')] : marks;
}

export function faded(marks: readonly Mark[], opacity: number): Mark[] {
  return opacity > 0
    ? marks.map((mark) => ({ ...mark, opacity: (mark.opacity ?? 1) * Math.min(opacity, 1) }))
    : [];
}

export function brightnessOf([red, green, blue]: readonly number[]): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}
