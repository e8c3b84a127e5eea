import { cameraAxes, rotation, type Pose } from './affine';
import { multiply } from './matrix';
import { clamp } from './scalar';
import { add, dot, length, normalize, scaled, subtract, type Vector } from './vector';

/** How close the eye may come to the up axis, in radians. On that axis, `lookAt` is undefined. */
const POLE_MARGIN = 0.02;
const CLOSEST = 1e-4;
const FARTHEST = 1e7;

function rotated(vector: Vector, angle: number, unitAxis: Vector): Vector {
  return multiply(rotation(angle, unitAxis), [...vector, 0]).slice(0, 3);
}

/** Rotates the eye about the target: `yaw` toward the camera's right, `pitch` toward its up. */
export function orbit(pose: Pose, yaw: number, pitch: number): Pose {
  const axes = cameraAxes(pose);
  const up = normalize(pose.up);
  if (!axes || !up) return pose;
  const polar = Math.acos(clamp(dot(axes.back, up), -1, 1));
  const tilt = clamp(polar - pitch, POLE_MARGIN, Math.PI - POLE_MARGIN) - polar;
  const arm = rotated(rotated(subtract(pose.eye, pose.at), tilt, axes.right), yaw, up);
  return { ...pose, eye: add(pose.at, arm) };
}

/** Slides eye and target along the camera's right and up, in world units. */
export function pan(pose: Pose, right: number, up: number): Pose {
  const axes = cameraAxes(pose);
  if (!axes) return pose;
  const shift = add(scaled(axes.right, right), scaled(axes.up, up));
  return { ...pose, eye: add(pose.eye, shift), at: add(pose.at, shift) };
}

export function targetDistance(pose: Pose): number {
  return length(subtract(pose.eye, pose.at));
}

/** Multiplies the distance from the target to the eye. */
export function dolly(pose: Pose, factor: number): Pose {
  const distance = targetDistance(pose);
  if (distance === 0) return pose;
  const limited = clamp(distance * factor, CLOSEST, FARTHEST) / distance;
  return { ...pose, eye: add(pose.at, scaled(subtract(pose.eye, pose.at), limited)) };
}
