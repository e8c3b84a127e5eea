import { clamp } from '../math/scalar';
import { dot, mix, normalize, type Vector } from '../math/vector';
import type { TextureName } from '../project/types';

/** A texel's colour, by its place from 0 to 1 in a flat image, and by its direction in a cube map or a panorama. */
type Image = (u: number, v: number, direction: Vector) => Vector;

const SQUARES = 8;
const SUN: Vector = normalize([2, 4, 5]) ?? [];

const sky: Image = (_u, _v, direction) => {
  const [x, y, z] = direction;
  if (y < 0) {
    // A floor of squares, so that reflections show their shape.
    const isDark = (Math.floor((2 * x) / y) + Math.floor((2 * z) / y)) & 1;
    return mix([0.62, 0.6, 0.55], isDark ? [0.3, 0.26, 0.2] : [0.46, 0.4, 0.31], clamp(-5 * y, 0, 1));
  }
  const cloud = Math.max(0, Math.sin(9 * x + 3 * Math.sin(7 * z)) * Math.sin(11 * y + 2 * Math.sin(8 * x)));
  const air = mix(mix([0.8, 0.87, 0.95], [0.18, 0.4, 0.85], Math.sqrt(y)), [1, 1, 1], 0.5 * cloud ** 2);
  return mix(air, [1, 0.97, 0.85], Math.max(0, dot(direction, SUN)) ** 60);
};

export const IMAGES: Readonly<Record<TextureName, Image>> = {
  checker: (u, v) =>
    (Math.floor(SQUARES * u) + Math.floor(SQUARES * v)) % 2 ? [1, 1, 1] : [96 / 255, 96 / 255, 96 / 255],
  sky,
  // Rounded bumps, one for each square of the checker.
  'normal-map': (u, v) => {
    const slope = (t: number): number => -0.45 * Math.sin(2 * Math.PI * SQUARES * t);
    return (normalize([slope(u), slope(v), 1]) ?? []).map((x) => 0.5 + 0.5 * x);
  },
  white: () => [1, 1, 1],
};

/** The direction through a point of a cube map's face. The faces are in WebGL's order, and `s` and `t` run from −1 to 1. */
export function cubeDirection(face: number, s: number, t: number): Vector {
  const directions = [
    [1, -t, -s],
    [-1, -t, s],
    [s, 1, t],
    [s, -1, -t],
    [s, -t, 1],
    [-s, -t, -1],
  ];
  return normalize(directions[face]) ?? [];
}

export function panoramaDirection(u: number, v: number): Vector {
  const [around, up] = [2 * Math.PI * u, Math.PI * (v - 0.5)];
  return [Math.cos(up) * Math.sin(around), Math.sin(up), Math.cos(up) * Math.cos(around)];
}
