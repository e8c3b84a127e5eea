import { radians } from '../../math/scalar';

/** The Spaces view's own camera. It is no part of the project. Angles are radians. */
export interface OutsideCamera {
  yaw: number;
  pitch: number;
  zoom: number;
  /** The offset to the right and up, in half-heights of the picture. */
  pan: readonly [number, number];
}

export const SIDE_VIEW: OutsideCamera = { yaw: radians(-62), pitch: radians(22), zoom: 1, pan: [0, 0] };
