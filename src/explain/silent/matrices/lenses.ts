import { builderCalls, type Call } from '../../../expression/calls';
import { isFault } from '../../../expression/value';
import { multiply, type Matrix } from '../../../math/matrix';
import type { Draw } from '../../../scene/frame';
import { clipToGl } from '../../../scene/camera/conventions';
import { eyeToGlClip } from '../../../scene/camera/optics';
import type { PassInspector } from '../../pass-inspector';
import { positionFields } from './fields';
import { cameraField, withVariables, type TextField } from './text-fields';

/** The projection that a draw goes through: the camera's, or one that is written in a binding. */
export interface Lens {
  field: TextField;
  /** The builder that makes it, and its index among those of the field. A typed matrix has none. */
  builder?: Call & { index: number };
  toGlClip: Matrix;
  isCamera: boolean;
}

function builderIn(
  { project }: PassInspector,
  start: TextField,
): Pick<Lens, 'field' | 'builder'> | undefined {
  for (const field of withVariables(project, [start])) {
    const calls = builderCalls(field.written);
    const index = calls.findIndex(({ name }) => /^(perspective|frustum|ortho)/.test(name));
    if (index >= 0) return { field, builder: { ...calls[index], index } };
  }
  return undefined;
}

export function lensOf(inspector: PassInspector, draw: Draw): Lens {
  const { evaluator, project, pass } = inspector;
  for (const start of positionFields(inspector, draw)) {
    const own = builderIn(inspector, start);
    const value = own && evaluator.evaluate(own.field.written.slice(0, own.builder?.end));
    if (own && value && !isFault(value) && value.data.length === 16)
      return {
        ...own,
        toGlClip: multiply(clipToGl(evaluator.view.camera.clip), value.data),
        isCamera: false,
      };
  }
  const field = cameraField(project, pass, 'projection');
  return { field, ...builderIn(inspector, field), toGlClip: eyeToGlClip(evaluator), isCamera: true };
}
