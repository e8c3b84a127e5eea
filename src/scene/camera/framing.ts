import type { Sphere } from '../../math/bounds';
import { meanScale } from '../../math/interpolation';
import { mapPoint } from '../../math/matrix';
import { mix, subtract } from '../../math/vector';
import { sliceAt } from '../../math/volume';
import type { Camera } from '../../project/types';
import type { Evaluator } from '../evaluator';
import { isMovable, madeMovable, magnified, shifted } from './moves';
import { focusDistance, opticsOf } from './optics';
import { movePlanes } from './planes';

/** Room around what is framed. */
const MARGIN = 1.08;

/**
 * The camera that looks the same way and has a sphere of the world fill its picture, with planes moved only if
 * they would cut it. Undefined when the projection encloses no volume.
 */
export function framed(
  evaluator: Evaluator,
  sphere: Sphere,
): { camera: Camera; sliders: ReadonlyMap<string, number> } | undefined {
  const { view, volume } = opticsOf(evaluator);
  if (!volume) return undefined;
  const centre = mapPoint(view, sphere.centre);
  const focus = focusDistance(evaluator, volume);
  const [low, high] = sliceAt(volume, focus);
  const halfSize = Math.min(...[0, 1].map((axis) => Math.abs(high[axis] - low[axis]))) / 2;
  // A lone point has no size, so it keeps the present scale.
  const radius = MARGIN * sphere.radius * meanScale(view) || halfSize / 2;
  let distance = (radius * Math.hypot(halfSize, focus)) / halfSize;
  if (volume.isParallel) distance = Math.max(focus, volume.near + radius);
  const { text, sliders } = movePlanes(evaluator, volume, {
    near: volume.near > distance - radius && !volume.isParallel ? (distance - radius) / 2 : undefined,
    far: volume.far < distance + radius ? 2 * (distance + radius) : undefined,
  });
  // A nearer plane widens a `frustum`, which only leaves more room.
  const target = mix(...sliceAt(volume, distance), 0.5);
  const { camera } = evaluator.view;
  const moved = shifted(
    isMovable(camera) ? camera : madeMovable(camera, view),
    subtract(centre, target),
    distance || radius,
  );
  return {
    camera: { ...moved, projection: volume.isParallel ? magnified(text, halfSize / radius) : text },
    sliders,
  };
}
