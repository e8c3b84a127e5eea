import { boxCorners } from './bounds';
import { inverse, multiply, type Matrix } from './matrix';
import { divided, mix, type Vector } from './vector';

/** The view volume of a projection, in eye space. */
export interface Volume {
  /** The corners, in the order of `boxCorners` for OpenGL's NDC, so the first four are on the near plane. */
  corners: Vector[];
  /** Distances of the planes from the eye, along the line of sight. */
  near: number;
  far: number;
  /** The sign of z along the line of sight: −1 as in OpenGL, or 1. */
  forward: number;
  isParallel: boolean;
}

export const NDC_CORNERS: readonly Vector[] = boxCorners({ low: [-1, -1, -1], high: [1, 1, 1] });

/** The NDC depth that stands in for a far plane at infinity. */
const ALMOST_FAR = 0.999;

/**
 * Returns the view volume of a matrix from eye space to OpenGL's clip space, or undefined when the matrix is
 * singular.
 */
export function volumeOf(toGlClip: Matrix): Volume | undefined {
  const back = inverse(toGlClip);
  if (!back) return undefined;
  const [nearW, farW] = [back[15] - back[11], back[15] + back[11]];
  const isInfinite = Math.abs(farW) < 1e-12 * Math.abs(nearW);
  const corners = NDC_CORNERS.map(([x, y, z]) =>
    divided(multiply(back, [x, y, z > 0 && isInfinite ? ALMOST_FAR : z, 1])),
  );
  if (!corners.flat().every(Number.isFinite)) return undefined;
  const [nearZ, farZ] = [corners[0][2], corners[4][2]];
  const isParallel = toGlClip[3] === 0 && toGlClip[7] === 0 && toGlClip[11] === 0;
  const forward = Math.sign(isParallel ? farZ - nearZ : nearZ) || -1;
  return { corners, near: forward * nearZ, far: forward * farZ, forward, isParallel };
}

/** Returns the bottom left and top right corners of the volume's cross-section at a distance from the eye. */
export function sliceAt({ corners, near, far }: Volume, distance: number): [Vector, Vector] {
  const t = (distance - near) / (far - near);
  const corner = (index: number): Vector => mix(corners[index], corners[index + 4], t);
  return [corner(0), corner(3)];
}
