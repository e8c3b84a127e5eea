import { mat4, quat } from 'gl-matrix';
import { IDENTITY, type Matrix } from './matrix';
import { length, scaled, type Vector } from './vector';

// Quaternions are (x, y, z, w). Results go into plain arrays, which keeps gl-matrix in double precision.

export function fromAxisAngle(angle: number, unitAxis: Vector): number[] {
  return [...scaled(unitAxis, Math.sin(angle / 2)), Math.cos(angle / 2)];
}

export function multiplyQuaternions(p: Vector, q: Vector): number[] {
  return [...quat.multiply([0, 0, 0, 1], p, q)];
}

/** Interpolates from unit `p` to unit `q` at constant speed, along the shorter arc. */
export function slerp(p: Vector, q: Vector, t: number): number[] {
  const between = [...quat.slerp([0, 0, 0, 1], p, q, t)];
  return scaled(between, 1 / length(between));
}

export function rotationOf(unit: Vector): number[] {
  return [...mat4.fromQuat([...IDENTITY], unit)];
}

/** Returns the unit quaternion of a 3 × 3 rotation. */
export function fromRotation(m: Matrix): number[] {
  return [...quat.fromMat3([0, 0, 0, 1], m)];
}
