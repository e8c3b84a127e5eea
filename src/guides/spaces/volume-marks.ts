import { mapPoint } from '../../math/matrix';
import { clamp, significant } from '../../math/scalar';
import { add, mix, scaled, subtract } from '../../math/vector';
import { NDC_CORNERS, sliceAt, type Volume } from '../../math/volume';
import { together } from '../../project/edits';
import { setCamera } from '../../project/pass-edits';
import { setSliders } from '../../project/variable-edits';
import { movePlanes, planeArguments, type Plane } from '../../scene/camera/planes';
import type { Evaluator } from '../../scene/evaluator';
import { discPath, faded, label, linesPath, type Handle, type Mark } from '../marks';
import { project, within, type ScreenProjector } from '../screen-projector';
import { boxPath, polygonPath } from '../shape-paths';
import { alongLine } from '../unproject';
import type { SpaceMatrices } from './chain';
import { CLIP, NDC } from './space-indexes';

/**
 * The least gap between the two planes, and between a perspective's near plane and the eye, as a fraction of the
 * volume's depth.
 */
const LEAST_GAP = 0.005;

const formatNumber = (x: number): string => String(significant(x, 3)).replace('-', '−');

/** Returns a handle that slides a plane along the line of sight. `projector` takes points in eye space. */
function planeHandle(
  evaluator: Evaluator,
  volume: Volume,
  plane: Plane,
  projector: ScreenProjector,
): Handle | undefined {
  if (!planeArguments(evaluator, volume, plane).length) return undefined;
  const { near, far, isParallel } = volume;
  const middle = (distance: number): number[] => mix(...sliceAt(volume, distance), 0.5);
  const [origin, forward] = [middle(volume[plane]), subtract(middle(1), middle(0))];
  const gap = LEAST_GAP * Math.abs(far - near);
  const [low, high] =
    plane === 'far' ? [near + gap, Infinity] : [isParallel ? -Infinity : Math.min(gap, near), far - gap];
  return {
    label: `${plane === 'near' ? 'Near' : 'Far'} plane`,
    grab(from) {
      const start = alongLine(projector, origin, forward, from);
      return (to) => {
        const now = alongLine(projector, origin, forward, to);
        if (start === undefined || now === undefined) return undefined;
        const { text, sliders } = movePlanes(evaluator, volume, {
          [plane]: clamp(volume[plane] + now - start, low, high),
        });
        return together(setCamera(evaluator.view.index, { projection: text }), setSliders(sliders));
      };
    },
  };
}

/** Marks the eye, the view volume, and its near and far planes. `projector` takes points in OpenGL's clip space. */
export function volumeMarks(
  evaluator: Evaluator,
  chain: SpaceMatrices,
  projector: ScreenProjector,
  position: number,
): Mark[] {
  const { volume, toGlClip, toOwnClip } = chain;
  // A projection with negative w still gets its NDC cube drawn, although no vertex reaches it.
  const corners = chain.corners.map((corner) =>
    position > CLIP + 0.5 ? scaled(corner, Math.sign(corner[3])) : corner,
  );
  const marks: Mark[] = [{ kind: 'thin', ink: 'projection', path: boxPath(projector, corners) }];
  const eyeProjector = within(projector, toGlClip);
  for (const [plane, first] of [
    ['far', 4],
    ['near', 0],
  ] as const) {
    const face = [0, 1, 3, 2].map((corner) => corners[first + corner]);
    const handle =
      volume && position <= CLIP ? planeHandle(evaluator, volume, plane, eyeProjector) : undefined;
    const path = polygonPath(projector, face);
    marks.push(
      { kind: 'tinted', ink: 'projection', path },
      { kind: 'thin', ink: 'projection', path, handle },
    );
    // On the screen the two planes almost meet, so their labels go to opposite sides.
    const side = plane === 'near' && position > NDC + 0.5 ? 1 : -1;
    const outermost = face
      .map((corner) => project(projector, corner))
      .filter((at) => at !== undefined)
      .sort((a, b) => side * (b[1] - a[1]))
      .at(0);
    const depth = position > NDC + 0.5 ? first / 4 : mapPoint(toOwnClip, NDC_CORNERS[first])[2];
    const text =
      volume && position <= CLIP + 0.5
        ? `${plane} ${formatNumber(volume[plane])}`
        : `${plane}: z = ${formatNumber(depth)}`;
    if (outermost) marks.push({ ...label(add(outermost, [0, 11 * side]), text, 'projection'), handle });
  }
  const eye = volume && project(eyeProjector, [0, 0, 0]);
  if (!eye) return marks;
  const sightLines = volume.isParallel
    ? ''
    : linesPath(
        eyeProjector,
        volume.corners.slice(0, 4).map((corner) => [[0, 0, 0], corner]),
      );
  const eyeMarks: Mark[] = [
    { kind: 'thin', ink: 'projection', opacity: 0.45, path: sightLines },
    { kind: 'solid', ink: 'view', path: discPath(eye, 3) },
    label(add(eye, [0, 13]), 'eye', 'view'),
  ];
  // The divide by w sends the eye to infinity.
  return [...marks, ...faded(eyeMarks, 3 * (NDC - 0.3 - position))];
}
