import type { Ink, Mark, MarkGroup } from '../../guides/marks';
import { isDirection, type PlacedVector } from '../../guides/placed-vector';
import { matrixProjector, within, type ScreenProjector } from '../../guides/screen-projector';
import { viewProjector } from '../../guides/spaces/frame';
import { WORLD } from '../../guides/spaces/space-indexes';
import { angleMarks, vectorMarks, withLabelsApart } from '../../guides/vector-marks';
import { inverse, multiply, normalMatrixOf, resize, type Matrix } from '../../math/matrix';
import { normalize } from '../../math/vector';
import type { Pickable } from '../drawing/pickable';
import type { ViewState } from '../state/view-state';
import { valueOf } from '../state/tween';
import type { TrackedWatch } from './tracked-watch';
import { angleOf, angleText } from './vector-angle';
import type { ShownVector, VectorState } from './vector-state';

// The vectors' marks in the Result and in the Spaces view.

export const inkOf = ({ color }: TrackedWatch): Ink => `vector-${color}`;

/** Returns a vector as one view draws it, or nothing to leave it out. */
type Adapt = (placed: PlacedVector, vector: ShownVector) => PlacedVector | [];

function marksOf(state: VectorState, projector: ScreenProjector, adapt: Adapt): Mark[] {
  const angle = angleOf(state);
  const drawn = state.vectors.map((vector) => ({
    text: vector.text,
    ink: inkOf(vector.tracked),
    field: vector.field.flatMap((placed) => adapt(placed, vector)),
    spots: vector.spots.flatMap((placed) => (placed ? adapt(placed, vector) : [])),
  }));
  const arcs = angle?.measured.flatMap(({ radians, ends }) => {
    const [a, b] = ends.flatMap((placed, i) => adapt(placed, angle.pair[i]));
    return angleMarks(projector, a, b, angleText(radians));
  });
  return withLabelsApart([...vectorMarks(projector, drawn), ...(arcs ?? [])]);
}

export function vectorsInResult(state: VectorState): MarkGroup[] {
  const { view } = state;
  if (!view?.box) return [];
  const projector = matrixProjector(view.box, view.worldToGlClip);
  const marks = marksOf(state, projector, (placed) => (placed.isHidden ? [] : placed));
  return [{ box: view.box, brightness: 0, marks }];
}

/** Returns the matrix that changes a normal so that, drawn like any direction, it is a normal after `toShown` too. */
function normalCorrection(toShown: Matrix): Matrix | undefined {
  const [forNormals, back] = [normalMatrixOf(toShown), inverse(resize(toShown, 4, 3, 3))];
  return forNormals && back && multiply(back, forNormals, 3);
}

export function vectorsInSpaces(
  state: VectorState,
  { box, viewTransform }: Pickable,
  { space }: Pick<ViewState, 'space'>,
): MarkGroup[] {
  if (!state.view) return [];
  const { worldToGlClip } = state.view;
  // On the way back to object space, a node's scale is undone.
  const correction =
    valueOf(space) < WORLD && normalCorrection(multiply(viewTransform.toShown, worldToGlClip));
  const marks = marksOf(
    state,
    within(viewProjector(box, viewTransform), worldToGlClip),
    (placed, { geometry }) => {
      if (!correction || !geometry?.isNormal || !isDirection(placed)) return placed;
      const normal = normalize(multiply(correction, placed.world.slice(0, 3), 3));
      return normal ? { ...placed, world: [...normal, 0] } : placed;
    },
  );
  return [{ box, brightness: 0, marks }];
}
