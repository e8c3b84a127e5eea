import { describeType, hasType, vector, type Refusal, type Value } from '../../expression/value';
import { numeric } from '../../glsl/types';
import { clamp } from '../../math/scalar';
import type { Size } from '../../project/types';
import { mapped, sampleOf, type Block, type Grid } from './columns';

// `texture("name", uv)` in a surface: linear filtering, clamped to the edge.

/** A texture's numbers, with the row at v = 0 first. */
export interface Texels extends Size {
  /** Differs between textures that differ. */
  content: string | undefined;
  numbers: ArrayLike<number>;
  channels: number;
  /** The number that reads as 1. */
  unit: number;
}

export type TexelLookup = (name: string) => Texels | Refusal;

const [VEC2, VEC4] = [2, 4].map((size) => numeric('float', size));
const CHANNELS = [0, 1, 2, 3];

function filtered(
  { width, height, numbers, channels, unit }: Texels,
  channel: number,
  u: number,
  v: number,
): number {
  if (channel >= channels) return Number(channel === 3);
  const x = clamp(u * width - 0.5, 0, width - 1);
  const y = clamp(v * height - 0.5, 0, height - 1);
  const s = x % 1;
  const t = y % 1;
  const at = channels * (width * (y - t) + (x - s)) + channel;
  const right = s ? channels : 0;
  const up = t ? channels * width : 0;
  const below = numbers[at] * (1 - s) + numbers[at + right] * s;
  const above = numbers[at + up] * (1 - s) + numbers[at + up + right] * s;
  return (below * (1 - t) + above * t) / unit;
}

export function texelAt(texels: Texels | Refusal, uv: Value): Value | Refusal {
  if (typeof texels === 'string') return texels;
  if (!hasType(uv, VEC2)) return `A texture is read at a vec2, not at a ${describeType(uv)}.`;
  return vector(CHANNELS.map((channel) => filtered(texels, channel, uv.data[0], uv.data[1])));
}

export function texelBlock(grid: Grid, texels: Texels, uv: Block): Block | undefined {
  if (!hasType(sampleOf(uv), VEC2)) return undefined;
  const axes = uv.columns[0].axes | uv.columns[1].axes;
  const columns = CHANNELS.map((channel) => {
    let numbers: Float64Array | undefined;
    return {
      axes,
      // A height map is read for one channel, so each is filtered only when it is used.
      get numbers(): Float64Array {
        return (numbers ??= mapped(grid, (u, v) => filtered(texels, channel, u, v), uv.columns).numbers);
      },
    };
  });
  return { type: VEC4, columns };
}
