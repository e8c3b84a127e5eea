import { callText } from '../expression/calls';
import { boxAround, type Box } from '../math/bounds';
import { columnOf, IDENTITY, mapPoint, multiply } from '../math/matrix';
import { significant } from '../math/scalar';
import { length, mix, subtract, type Vector } from '../math/vector';
import { stepExpression } from '../project/nodes';
import type { Camera, Project, SceneNode, Size } from '../project/types';
import { Evaluator } from '../scene/evaluator';
import { LastGoodValues } from '../scene/last-good';
import { USUAL_SIZE } from './maths';
import type { Reading } from './reading';

/** The times at which a moving scene is looked at, in seconds. They share no short period. */
const TIMES = [0, 0.37, 0.83, 1.41, 2.19, 3.07];
/** A point that is farther than this has been moved out of sight on purpose. */
const FAR = 1e7;
/** A scene that spans less than this share of the picture is too small to see. */
const MIN_SPAN = 0.04;
const MARGIN = 1.25;

interface Sighting {
  /** The corners of each shape's box, in the world. */
  points: Vector[];
  /** The box around each shape in NDC. Undefined for one that is wholly behind the eye. */
  boxes: { box: Box | undefined; isStandIn: boolean }[];
}

const evaluatorAt = (project: Project, size: Size, time: number): Evaluator =>
  new Evaluator(project, { ...size, time, mouse: [size.width / 2, size.height / 2] }, new LastGoodValues());

/** Returns the steps that keep a card in some frame easy to see. */
export function cardStepsIn(reading: Reading, { name, transform = [] }: SceneNode): string[] {
  const { project, variables, findings, size = USUAL_SIZE } = reading;
  const needed = variables.neededBy(transform.map(stepExpression));
  const evaluator = evaluatorAt(
    { ...project, variables: needed, scene: [{ name, transform }], passes: undefined },
    size,
    0,
  );
  const [frame] = evaluator.graph.instances;
  const [last, , ...earlier] = evaluator.steps(frame).toReversed();
  // If the last step undoes an earlier move, that is the pivot. Far from it, a small turn would take the card out of view.
  const pivot = earlier
    .find((matrix) => length(subtract(multiply(matrix, last), IDENTITY)) < 1e-9)
    ?.slice(12, 14);
  if (pivot?.some(Boolean))
    return [
      callText(
        'translate',
        pivot.map((part) => significant(part + findings.unit / 4, 3)),
      ),
    ];
  // The view holds the origin too, so a card that is far from it is larger.
  const growth = length(columnOf(evaluator.matrix('model', frame), 3)) / (3 * findings.unit);
  return growth > 1 && growth < FAR && !reading.readsSize
    ? [callText('scale', [significant(growth, 2)])]
    : [];
}

function sight(project: Project, size: Size, time: number, standIns: ReadonlySet<string>): Sighting {
  const evaluator = evaluatorAt(project, size, time);
  const toClip = multiply(evaluator.matrix('projection'), evaluator.matrix('view'));
  const sighting: Sighting = { points: [], boxes: [] };
  for (const instance of evaluator.graph.instances) {
    const model = evaluator.matrix('model', instance);
    if (!instance.mesh || instance.hidden) continue;
    const corners = evaluator.mesh(instance.mesh).bounds.map((corner) => mapPoint(model, corner));
    if (!corners.length || !corners.every((corner) => length(corner) < FAR)) continue;
    const inFront = corners.filter((corner) => multiply(toClip, [...corner, 1])[3] > 0);
    sighting.points.push(...corners);
    const box = inFront.length ? boxAround(inFront.flatMap((corner) => mapPoint(toClip, corner))) : undefined;
    sighting.boxes.push({ box, isStandIn: standIns.has(instance.node.name) });
  }
  return sighting;
}

const touches = (box: Box | undefined): box is Box =>
  box !== undefined && box.low.every((low, axis) => low < 1 && box.high[axis] > -1);
