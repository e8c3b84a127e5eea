import { multiply, type Matrix } from '../math/matrix';
import { clamp } from '../math/scalar';
import { dot, mix, normalize, scaled, type Vector } from '../math/vector';
import { TEXTURE_SIZE } from '../project/defaults';
import type { TextureName } from '../project/types';
import { landscape } from './landscape';

/**
 * Returns a texel's colour, from its coordinates (0 to 1) in a 2D image, or from its direction in a cube map or a
 * panorama.
 */
type Image = (u: number, v: number, direction: Vector) => Vector;

const SQUARES = 8;
const SUN: Vector = normalize([2, 4, 5]) ?? [];

const sky: Image = (_u, _v, direction) => {
  const [x, y, z] = direction;
  if (y < 0) {
    // A floor of squares, so that reflections show their shape.
    const square = clamp(
      0.5 + 24 * y * y * Math.sin((2 * Math.PI * x) / y) * Math.sin((2 * Math.PI * z) / y),
      0,
      1,
    );
    return mix([0.62, 0.6, 0.55], mix([0.3, 0.26, 0.2], [0.52, 0.45, 0.35], square), clamp(-5 * y, 0, 1));
  }
  const cloud = Math.max(0, Math.sin(9 * x + 3 * Math.sin(7 * z)) * Math.sin(11 * y + 2 * Math.sin(8 * x)));
  const air = mix(mix([0.8, 0.87, 0.95], [0.18, 0.4, 0.85], Math.sqrt(y)), [1, 1, 1], 0.5 * cloud ** 2);
  return mix(air, [1, 0.97, 0.85], Math.max(0, dot(direction, SUN)) ** 60);
};

/** The glyphs A to H and 1 to 8, each three texels by five, with one octal digit for each row. */
const GLYPHS =
  '25755 65656 34443 65556 74647 74644 34553 55755 26227 61247 61216 55711 74616 34652 71222 25252'.split(
    ' ',
  );

/**
 * The grid gets redder along u and greener along v. Its squares are lettered across and numbered upward, so that
 * mirroring shows.
 */
const uvGrid: Image = (u, v) => {
  const [column, row] = [u, v].map((t) => Math.floor(SQUARES * t));
  const [x, y] = [SQUARES * u - column, SQUARES * v - row].map((t) => Math.floor(32 * t));
  const [across, down] = [Math.floor((x - 5) / 3), Math.floor((23 - y) / 3)];
  const glyph = GLYPHS[across < 4 ? column : SQUARES + row];
  const isInk = across >= 0 && across < 7 && (Number(glyph[down] ?? 0) << (across % 4)) & 4;
  if (isInk || x % 31 === 0 || y % 31 === 0) return [1, 1, 1];
  return scaled(
    [0.12 + 0.105 * column, 0.12 + 0.085 * row, 0.6 - 0.035 * (column + row)],
    (column + row) % 2 ? 1 : 0.8,
  );
};

/** White noise: every channel of every texel is independent, including alpha. */
const noise: Image = (u, v) =>
  [0, 1, 2, 3].map((channel) => {
    let bits = 4 * (Math.floor(u * TEXTURE_SIZE) + TEXTURE_SIZE * Math.floor(v * TEXTURE_SIZE)) + channel + 1;
    for (let round = 0; round < 3; round++) bits = Math.imul(bits ^ (bits >>> 15), 0x9e3779b1);
    return (bits >>> 24) / 255;
  });

const IMAGES: Readonly<Record<TextureName, Image>> = {
  'uv-grid': uvGrid,
  landscape,
  noise,
  checker: (u, v) =>
    (Math.floor(SQUARES * u) + Math.floor(SQUARES * v)) % 2 ? [1, 1, 1] : [96 / 255, 96 / 255, 96 / 255],
  sky,
  // A round stud on each square of the checker.
  'normal-map': (u, v) => {
    const [x, y] = [u, v].map((t) => 2 * ((SQUARES * t) % 1) - 1);
    const slope = 0.95 * clamp(12 * (0.82 - Math.hypot(x, y)), 0, 1);
    return [slope * x, slope * y, Math.sqrt(1 - slope ** 2 * (x * x + y * y))].map(
      (part) => 0.5 + 0.5 * part,
    );
  },
  'flat-normal': () => [0.5, 0.5, 1],
  white: () => [1, 1, 1],
  black: () => [0, 0, 0],
};

/** For each face of a cube map in WebGL's order, the matrix that takes (s, t, 1) to a direction. s and t run from −1 to 1. */
export const CUBE_FACES: readonly Matrix[] = [
  [0, 0, -1, 0, -1, 0, 1, 0, 0],
  [0, 0, 1, 0, -1, 0, -1, 0, 0],
  [1, 0, 0, 0, 0, 1, 0, 1, 0],
  [1, 0, 0, 0, 0, -1, 0, -1, 0],
  [1, 0, 0, 0, -1, 0, 0, 0, 1],
  [-1, 0, 0, 0, -1, 0, 0, 0, -1],
];

function cubeDirection(face: number, s: number, t: number): Vector {
  return normalize(multiply(CUBE_FACES[face], [s, t, 1], 3)) ?? [];
}

function panoramaDirection(u: number, v: number): Vector {
  const [around, up] = [2 * Math.PI * u, Math.PI * (v - 0.5)];
  return [-Math.cos(up) * Math.sin(around), Math.sin(up), Math.cos(up) * Math.cos(around)];
}

/** Returns the RGBA bytes of a built-in texture, bottom row first. A cube map's faces follow one another. */
export function builtInPixels(name: TextureName, size: number, isCube: boolean): Uint8Array {
  const pixels = new Uint8Array(4 * size * size * (isCube ? 6 : 1)).fill(255);
  for (let i = 0; i < pixels.length / 4; i++) {
    const [u, v] = [((i % size) + 0.5) / size, ((Math.floor(i / size) % size) + 0.5) / size];
    const direction =
      name !== 'sky'
        ? []
        : isCube
          ? cubeDirection(Math.floor(i / size / size), 2 * u - 1, 2 * v - 1)
          : panoramaDirection(u, v);
    IMAGES[name](u, v, direction).forEach((x, channel) => (pixels[4 * i + channel] = Math.round(255 * x)));
  }
  return pixels;
}
