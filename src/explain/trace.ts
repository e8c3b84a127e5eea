import { mapPoint, multiply } from '../math/matrix';
import { viewport } from '../math/projection';
import { divided, length, subtract, type Vector } from '../math/vector';
import { clipToGl } from '../scene/camera/conventions';
import type { Evaluator } from '../scene/evaluator';
import type { Instance } from '../scene/instances';
import type { Rectangle } from '../scene/views';

/** One vertex in every space. */
export interface Trace {
  /** The homogeneous position in each space, computed with the scene's matrices. */
  object: number[];
  world: number[];
  eye: number[];
  clip: number[];
  /** The `gl_Position` that the GPU produced. */
  shader: number[];
  /**
   * These two are computed from `shader`. The pixel counts from the bottom left, and its third number is the depth,
   * from 0 at the near plane to 1.
   */
  ndc: number[];
  pixel: number[];
}

/** Returns the matrix from a camera's own NDC to pixels and depth. */
export function ndcToPixel(evaluator: Evaluator, { x, y, width, height }: Rectangle): number[] {
  return multiply(viewport(x, y, width, height), clipToGl(evaluator.view.camera.clip));
}

/** Follows one vertex through every space. `place` is the view's rectangle in the picture whose pixels are counted. */
export function traceOf(
  evaluator: Evaluator,
  instance: Instance,
  position: Vector,
  shader: Vector,
  place: Rectangle,
): Trace {
  const object = [...position, 1];
  const world = multiply(evaluator.matrix('model', instance), object);
  const eye = multiply(evaluator.matrix('view'), world);
  const clip = multiply(evaluator.matrix('projection'), eye);
  const ndc = divided(shader);
  return {
    object,
    world,
    eye,
    clip,
    shader: [...shader],
    ndc,
    pixel: mapPoint(ndcToPixel(evaluator, place), ndc),
  };
}

/**
 * Returns true when the shader's output differs from the scene's clip position by more than single precision explains.
 */
export function shaderDiffers({ clip, shader }: Trace): boolean {
  return !(length(subtract(clip, shader)) <= 1e-4 * Math.max(length(clip), 1e-3));
}

/** Returns why a vertex is clipped, or undefined when it is inside the clip volume. */
export function clippedBecause(evaluator: Evaluator, { shader }: Trace): string | undefined {
  const [x, y, z, w] = multiply(clipToGl(evaluator.view.camera.clip), shader);
  if (![x, y, z, w].every(Number.isFinite)) return 'it is not a number';
  if (w <= 0) return 'w is not positive, as behind the eye';
  const sides: [number, string][] = [
    [-z, 'it is in front of the near plane'],
    [z, 'it is past the far plane'],
    [-x, 'it is off to the left'],
    [x, 'it is off to the right'],
    [-y, 'it is below the picture'],
    [y, 'it is above the picture'],
  ];
  return sides.find(([coordinate]) => coordinate > w * (1 + 1e-6))?.[1];
}
