import type { Argument } from '../../expression/arguments';
import { axisRotation } from '../../math/affine';
import { meanScale } from '../../math/interpolation';
import { columnOf, product, type Matrix } from '../../math/matrix';
import { degrees, radians } from '../../math/scalar';
import {
  add,
  cross,
  dot,
  length,
  normalize,
  scaled,
  subtract,
  unitAxis,
  type Vector,
} from '../../math/vector';
import { cameraMatricesOf, focusOf } from '../../scene/camera/optics';
import { rotationOf } from '../composition';
import { AXIS_INKS, labelBeyond, linesPath, type Handle, type Mark } from '../marks';
import {
  pixelsPerUnit,
  project,
  screenVelocity,
  within,
  type Point,
  type ScreenProjector,
} from '../screen-projector';
import { onPlane } from '../unproject';
import { gizmoSize } from './arms';
import {
  editTarget,
  frameAfter,
  stepsCalling,
  targetArguments,
  type GizmoSubject,
  type TargetStep,
} from './target';

/** One angle of one step, with the frame and the unit axis that it turns about. */
interface Ring {
  target: TargetStep;
  argument: Argument;
  frame: Matrix;
  axis: Vector;
}

const SEGMENTS = 48;
/**
 * A ring that is thinner on the screen than this fraction of its width is dragged along its near side, and not around
 * its centre.
 */
const THIN = 0.25;
/**
 * A ring thinner than this is left out of a 2D or parallel view, where it would only be a line across the useful ring.
 */
const EDGE_ON = 0.02;

/** Each ring's label prefers a different side, so that the labels of nearby rings do not overlap. */
const LABEL_SIDES = { x: [0, -0.3], y: [0.3, 0], z: [-0.3, 0], model: [0, 0] };

function ringsOfStep(subject: GizmoSubject, target: TargetStep): Ring[] {
  const args = targetArguments(subject, target);
  const frame = frameAfter(subject, target.index);
  const turn = rotationOf(subject.evaluator, subject.instance, target.text);
  if (turn) return [{ target, argument: args[0], frame, axis: turn.axis }];
  if (args.length !== 3) return [];
  // Yaw, pitch and roll turn about z, y and x, each in the frame that those before it leave: a gimbal.
  const turns = args.map(({ values }, i) => axisRotation(2 - i, values[0]));
  return args.map((argument, i) => ({
    target,
    argument,
    frame: product(frame, ...turns.slice(0, i)),
    axis: unitAxis(2 - i),
  }));
}

const principalAxis = ({ axis }: Ring): number => axis.findIndex((x) => Math.abs(x) === 1);

/**
 * Returns rings for x, y and z, and one for a step about another axis. An axis with no step gets a new one after the
 * last rotation or translation.
 */
function ringsOf(subject: GizmoSubject): Ring[] {
  const turning = stepsCalling(subject, /^(rotate[XYZ]?|euler)$/);
  const written = turning.flatMap((target) => ringsOfStep(subject, target));
  const before = turning.length ? turning : stepsCalling(subject, /^translate$/);
  const index = Math.max(-1, ...before.map((target) => target.index)) + 1;
  return [0, 1, 2, -1].flatMap((axis) => {
    const ring = written.find((other) => principalAxis(other) === axis);
    if (ring || axis < 0) return ring ?? [];
    return ringsOfStep(subject, { index, text: `rotate${'XYZ'[axis]}(radians(0))`, isNew: true });
  });
}

function ringMarks(
  subject: GizmoSubject,
  projector: ScreenProjector,
  ring: Ring,
  isFlatView: boolean,
): Mark[] {
  const { target, argument, frame, axis } = ring;
  const local = within(projector, frame);
  const centre = project(local, [0, 0, 0]);
  const radius = gizmoSize(projector) / (meanScale(frame) * pixelsPerUnit(projector, columnOf(frame, 3)));
  const u = scaled(normalize(cross(axis, unitAxis(Math.abs(axis[0]) < 0.9 ? 0 : 1))) ?? axis, radius);
  const v = cross(axis, u);
  const [[ux, uy], [vx, vy]] = [u, v].map((direction) => screenVelocity(local, [0, 0, 0], direction));
  const openness = Math.abs(ux * vy - uy * vx) / gizmoSize(projector) ** 2;
  if (!centre || !(openness > (isFlatView ? EDGE_ON : -1))) return [];
  const at = (angle: number): Vector => add(scaled(u, Math.cos(angle)), scaled(v, Math.sin(angle)));
  const angles = Array.from({ length: SEGMENTS }, (_, i) => (2 * Math.PI * i) / SEGMENTS);
  const angleAt = (pointer: Point): number | undefined => {
    const hit = onPlane(local, u, v, pointer);
    return hit && Math.atan2(hit[1], hit[0]);
  };
  const depthAt = (angle: number): number => {
    const [, , z, w] = local.map([...at(angle), 1]);
    return z / w;
  };
  const nearSide = angles.reduce((a, b) => (depthAt(b) < depthAt(a) ? b : a));
  const alongNearSide = screenVelocity(local, at(nearSide), at(nearSide + Math.PI / 2));
  const ink = principalAxis(ring) < 0 ? 'model' : AXIS_INKS[principalAxis(ring)];
  const handle: Handle = {
    label: `Rotate about ${ink === 'model' ? 'its axis' : ink}`,
    grab(from) {
      let last = angleAt(from);
      let turned = 0;
      return (to) => {
        const now = angleAt(to);
        if (openness < THIN)
          turned = dot(subtract(to, from), alongNearSide) / dot(alongNearSide, alongNearSide);
        else if (now !== undefined && last !== undefined)
          turned += Math.atan2(Math.sin(now - last), Math.cos(now - last));
        last = now ?? last;
        return editTarget(subject, target, [
          { argument, component: 0, to: argument.values[0] + radians(Math.round(degrees(turned))) },
        ]);
      };
    },
  };
  const path = linesPath(
    local,
    angles.map((angle, i) => [at(angle), at(angles[(i + 1) % SEGMENTS])]),
  );
  const reach = (point: Point): number => length(subtract(point, centre)) + dot(point, LABEL_SIDES[ink]);
  const outermost = angles
    .map((angle) => project(local, at(angle)) ?? centre)
    .reduce((a, b) => (reach(b) > reach(a) ? b : a));
  return [
    { kind: 'bold', ink, path, handle },
    ...(ink === 'model' ? [] : [labelBeyond(centre, outermost, 10, ink, ink)]),
  ];
}

export function rotateGizmo(subject: GizmoSubject, projector: ScreenProjector): Mark[] {
  const isFlatView =
    cameraMatricesOf(subject.evaluator).volume?.isParallel === true || focusOf(subject.evaluator).isFlat;
  return ringsOf(subject).flatMap((ring) => ringMarks(subject, projector, ring, isFlatView));
}
