import { multiply } from '../math/matrix';
import { add, type Vector } from '../math/vector';
import { clipToGl } from '../scene/camera/conventions';
import type { Evaluator } from '../scene/evaluator';
import { discPath, label, linesPath, type Mark } from './marks';
import { project, type ScreenProjector } from './screen-projector';

export interface PickedVertex {
  evaluator: Evaluator;
  /**
   * Both positions are in the camera's own clip space. `expected` comes from the scene's matrices, and is set only
   * when it differs.
   */
  shader: Vector;
  expected: Vector | undefined;
}

/**
 * Marks a picked vertex, and where the scene's matrices would put it. `projector` takes points in OpenGL's clip space.
 */
export function vertexMarks(
  projector: ScreenProjector,
  { evaluator, shader, expected }: PickedVertex,
): Mark[] {
  const toGl = clipToGl(evaluator.view.camera.clip);
  const real = multiply(toGl, shader);
  const at = project(projector, real);
  const marks: Mark[] = at ? [{ kind: 'solid', ink: 'plain', path: discPath(at, 3) }] : [];
  if (!expected) return marks;
  const other = multiply(toGl, expected);
  const ring = project(projector, other);
  marks.unshift({ kind: 'dashed', ink: 'model', path: linesPath(projector, [[real, other]]) });
  if (ring)
    marks.push(
      { kind: 'bold', ink: 'model', path: discPath(ring, 4) },
      label(add(ring, [0, 15]), 'by the matrices', 'model'),
    );
  return marks;
}

/** Returns the line from the eye to the vertex, along which the divide by w moves the vertex. */
export function eyeRayMark(
  projector: ScreenProjector,
  { evaluator, shader }: PickedVertex,
  eye: Vector,
): Mark {
  return {
    kind: 'thin',
    ink: 'plain',
    opacity: 0.45,
    path: linesPath(projector, [[eye, multiply(clipToGl(evaluator.view.camera.clip), shader)]]),
  };
}
