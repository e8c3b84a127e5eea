import { mapPoint } from '../math/matrix';
import { mix } from '../math/vector';
import { sliceAt } from '../math/volume';
import { cameraMatricesOf } from '../scene/camera/optics';
import type { Evaluator } from '../scene/evaluator';
import type { Trace } from './trace';

export interface DepthPoint {
  /** The distance from the eye, along the line of sight. */
  distance: number;
  /** NDC z, in the camera's own convention. */
  depth: number;
}

const SAMPLES = 64;

/**
 * Returns NDC depth against distance, from the near plane to the far plane. Empty when the projection encloses no
 * volume.
 */
export function depthCurve(evaluator: Evaluator): DepthPoint[] {
  const { volume } = cameraMatricesOf(evaluator);
  if (!volume) return [];
  return Array.from({ length: SAMPLES + 1 }, (_, i) => {
    // The samples are denser near the near plane, where a perspective's curve bends most.
    const distance = volume.near + (volume.far - volume.near) * (i / SAMPLES) ** 3;
    const middle = mix(...sliceAt(volume, distance), 0.5);
    return { distance, depth: mapPoint(evaluator.matrix('projection'), middle)[2] };
  });
}

/**
 * Pairs the distance by the scene's matrices with the shader's depth, so that a shader which differs from them leaves
 * the curve.
 */
export function depthPoint(evaluator: Evaluator, { eye, ndc }: Trace): DepthPoint {
  return { distance: ((cameraMatricesOf(evaluator).volume?.forward ?? -1) * eye[2]) / eye[3], depth: ndc[2] };
}
