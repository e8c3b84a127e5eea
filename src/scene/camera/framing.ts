import type { Sphere } from '../../math/bounds';
import { meanScale } from '../../math/interpolation';
import { mapPoint } from '../../math/matrix';
import { mix, subtract } from '../../math/vector';
import { sliceAt } from '../../math/volume';
import type { Camera } from '../../project/types';
import type { Evaluator } from '../evaluator';
import { isMovable, madeMovable, magnified, shifted } from './moves';
import { cameraMatricesOf, focusDistance } from './optics';
import { movePlanes } from './planes';
import { projectionCall } from './projection-kinds';

/** The factor by which the framed sphere is enlarged, to leave a margin. */
const MARGIN = 1.08;

/**
 * Returns a camera with the same direction, whose picture a sphere in the world fills. The near and far planes move
 * only if they would cut the sphere. Undefined when the projection encloses no volume.
 */
export function framed(
  evaluator: Evaluator,
  sphere: Sphere,
): { camera: Camera; sliders: ReadonlyMap<string, number> } | undefined {
  const { view, volume } = cameraMatricesOf(evaluator);
  if (!volume) return undefined;
  const centre = mapPoint(view, sphere.centre);
  const focus = focusDistance(evaluator, volume);
  const [low, high] = sliceAt(volume, focus);
  const halfSize = Math.min(...[0, 1].map((axis) => Math.abs(high[axis] - low[axis]))) / 2;
  // A lone point has no size, so it keeps the present scale.
  const radius = MARGIN * sphere.radius * meanScale(view) || halfSize / 2;
  const { camera } = evaluator.view;
  const fitting = volume.isParallel ? focus : (radius * Math.hypot(halfSize, focus)) / halfSize;
  // Only `perspective` keeps its field of view when the near plane moves. With other projections the camera keeps the
  // sphere beyond the near plane, and magnifies instead.
  const movesNear = projectionCall(camera.projection)?.name === 'perspective';
  const distance = movesNear ? fitting : Math.max(fitting, volume.near + radius);
  const zoom = volume.isParallel ? halfSize / radius : distance / fitting;
  const { text, sliders } = movePlanes(evaluator, volume, {
    near: movesNear && volume.near > distance - radius ? (distance - radius) / 2 : undefined,
    far: volume.far < distance + radius ? 2 * (distance + radius) : undefined,
  });
  const target = mix(...sliceAt(volume, distance), 0.5);
  const moved = shifted(
    isMovable(camera) ? camera : madeMovable(camera, view),
    subtract(centre, target),
    distance || radius,
  );
  return {
    camera: { ...moved, projection: zoom === 1 ? text : magnified(text, zoom) },
    sliders,
  };
}