const isInside = (box: Box | undefined): boolean =>
  box !== undefined && [...box.low, ...box.high].every((part) => Math.abs(part) <= 1.02);

function isLargeEnough(boxes: readonly Box[]): boolean {
  const { low, high } = boxAround(boxes.flatMap((box) => [...box.low, ...box.high]));
  return Math.max(high[0] - low[0], high[1] - low[1]) >= 2 * MIN_SPAN;
}

/** Returns a camera that shows some points with y down, as the hosts do. A 3D one looks a little from above and the right. */
function cameraAround(
  points: readonly Vector[],
  is3d: boolean,
  unit: number,
): Pick<Camera, 'view' | 'projection'> {
  const { low, high } = boxAround(points.flat());
  const centre = mix(low, high, 0.5);
  const radius = length(subtract(high, low)) / 2 || unit;
  const round = (x: number): number => significant(x, 3);
  if (!is3d) {
    const [w, h] = [0, 1].map((axis) => round((MARGIN * Math.max(high[axis] - low[axis], radius / 2)) / 2));
    const reach = `max(${h}, ${w} / aspect)`;
    return {
      view: `translate(${-round(centre[0]) + 0}, ${-round(centre[1]) + 0})`,
      projection: `ortho(-${reach} * aspect, ${reach} * aspect, ${reach}, -${reach}, -1000, 1000)`,
    };
  }
  const eye = [0.9, -0.8, 2.7].map((part, axis) => centre[axis] + part * radius);
  return {
    view: `lookAt(vec3(${eye.map(round).join(', ')}), vec3(${centre.map(round).join(', ')}), vec3(0, 1, 0))`,
    projection: `scale(1, -1) * perspective(radians(45), aspect, ${round(radius / 10)}, ${round(30 * radius)})`,
  };
}

/**
 * Returns a camera that shows the scene, or undefined if the project's own will do. A sketch that has a canvas or a
 * camera keeps it while something large enough is in view, and all that was filled in for it.
 */
export function cameraInView(project: Project, reading: Reading): Camera | undefined {
  const standIns = new Set([...reading.standIns].map(({ name }) => name));
  const text = JSON.stringify([project.variables, project.scene], (key, value: unknown) =>
    key === 'mesh' || key === 'name' ? undefined : value,
  );
  if (/\bview\b/.test(text)) return undefined;
  const times = /\b(time|frame)\b/.test(text)
    ? TIMES.slice(0, reading.shapes.size > 1000 ? 2 : undefined)
    : [0];
  const sightings = times.map((time) => sight(project, reading.size ?? USUAL_SIZE, time, standIns));
  const points = sightings.flatMap((sighting) => sighting.points);
  const boxes = sightings.flatMap((sighting) => sighting.boxes);
  const seen = boxes.map(({ box }) => box).filter(touches);
  const { isWhole } = reading.survey;
  const hasCamera = Object.keys(reading.camera).length > 0;
  const isShown = seen.length > 0 && (isLargeEnough(seen) || (isWhole && reading.longest > 10));
  const showsAll = boxes.every(({ box, isStandIn }) => (isStandIn ? isInside(box) : isWhole || touches(box)));
  if (!points.length || (isShown && (hasCamera || (reading.readsSize && showsAll)))) return undefined;
  // The origin is kept in view, since a move shows only against it.
  const withOrigin = reading.is3d && !reading.standIns.size ? points : [...points, [0, 0, 0]];
  // What was filled in is there to be changed, and gets room to move.
  const { low, high } = boxAround(points.flat());
  const room = reading.hasGuessed && !reading.is3d ? [-1.5, 1.5] : [];
  const around = room.map((reach) => mix(low, high, 0.5).map((part) => part + reach * reading.findings.unit));
  return {
    ...project.camera,
    ...cameraAround([...withOrigin, ...around], reading.is3d ?? false, reading.findings.unit),
  };
}
