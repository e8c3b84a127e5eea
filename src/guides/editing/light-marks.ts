import { columnOf } from '../../math/matrix';
import { add, scaled } from '../../math/vector';
import type { Evaluator } from '../../scene/evaluator';
import type { Instance } from '../../scene/instances';
import { withLightDefaults } from '../../scene/lighting';
import { freeMoveHandle } from '../gizmos/move';
import { discPath, label, linesPath, pathThrough, type Mark } from '../marks';
import { pixelsPerUnit, project, within, type Point, type ScreenProjector } from '../screen-projector';
import { arrowHeadPath } from '../shape-paths';

/** The length of a light's arrow or cone on the screen, in pixels. */
const REACH = 70;
const RAYS = 8;

const unitCircle = (count: number): number[][] =>
  Array.from({ length: count }, (_, i) => [
    Math.cos((2 * Math.PI * i) / count),
    Math.sin((2 * Math.PI * i) / count),
  ]);

function sunPath(at: Point): string {
  return unitCircle(RAYS)
    .map((ray) => pathThrough([add(at, scaled(ray, 8)), add(at, scaled(ray, 12))]))
    .join('');
}

/**
 * Marks a light as a small sun that can be clicked and dragged, with an arrow for a directional light or a cone for a
 * spot light.
 */
export function lightMarks(evaluator: Evaluator, instance: Instance, projector: ScreenProjector): Mark[] {
  const { type, angle } = withLightDefaults(instance.node.light ?? {});
  const frame = evaluator.matrix('model', instance);
  const local = within(projector, frame);
  const at = project(projector, columnOf(frame, 3));
  if (!at) return [];
  const reach = REACH / pixelsPerUnit(local, [0, 0, 0]);
  const rim = unitCircle(24).map((ray) => [
    ...scaled(ray, reach * Math.sin(angle)),
    -reach * Math.cos(angle),
  ]);
  const cone = [
    ...rim.map((point, i) => [point, rim[(i + 1) % rim.length]]),
    ...rim.filter((_, i) => i % 6 === 0).map((point) => [[0, 0, 0], point]),
  ];
  const tip = type === 'directional' ? project(local, [0, 0, -reach]) : undefined;
  const aim =
    type === 'spot' ? linesPath(local, cone) : tip ? pathThrough([at, tip]) + arrowHeadPath(at, tip, 9) : '';
  const handle = freeMoveHandle(
    { evaluator, instance, activeStep: undefined },
    projector,
    evaluator.matrix('view'),
    `Light ${instance.address}`,
  );
  return [
    { kind: 'thin', ink: 'model', path: sunPath(at) + aim },
    label(add(at, [0, 22]), instance.node.name, 'model'),
    {
      kind: 'solid',
      ink: 'model',
      path: discPath(at, 4),
      handle: handle && { ...handle, selects: instance.address },
    },
  ];
}
