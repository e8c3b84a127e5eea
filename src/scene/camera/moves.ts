import { constantValue, multiplyOnLeft } from '../../expression/edit';
import { FLOAT } from '../../expression/value';
import { applyTextEdits } from '../../glsl/rewrite';
import { cameraAxes, type Pose } from '../../math/affine';
import { multiply, type Matrix } from '../../math/matrix';
import { dolly, orbit, pan, targetDistance } from '../../math/orbit';
import { clamp, roundTo, significant } from '../../math/scalar';
import { add, length, scaled, subtract, type Vector } from '../../math/vector';
import type { Camera } from '../../project/types';
import { clipToGl } from './conventions';
import { literalArguments, numbersOf, poseArguments, writtenPose } from './written-pose';

/** `x` and `y` are how far the pointer went, right and up, as fractions of the picture's width and height. */
export type CameraMove = { kind: 'orbit' | 'pan'; x: number; y: number } | { kind: 'zoom'; factor: number };

/** Radians for a drag across the whole height. */
const ORBIT_SPEED = 1.25 * Math.PI;

/** Whether the view starts with a `lookAt` of plain numbers, which a move can rewrite. */
export function isMovable({ view }: Camera): boolean {
  const pose = writtenPose(view);
  return pose !== undefined && cameraAxes(pose) !== undefined;
}

/** Writes a `vec3`, rounded to a few parts in ten thousand of the camera's distance to its target. */
export function vec3Text(vector: Vector, distance: number): string {
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(distance)));
  return `vec3(${vector.map((x) => roundTo(x, decimals)).join(', ')})`;
}

/**
 * Returns the camera with a `lookAt` multiplied on the left. That changes nothing yet, and its target is at the depth
 * of the world's origin.
 */
export function madeMovable(camera: Camera, view: Matrix): Camera {
  const depth = Math.abs(view[14]) > 1e-3 ? Math.abs(view[14]) : 1;
  const neutral = `lookAt(vec3(0), ${vec3Text([0, 0, -depth], depth)}, vec3(0, 1, 0))`;
  return { ...camera, view: multiplyOnLeft(neutral, camera.view) };
}

/** Scales a projection's picture. This is how a parallel projection zooms, since distance has no effect on it. */
export function magnified(projection: string, factor: number): string {
  const args = literalArguments(projection, 'scale', ({ text }) => constantValue(text)?.type === FLOAT);
  const times = (x: number): string =>
    String(significant(Math.sign(x) * clamp(Math.abs(x) * factor, 1e-6, 1e6), 4));
  if (!args || args.length < 2) return multiplyOnLeft(`scale(${times(1)}, ${times(1)})`, projection);
  return applyTextEdits(
    projection,
    args.slice(0, 2).map((arg) => ({ ...arg, text: times(numbersOf(arg)[0]) })),
  );
}

/** Rewrites the eye and the target of a movable camera, where they differ. */
export function withPose(camera: Camera, pose: Pose): Camera {
  const args = poseArguments(camera.view) ?? [];
  const parts = args.slice(0, 2).flatMap((arg, i) => {
    const point = i ? pose.at : pose.eye;
    return length(subtract(point, numbersOf(arg))) > 0
      ? { ...arg, text: vec3Text(point, targetDistance(pose)) }
      : [];
  });
  return { ...camera, view: applyTextEdits(camera.view, parts) };
}

/** Moves a movable camera by an offset in eye space, and puts its target a distance ahead. */
export function shifted(camera: Camera, [x, y, z]: Vector, distance: number): Camera {
  const pose = writtenPose(camera.view);
  const axes = pose && cameraAxes(pose);
  if (!axes) return camera;
  const eye = add(pan(pose, x, y).eye, scaled(axes.back, z));
  return withPose(camera, { ...pose, eye, at: add(eye, scaled(axes.back, -Math.abs(distance))) });
}

/** Rewrites the literals of a movable camera, so that the scene follows the pointer. */
export function moveCamera(camera: Camera, move: CameraMove, projection: Matrix, aspect: number): Camera {
  const pose = writtenPose(camera.view);
  if (!pose) return camera;
  const toScreen = multiply(clipToGl(camera.clip), projection);
  if (move.kind === 'zoom' && toScreen[11] === 0)
    return { ...camera, projection: magnified(camera.projection, move.factor) };
  // How far the target moves across the picture for one unit to the camera's right, or up. It is negative for a flipped
  // axis.
  const w = Math.abs(toScreen[15] - toScreen[11] * targetDistance(pose));
  const [perRight, perUp] = [toScreen[0], toScreen[5]].map((scale) => scale / (2 * w) || 1);
  let moved: Pose;
  if (move.kind === 'zoom') moved = dolly(pose, 1 / move.factor);
  else if (move.kind === 'pan') moved = pan(pose, -move.x / perRight, -move.y / perUp);
  else
    moved = orbit(
      pose,
      -move.x * aspect * ORBIT_SPEED * Math.sign(perRight),
      -move.y * ORBIT_SPEED * Math.sign(perUp),
    );
  return withPose(camera, moved);
}
