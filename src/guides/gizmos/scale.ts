import { callText, soleCall } from '../../expression/calls';
import { significant } from '../../math/scalar';
import { dot, subtract } from '../../math/vector';
import type { Edit } from '../../project/edits';
import { AXIS_INKS, labelBeyond, pathThrough, type Mark } from '../marks';
import type { Point, ScreenProjector } from '../screen-projector';
import { armsOf, gizmoSize } from './arms';
import {
  componentsOf,
  editTarget,
  frameAfter,
  stepsCalling,
  withThird,
  type GizmoSubject,
  type TargetStep,
} from './target';

/** Returns the step to edit: the active or last `scale`, or else a new one after all steps. */
function scaleTarget(subject: GizmoSubject): TargetStep {
  const all = stepsCalling(subject, /^scale$/);
  const index = subject.instance.node.transform?.length ?? 0;
  return (
    all.find((target) => target.index === subject.activeStep) ??
    all.at(-1) ?? { index, text: 'scale(1)', isNew: true }
  );
}

/** Returns the edit that multiplies one scale factor, or all of them when there is no `axis`. */
function scaleBy(subject: GizmoSubject, target: TargetStep, ratio: number, axis?: number): Edit {
  const isSplit = axis !== undefined && componentsOf(subject, target).length === 1;
  const shared = soleCall(target.text)?.args[0].text ?? '1';
  let step = isSplit ? { ...target, text: callText('scale', [shared, shared, shared]) } : target;
  if (axis === 2) step = withThird(step, '1');
  const changes = componentsOf(subject, step).flatMap(({ argument, component }, i) => {
    const value = argument.values[component];
    // A factor of 0 cannot be multiplied to anything else, so it is set from the drag alone.
    const to = significant(value ? value * ratio : ratio - 1, 3);
    return i === (axis ?? i) ? { argument, component, to } : [];
  });
  return editTarget(subject, step, changes, !isSplit);
}

function squarePath([x, y]: Point, half: number): string {
  return `M${(x - half).toFixed(1)} ${(y - half).toFixed(1)}h${2 * half}v${2 * half}h${-2 * half}Z`;
}

export function scaleGizmo(subject: GizmoSubject, projector: ScreenProjector): Mark[] {
  const target = scaleTarget(subject);
  const { centre, arms = [] } = armsOf(projector, frameAfter(subject, target.index)) ?? {};
  if (!centre) return [];
  const marks = arms.flatMap(({ axis, tip }): Mark[] => {
    const ink = AXIS_INKS[axis];
    const arm = subtract(tip, centre);
    const grab = (from: Point) => (to: Point) =>
      scaleBy(subject, target, 1 + dot(subtract(to, from), arm) / dot(arm, arm), axis);
    const path = pathThrough([centre, tip]) + squarePath(tip, 4);
    return [
      { kind: 'solid', ink, path, handle: { label: `Scale along ${ink}`, grab } },
      labelBeyond(centre, tip, 16, ink, ink),
    ];
  });
  // Dragging right or up enlarges the node.
  const grab = (from: Point) => (to: Point) =>
    scaleBy(subject, target, 2 ** (dot(subtract(to, from), [1, -1]) / gizmoSize(projector)));
  return [
    ...marks,
    { kind: 'solid', ink: 'plain', path: squarePath(centre, 4), handle: { label: 'Scale evenly', grab } },
  ];
}
