import { fromRows, identity, identity4, resize } from './matrix';
import { fromAxisAngle, rotationOf } from './quaternion';
import { cross, dot, length, normalize, subtract, type Vector } from './vector';

// 4 × 4 transforms of column vectors. Angles are in radians, and rotations are right-handed.

function linear(...rows: [Vector, Vector, Vector]): number[] {
  return resize(fromRows(...rows), 3, 4, 4);
}

export function translation([x, y, z]: Vector): number[] {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
}

export function scaling([x, y, z]: Vector): number[] {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

/** Returns the rotation about x, y or z (0, 1 or 2). The other two axes turn in their cyclic order. */
export function axisRotation(axis: number, angle: number): number[] {
  const from = (axis + 1) % 3;
  const to = (axis + 2) % 3;
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  const m = identity4();
  m[from * 5] = m[to * 5] = cosine;
  m[from * 4 + to] = sine;
  m[to * 4 + from] = -sine;
  return m;
}

export function rotation(angle: number, unitAxis: Vector): number[] {
  return rotationOf(fromAxisAngle(angle, unitAxis));
}

/** Returns the shear that adds `a` and `b` times coordinate `axis` to the other two coordinates, in xyz order. */
export function shear(axis: number, a: number, b: number): number[] {
  const m = identity(4);
  m[axis * 4 + (axis === 0 ? 1 : 0)] = a;
  m[axis * 4 + (axis === 2 ? 1 : 2)] = b;
  return m;
}

export function reflection([x, y, z]: Vector): number[] {
  return linear(
    [1 - 2 * x * x, -2 * x * y, -2 * x * z],
    [-2 * x * y, 1 - 2 * y * y, -2 * y * z],
    [-2 * x * z, -2 * y * z, 1 - 2 * z * z],
  );
}

export interface Pose {
  eye: Vector;
  at: Vector;
  up: Vector;
}

export interface Axes {
  right: Vector;
  up: Vector;
  back: Vector;
}

/** Returns the camera's unit axes in world space, or undefined when the pose does not determine them. */
export function cameraAxes({ eye, at, up }: Pose): Axes | undefined {
  const back = normalize(subtract(eye, at));
  if (!back) return undefined;
  const side = cross(up, back);
  const right = length(side) > 1e-12 * length(up) ? normalize(side) : undefined;
  return right && { right, up: cross(back, right), back };
}

/** Returns the view matrix, from world space to eye space. */
export function lookAt(pose: Pose): number[] | undefined {
  const axes = cameraAxes(pose);
  if (!axes) return undefined;
  const row = (axis: Vector): Vector => [...axis, -dot(axis, pose.eye)];
  return fromRows(row(axes.right), row(axes.up), row(axes.back), [0, 0, 0, 1]);
}
