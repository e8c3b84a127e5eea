import { meanScale } from '../math/interpolation';
import { columnOf, type Matrix } from '../math/matrix';
import { clamp } from '../math/scalar';
import { pixelsPerUnit, within, type Lens } from './lens';
import { axesMarks, type Mark } from './marks';

/** The length of the axes of a frame that is not scaled, as a fraction of the picture's shorter side. */
const AXIS_SHARE = 0.14;

/** A frame's labelled axes, at a length that suits the picture. Its scale shows, within limits. */
export function frameMarks(lens: Lens, frame: Matrix, name?: string): Mark[] {
  const scale = meanScale(frame);
  const pixels = AXIS_SHARE * Math.min(lens.box.width, lens.box.height) * clamp(scale, 0.6, 1.6);
  const reach = pixels / (scale * pixelsPerUnit(lens, columnOf(frame, 3)));
  return Number.isFinite(reach) ? axesMarks(within(lens, frame), reach, name) : [];
}
