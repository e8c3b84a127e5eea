import type { Matrix } from '../math/matrix';
import type { Evaluator } from '../scene/evaluator';
import type { Draw } from '../scene/frame';
import type { Mesh } from '../scene/meshes/mesh';
import { ALWAYS_ON_TOP, guideDraw } from './guide-draws';

/** Returns a translucent draw of a mesh, which shows through the scene. */
export function ghostDraw(evaluator: Evaluator, mesh: Mesh, model: Matrix, opacity: number): Draw {
  return guideDraw(evaluator, mesh, model, {
    tint: [0.9, 0.7, 0.35, opacity],
    state: ALWAYS_ON_TOP,
    shading: 0.6,
  });
}
