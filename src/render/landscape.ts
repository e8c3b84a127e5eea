import { clamp } from '../math/scalar';
import { mix, scaled, type Vector } from '../math/vector';

const wave = (x: number, y: number): number =>
  Math.sin(x + 2 * Math.sin(y)) * Math.sin(y + 2 * Math.sin(0.7 * x));

/** Uneven detail at three scales, from about −1 to 1. */
const detail = (x: number, y: number): number =>
  0.6 * wave(x, y) + 0.3 * wave(2.3 * y + 1, 2.9 * x) + 0.2 * wave(6.1 * x + 2, 5.3 * y);

/** Returns a fully saturated colour. `hue` counts turns of the colour wheel. */
const rainbow = (hue: number): Vector =>
  [0, 1, 2].map((i) => clamp(0.55 + 0.7 * Math.cos(2 * Math.PI * (hue - i / 3)), 0, 1));

function house(x: number, y: number): Vector | undefined {
  if (y < 0 || Math.abs(x) > Math.min(y < 0.15 ? 0.13 : 0.16, 1.5 * (0.26 - y))) return undefined;
  if (y >= 0.15) return scaled([0.3, 0.16, 0.12], 0.6 + ((45 * y) % 1));
  if (Math.abs(x + 0.06) < 0.025 && y < 0.1) return [0.04, 0.03, 0.05];
  const [across, up] = [Math.abs(x - 0.05), Math.abs(y - 0.085)];
  if (Math.max(across, up) < 0.035) return Math.min(across, up) < 0.004 ? [1, 1, 1] : [1, 0.85, 0.3];
  return scaled([0.8, 0.13, 0.1], 0.85 + 0.15 * Math.sin(300 * x));
}

function balloon(x: number, y: number): Vector | undefined {
  const radius = Math.sqrt(1 - y * y) * Math.min(1, 1 + 0.5 * y);
  if (!(Math.abs(x) < radius)) return undefined;
  return scaled(rainbow(Math.floor(2.2 * Math.asin(x / radius)) / 7), 0.9 - 0.15 * x + 0.1 * y);
}

function meadow(u: number, v: number): Vector {
  const [column, row] = [14 * u + 0.5 * Math.floor(16 * v), 16 * v];
  const fromFlower = Math.hypot((column % 1) - 0.5, (row % 1) - 0.5);
  if (row < 2 && fromFlower < 0.33) return fromFlower < 0.12 ? [1, 1, 1] : rainbow(0.38 * Math.floor(column));
  return scaled(mix([0.08, 0.3, 0.06], [0.55, 0.7, 0.2], 2.5 * v), 1 + 0.3 * detail(70 * u, 50 * v));
}

/** A picture for image filters, with every hue, black and white, gradients, sharp edges and fine detail. */
export function landscape(u: number, v: number): Vector {
  const thing = house(u - 0.68, v - 0.22) ?? balloon((u - 0.24) / 0.13, (v - 0.77) / 0.15);
  if (thing) return thing;
  if (v < 0.34 + 0.04 * Math.sin(5 * u)) return meadow(u, v);
  if (v < 0.53 + 0.1 * u + 0.07 * detail(11 * u, 1)) {
    const snow = clamp(25 * (v - 0.54 + 0.03 * detail(40 * u, 9 * v)), 0, 1);
    return scaled(
      mix([0.25, 0.25, 0.38], [0.95, 0.95, 1], snow),
      0.85 + 0.2 * detail(30 * u + 20 * v, 14 * v),
    );
  }
  const air = mix([1, 0.75, 0.55], [0.1, 0.35, 0.85], Math.sqrt(clamp(2 * v - 1, 0, 1)));
  const sun = clamp(1.6 - 11 * Math.hypot(u - 0.8, v - 0.85), 0, 1) ** 3;
  return mix(mix(air, [1, 1, 1], clamp(detail(6 * u, 17 * v) - 0.15, 0, 1)), [1, 0.97, 0.7], sun);
}
