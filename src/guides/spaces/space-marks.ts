import { translation } from '../../math/affine';
import { inverse, multiply, type Matrix } from '../../math/matrix';
import { add } from '../../math/vector';
import type { Size } from '../../project/types';
import { axesMarks, faded, label, type Mark } from '../marks';
import { matrixProjector, project, within, type ScreenProjector } from '../screen-projector';
import { CLIP, EYE, NDC, SCREEN, type Chain } from './chain';
import type { Fit } from './fit';
import { placing } from './morph';

interface Stage {
  chain: Chain;
  fit: Fit;
  position: number;
  /** For OpenGL's clip space. */
  projector: ScreenProjector;
  toPicture: Matrix;
  /** Of the view, in pixels. */
  size: Size;
}

/** The length of the axes, as a share of what the picture shows. */
const AXIS_SHARE = 0.4;

function axesOf({ chain, fit, position, projector, toPicture, size }: Stage, space: number): Mark[] {
  const toClip =
    space <= EYE && position <= EYE ? chain.back[space] && inverse(chain.back[space]) : undefined;
  // Up to eye space, axes are carried along with the scene.
  if (toClip) return axesMarks(within(projector, toClip), AXIS_SHARE * fit.spheres[space].radius);
  const still = matrixProjector(projector.box, multiply(toPicture, placing(chain, fit, space)));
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

/** The axes of the one or two spaces that the slider is at or between. */
export function spaceAxes(stage: Stage): Mark[] {
  const from = Math.floor(stage.position);
  return [from, from + 1].flatMap((space) =>
    space > SCREEN ? [] : faded(axesOf(stage, space), 1 - Math.abs(stage.position - space)),
  );
}
