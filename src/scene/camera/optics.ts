import { sphereAround, type Sphere } from '../../math/bounds';
import { columnOf, IDENTITY, inverse, mapPoint, multiply, type Matrix } from '../../math/matrix';
import { targetDistance } from '../../math/orbit';
import { clamp } from '../../math/scalar';
import { length, mix, subtract, type Vector } from '../../math/vector';
import { sliceAt, volumeOf, type Volume } from '../../math/volume';
import type { Evaluator } from '../evaluator';
import type { Instance } from '../instances';
import { clipToGl } from './conventions';
import { writtenPose } from './written-pose';

/** The matrices of a view's camera in one frame, whatever expressions they come from. */
export interface Optics {
  view: Matrix;
  /** From eye space to OpenGL's clip space. */
  toGlClip: Matrix;
  /** Undefined when the projection is singular. */
  volume: Volume | undefined;
}

export const eyeToGlClip = (evaluator: Evaluator): Matrix =>
  multiply(clipToGl(evaluator.view.camera.clip), evaluator.matrix('projection'));

export function cameraMatricesOf(evaluator: Evaluator): Optics {
  const toGlClip = eyeToGlClip(evaluator);
  return { view: evaluator.matrix('view'), toGlClip, volume: volumeOf(toGlClip) };
}

/**
 * Returns the corners of each mesh's bounding box in the world. If there is no mesh at all, it returns the origins of
 * the nodes.
 */
export function worldCorners(evaluator: Evaluator, instances: readonly Instance[]): Vector[] {
  const corners = instances.flatMap((instance) =>
    (instance.mesh ? evaluator.posedMesh(instance).bounds : []).map((corner) =>
      mapPoint(evaluator.matrix('model', instance), corner),
    ),
  );
  return corners.length
    ? corners
    : instances.map((instance) => columnOf(evaluator.matrix('model', instance), 3));
}

export function worldSphere(evaluator: Evaluator, instances: readonly Instance[]): Sphere | undefined {
  return sphereAround(worldCorners(evaluator, instances));
}

/**
 * Returns the distance to the camera's subject, which is its `lookAt` target or else the world's origin. The result is
 * kept between the near and far planes.
 */
export function focusDistance(evaluator: Evaluator, { near, far, forward }: Volume): number {
  const pose = writtenPose(evaluator.view.camera.view);
  const distance = pose ? targetDistance(pose) : forward * evaluator.matrix('view')[14];
  const [low, high] = [Math.min(near, far), Math.max(near, far)];
  if (distance === clamp(distance, low, high)) return distance;
  return low > 0 ? Math.sqrt(low * high) : (low + high) / 2;
}

/**
 * Returns half the height of the picture at the camera's subject, and the point at its centre, both in world space.
 * `isFlat` is true for a camera that looks straight at the xy plane, as a 2D camera or Processing's does.
 */
export function focusOf(evaluator: Evaluator): { halfHeight: number; centre: number[]; isFlat: boolean } {
  const { view, volume, toGlClip } = cameraMatricesOf(evaluator);
  const toWorld = inverse(view) ?? IDENTITY;
  if (!volume) return { halfHeight: 1, centre: [0, 0, 0], isFlat: false };
  const [low, high] = sliceAt(volume, focusDistance(evaluator, volume));
  const [bottom, top] = [low, [low[0], high[1], low[2]]].map((point) => mapPoint(toWorld, point));
  const facesZ = Math.hypot(toWorld[8], toWorld[9]) < 1e-6 * Math.abs(toWorld[10]);
  return {
    halfHeight: length(subtract(top, bottom)) / 2 || 1,
    centre: mapPoint(toWorld, mix(low, high, 0.5)),
    isFlat: facesZ && (volume.isParallel || toGlClip[5] < 0),
  };
}
