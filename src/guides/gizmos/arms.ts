import { columnOf, type Matrix } from '../../math/matrix';
import { add, length, scaled, unitAxis } from '../../math/vector';
import {
  pixelsPerUnit,
  project,
  screenVelocity,
  within,
  type Point,
  type ScreenProjector,
} from '../screen-projector';

/** Returns the radius of a gizmo on the screen, in pixels. A small view gets a smaller gizmo. */
export function gizmoSize({ box }: ScreenProjector): number {
  return Math.min(76, 0.22 * Math.min(box.width, box.height));
}

/**
 * An arm that is foreshortened to less than this fraction of its length points at the viewer, and cannot be dragged.
 */
const END_ON = 0.15;

export interface Arm {
  axis: number;
  tip: Point;
}

/** Returns the screen positions of a frame's origin, and of the tips of the arms along its axes. */
export function armsOf(
  projector: ScreenProjector,
  frame: Matrix,
): { centre: Point; arms: Arm[] } | undefined {
  const local = within(projector, frame);
  const centre = project(local, [0, 0, 0]);
  const perWorldUnit = pixelsPerUnit(projector, columnOf(frame, 3));
  const arms = [0, 1, 2].flatMap((axis): Arm[] => {
    const arm = scaled(
      screenVelocity(local, [0, 0, 0], unitAxis(axis)),
      1 / (perWorldUnit * length(columnOf(frame, axis))),
    );
    if (!centre || !(length(arm) >= END_ON)) return [];
    const [x, y] = add(centre, scaled(arm, gizmoSize(projector)));
    return [{ axis, tip: [x, y] }];
  });
  return centre && { centre, arms };
}
