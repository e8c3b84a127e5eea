import { IDENTITY, multiply, type Matrix } from '../../math/matrix';
import { add } from '../../math/vector';
import type { Size } from '../../project/types';
import type { Draw, FramePass } from '../../scene/frame';
import type { Box, ScreenProjector } from '../screen-projector';
import type { Morph } from './morph';

/** The transform from a shader's `gl_Position` to the clip space of the picture that shows it. */
export interface ViewTransform extends Morph {
  clipToGl: Matrix;
  toPicture: Matrix;
}

/** All that the Spaces view draws with WebGL, as plain data. */
export interface SpacesFrame extends Size {
  background: readonly number[];
  viewTransform: ViewTransform;
  pass: FramePass;
  /** These draws are shown whole, whether or not the scene's camera sees them. */
  guides: Draw[];
}

/** The background is dark in both themes and for any project, because ghosts are drawn with additive blending. */
export const SPACES_BACKGROUND: readonly number[] = [0.043, 0.047, 0.063];

/** Returns the view transform that shows the same picture as the Result. */
export function resultViewTransform({ clipToGl }: FramePass): ViewTransform {
  return { clipToGl, toShown: IDENTITY, offset: [0, 0, 0, 0], toPicture: IDENTITY };
}

/** Returns a projector for points in OpenGL's clip space. */
export function viewProjector(box: Box, { toShown, offset, toPicture }: ViewTransform): ScreenProjector {
  return {
    box,
    map(point) {
      const shown = add(multiply(toShown, point), offset);
      return [...multiply(toPicture, shown), shown[3]];
    },
  };
}
