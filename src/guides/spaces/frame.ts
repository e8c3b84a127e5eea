import { IDENTITY, multiply, type Matrix } from '../../math/matrix';
import { add } from '../../math/vector';
import type { Size } from '../../project/types';
import type { Draw, FramePass } from '../../scene/frame';
import type { Box, ScreenProjector } from '../screen-projector';
import type { Morph } from './morph';

/** The whole way from a shader's `gl_Position` to a picture of it. */
export interface ViewTransform extends Morph {
  clipToGl: Matrix;
  toPicture: Matrix;
}

/** All that the Spaces view draws with WebGL, as plain data. */
export interface SpacesFrame extends Size {
  background: readonly number[];
  viewTransform: ViewTransform;
  pass: FramePass;
  /** Shown whole, whether or not the camera sees them. */
  guides: Draw[];
}

/** Dark in either theme and under any Result, since ghosts are drawn by adding light. */
export const SPACES_BACKGROUND: readonly number[] = [0.043, 0.047, 0.063];

/** The outlook that sees what the Result shows. */
export function resultViewTransform({ clipToGl }: FramePass): ViewTransform {
  return { clipToGl, toShown: IDENTITY, offset: [0, 0, 0, 0], toPicture: IDENTITY };
}

/** For points of OpenGL's clip space. */
export function viewProjector(box: Box, { toShown, offset, toPicture }: ViewTransform): ScreenProjector {
  return {
    box,
    map(point) {
      const shown = add(multiply(toShown, point), offset);
      return [...multiply(toPicture, shown), shown[3]];
    },
  };
}
