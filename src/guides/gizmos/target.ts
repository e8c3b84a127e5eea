import { argumentsOf, changeArguments, type Argument, type ArgumentChange } from '../../expression/arguments';
import { callText, soleCall } from '../../expression/calls';
import { product, type Matrix } from '../../math/matrix';
import { together, type Edit } from '../../project/edits';
import { setNode } from '../../project/node-edits';
import { isStepOn, stepExpression, withExpression } from '../../project/nodes';
import { isSlider, setSliders } from '../../project/variable-edits';
import type { Evaluator } from '../../scene/evaluator';
import type { Instance } from '../../scene/instances';

/** The node that a gizmo works on. */
export interface GizmoSubject {
  evaluator: Evaluator;
  instance: Instance;
  /** The step that was last touched in the list. A gizmo prefers it if it is of the gizmo's kind. */
  activeStep: number | undefined;
}

/** The step that a handle edits. */
export interface TargetStep {
  index: number;
  text: string;
  /** True when the step is not in the list yet. It is inserted at `index` by the first drag. */
  isNew: boolean;
}

/** Returns the enabled steps that are a single call of a builder matching `names`. The active step comes first. */
export function stepsCalling({ evaluator, instance, activeStep }: GizmoSubject, names: RegExp): TargetStep[] {
  const targets = (instance.node.transform ?? []).flatMap((step, index) => {
    const text = stepExpression(step);
    const fits =
      isStepOn(step) &&
      names.test(soleCall(text)?.name ?? '') &&
      argumentsOf(text, 0, (part) => evaluator.evaluate(part, instance)).length > 0;
    return fits ? { index, text, isNew: false } : [];
  });
  return targets.sort((a, b) => Number(b.index === activeStep) - Number(a.index === activeStep));
}

/** Returns the node's world matrix after only its first `count` steps. */
export function frameAfter({ evaluator, instance }: GizmoSubject, count: number): Matrix {
  return product(evaluator.matrix('model', instance.parent), ...evaluator.steps(instance).slice(0, count));
}

export function targetArguments({ evaluator, instance }: GizmoSubject, { text }: TargetStep): Argument[] {
  return argumentsOf(text, 0, (part) => evaluator.evaluate(part, instance));
}

/** Returns x, y and z of a `translate` or `scale`, whether they are written one by one or as a vector. */
export function componentsOf(subject: GizmoSubject, target: TargetStep): Omit<ArgumentChange, 'to'>[] {
  return targetArguments(subject, target).flatMap((argument) =>
    argument.values.map((_, component) => ({ argument, component })),
  );
}

/** Returns the step with its omitted z written out. */
export function withThird(target: TargetStep, z: string): TargetStep {
  const call = soleCall(target.text);
  if (call?.args.length !== 2) return target;
  return { ...target, text: callText(call.name, [...call.args.map(({ text }) => text), z]) };
}

/**
 * Returns the edit that changes a step's arguments. With `movesSliders` off, an argument that names a slider gains a
 * factor or a term, and the slider keeps its value.
 */
export function editTarget(
  subject: GizmoSubject,
  target: TargetStep,
  changes: readonly ArgumentChange[],
  movesSliders: boolean = true,
): Edit {
  const { evaluator, instance } = subject;
  const { name, transform = [] } = instance.node;
  const { text, sliders } = changeArguments(
    target.text,
    changes,
    (part) => evaluator.evaluate(part, instance),
    (variable) => movesSliders && isSlider(evaluator.project, variable),
  );
  const { index, isNew } = target;
  const steps = isNew
    ? transform.toSpliced(index, 0, text)
    : transform.with(index, withExpression(transform[index], text));
  return together(setNode(name, { transform: steps }), setSliders(sliders));
}
