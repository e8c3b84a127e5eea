import { translation } from '../../math/affine';
import { inverse, multiply, type Matrix } from '../../math/matrix';
import { add } from '../../math/vector';
import type { Size } from '../../project/types';
import { axesMarks, faded, label, type Mark } from '../marks';
import { matrixProjector, project, within, type ScreenProjector } from '../screen-projector';
import type { SpaceMatrices } from './chain';
import type { Fit } from './fit';
import { spaceToShown } from './morph';
import { CLIP, EYE, NDC, SCREEN } from './space-indexes';

interface SpacesState {
  chain: SpaceMatrices;
  fit: Fit;
  position: number;
  /** Takes points in OpenGL's clip space. */
  projector: ScreenProjector;
  toPicture: Matrix;
  /** The size of the scene's view, in pixels. */
  size: Size;
}

/** The length of the axes, as a fraction of the radius that the picture shows. */
const AXIS_SHARE = 0.4;

function axesOf({ chain, fit, position, projector, toPicture, size }: SpacesState, space: number): Mark[] {
  const toClip =
    space <= EYE && position <= EYE ? chain.back[space] && inverse(chain.back[space]) : undefined;
  // Up to eye space, the axes move together with the scene.
  if (toClip) return axesMarks(within(projector, toClip), AXIS_SHARE * fit.spheres[space].radius);
  const still = matrixProjector(projector.box, multiply(toPicture, spaceToShown(chain, fit, space)));
  if (space <= CLIP) return axesMarks(still, AXIS_SHARE * fit.spheres[space].radius);
  if (space === NDC) return axesMarks(still, 1.35);
  const corners = [
    { at: [-1, -1, -1], text: '(0, 0)', offset: [-26, 0] },
    { at: [1, 1, -1], text: `(${size.width}, ${size.height})`, offset: [-42, 14] },
  ];
  return [
    ...axesMarks(within(still, translation(corners[0].at)), 2.25),
    ...corners.flatMap(({ at, text, offset }) => {
      const point = project(still, at);
      return point ? label(add(point, offset), text, 'plain') : [];
    }),
  ];
}

/** Returns the axes of the space that the slider is at, or of the two that it is between. */
export function spaceAxes(state: SpacesState): Mark[] {
  const from = Math.floor(state.position);
  return [from, from + 1].flatMap((space) =>
    space > SCREEN ? [] : faded(axesOf(state, space), 1 - Math.abs(state.position - space)),
  );
}
