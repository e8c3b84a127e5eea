import { cameraAxes, type Pose } from '../../math/affine';
import { orbit } from '../../math/orbit';
import { add, normalize, scaled, subtract, type Vector } from '../../math/vector';

/** Turns the camera about its own eye, by radians to its right and up. It stops short of looking along `up`. */
export function turned(pose: Pose, right: number, up: number): Pose {
  const ahead = orbit(pose, -right, -up);
  return { ...pose, at: add(pose.eye, subtract(ahead.at, ahead.eye)) };
}

/** Moves the eye and the target to the camera's right, along the pose's own `up`, and toward the target. */
export function flown(pose: Pose, [right, up, forward]: Vector): Pose {
  const [axes, above] = [cameraAxes(pose), normalize(pose.up)];
  if (!axes || !above) return pose;
  const shift = [scaled(axes.right, right), scaled(above, up), scaled(axes.back, -forward)].reduce(add);
  return { ...pose, eye: add(pose.eye, shift), at: add(pose.at, shift) };
}
