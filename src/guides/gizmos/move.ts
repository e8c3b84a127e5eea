import { columnOf, inverse, multiply } from '../../math/matrix';
import { clamp, roundTo } from '../../math/scalar';
import { add, scaled, subtract, unitAxis, type Vector } from '../../math/vector';
import { AXIS_INKS, discPath, labelBeyond, pathThrough, type Handle, type Mark } from '../marks';
import { pixelsPerUnit, within, type Point, type ScreenProjector } from '../screen-projector';
import { arrowHeadPath } from '../shape-paths';
import { alongLine, onPlane } from '../unproject';
import { armsOf } from './arms';
import {
  componentsOf,
  editTarget,
  frameAfter,
  stepsCalling,
  withThird,
  type GizmoSubject,
  type TargetStep,
} from './target';

/** Returns the step to edit: the active or first `translate`, or else a new one before all steps. */
function moveTarget(subject: GizmoSubject): TargetStep {
  return stepsCalling(subject, /^translate$/).at(0) ?? { index: 0, text: 'translate(0, 0, 0)', isNew: true };
}

/** Returns a handle that edits a `translate`. `locate` returns the point under the pointer, in the step's own frame. */
function moveHandle(
  subject: GizmoSubject,
  target: TargetStep,
  projector: ScreenProjector,
  label: string,
  locate: (pointer: Point) => Vector | undefined,
): Handle {
  const decimals = clamp(Math.ceil(Math.log10(pixelsPerUnit(projector, [0, 0, 0]))), 0, 8);
  return {
    label,
    grab(from) {
      const start = locate(from);
      return (to) => {
        const now = locate(to);
        if (!start || !now) return undefined;
        const offset = subtract(now, start).map((x) => roundTo(x, decimals));
        const step = offset[2] ? withThird(target, '0') : target;
        const changes = componentsOf(subject, step).flatMap(({ argument, component }, axis) => {
          const value = argument.values[component];
          // An axis with no offset is set too, because its slider would keep the value from earlier in the drag.
          return { argument, component, to: offset[axis] ? roundTo(value + offset[axis], decimals) : value };
        });
        return editTarget(subject, step, changes);
      };
    },
  };
}

const stepFrame = (subject: GizmoSubject, { index, isNew }: TargetStep): readonly number[] =>
  frameAfter(subject, isNew ? index : index + 1);

/** Returns a handle that moves the node parallel to the screen of a camera with this view matrix. */
export function freeMoveHandle(
  subject: GizmoSubject,
  projector: ScreenProjector,
  view: readonly number[],
  label: string,
): Handle | undefined {
  const target = moveTarget(subject);
  const frame = stepFrame(subject, target);
  const fromEye = inverse(multiply(view, frame));
  if (!fromEye) return undefined;
  const local = within(projector, frame);
  const [right, up] = [0, 1].map((axis) => columnOf(fromEye, axis));
  return moveHandle(subject, target, local, label, (pointer) => {
    const hit = onPlane(local, right, up, pointer);
    return hit && add(scaled(right, hit[0]), scaled(up, hit[1]));
  });
}

export function moveGizmo(subject: GizmoSubject, projector: ScreenProjector): Mark[] {
  const target = moveTarget(subject);
  const frame = stepFrame(subject, target);
  const local = within(projector, frame);
  const { centre, arms = [] } = armsOf(projector, frame) ?? {};
  if (!centre) return [];
  const marks = arms.flatMap(({ axis, tip }): Mark[] => {
    const ink = AXIS_INKS[axis];
    const handle = moveHandle(subject, target, local, `Move along ${ink}`, (pointer) => {
      const t = alongLine(local, [0, 0, 0], unitAxis(axis), pointer);
      return t === undefined ? undefined : scaled(unitAxis(axis), t);
    });
    const path = pathThrough([centre, tip]) + arrowHeadPath(centre, tip, 12);
    return [{ kind: 'solid', ink, path, handle }, labelBeyond(centre, tip, 22, ink, ink)];
  });
  const handle = freeMoveHandle(subject, projector, subject.evaluator.matrix('view'), 'Move freely');
  return [...marks, { kind: 'solid', ink: 'plain', path: discPath(centre, 4), handle }];
}
