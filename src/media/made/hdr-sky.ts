import { clamp } from '../../math/scalar';
import { dot, mix, normalize, scaled, type Vector } from '../../math/vector';
import type { Size } from '../../project/types';
import { Texels } from '../../render/texels';

// A late afternoon, in linear light. The sun is wider and dimmer than the real one, so that a shader which sums a few
// hundred samples of the sky gets no speckles.

const SUN: Vector = normalize([3, 2.2, 4]) ?? [];
const SUN_LIGHT: Vector = [60, 50, 36];
/** In radians. */
const SUN_RADIUS = 0.1;

const ramp = (from: number, to: number, x: number): number => clamp((x - from) / (to - from), 0, 1);

function air(direction: Vector): Vector {
  const [x, y, z] = direction;
  const fromSun = Math.acos(clamp(dot(direction, SUN), -1, 1));
  const clear = mix([1.1, 0.95, 0.8], [0.1, 0.26, 0.75], Math.max(0, y) ** 0.45);
  // The clouds lie on a plane overhead, so they crowd together towards the horizon.
  const [u, v] = [x / (y + 0.25), z / (y + 0.25)];
  const puffs =
    Math.sin(2.1 * u + 1.4 * Math.sin(1.7 * v)) * Math.sin(2.6 * v + 1.2 * Math.sin(1.3 * u + 2)) +
    0.25 * Math.sin(7 * u + 3 * v) * Math.sin(8 * v - 2 * u);
  const cloudy = mix(clear, [1.9, 1.75, 1.6], ramp(0.35, 1.1, puffs) * ramp(0.03, 0.25, y));
  const glowing = mix(cloudy, [5, 3.6, 2], Math.exp(-6 * fromSun));
  return mix(glowing, SUN_LIGHT, ramp(1.15 * SUN_RADIUS, 0.85 * SUN_RADIUS, fromSun));
}

function light(direction: Vector): Vector {
  const [x, y, z] = direction;
  const around = Math.atan2(x, z);
  const hills =
    0.07 + 0.04 * Math.sin(3 * around + 1) + 0.02 * Math.sin(8 * around) + 0.006 * Math.sin(23 * around);
  if (y >= 0) return mix([0.1, 0.14, 0.15], air(direction), ramp(hills - 0.004, hills + 0.004, y));
  // A floor of squares, so that reflections show their shape.
  const square = clamp(0.5 + 40 * y * y * Math.sin((Math.PI * x) / y) * Math.sin((Math.PI * z) / y), 0, 1);
  return mix([0.16, 0.16, 0.13], scaled([1, 0.72, 0.46], 0.14 + 0.18 * square), ramp(0, -0.25, y));
}

/** A panorama with −z in its middle. */
export function hdrSky({ width, height }: Size): Texels {
  const values = new Float32Array(4 * width * height).fill(1);
  for (let row = 0; row < height; row++) {
    const up = Math.PI * (0.5 - (row + 0.5) / height);
    for (let column = 0; column < width; column++) {
      const around = (2 * Math.PI * (column + 0.5)) / width;
      const direction = [-Math.cos(up) * Math.sin(around), Math.sin(up), Math.cos(up) * Math.cos(around)];
      values.set(light(direction), 4 * (row * width + column));
    }
  }
  return new Texels({ width, height, depth: 1 }, 'light', () => values);
}
