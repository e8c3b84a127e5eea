import { meanScale } from '../math/interpolation';
import { columnOf, type Matrix } from '../math/matrix';
import { clamp } from '../math/scalar';
import { axesMarks, type Mark } from './marks';
import { pixelsPerUnit, within, type ScreenProjector } from './screen-projector';

/** The length of the axes of a frame that is not scaled, as a fraction of the picture's shorter side. */
const AXIS_SHARE = 0.14;

/**
 * Returns a frame's labelled axes, at a length that suits the picture. The length follows the frame's scale, within
 * limits.
 */
export function frameMarks(projector: ScreenProjector, frame: Matrix, name?: string): Mark[] {
  const scale = meanScale(frame);
  const pixels = AXIS_SHARE * Math.min(projector.box.width, projector.box.height) * clamp(scale, 0.6, 1.6);
  const reach = pixels / (scale * pixelsPerUnit(projector, columnOf(frame, 3)));
  return Number.isFinite(reach) ? axesMarks(within(projector, frame), reach, name) : [];
}
