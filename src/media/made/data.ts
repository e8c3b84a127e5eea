import { failure, success, type Outcome } from '../../project/outcome';
import { extentFault, MAX_DATA_TEXELS } from '../../project/texture-limits';
import type { DataAsset } from '../../project/texture-types';
import { Texels } from '../../render/texels';

/** As in WebGL, the channels that a texture lacks read (0, 0, 0, 1). Values that the list lacks are 0. */
export function dataTexels({ width, height, depth = 1, channels, values }: DataAsset): Outcome<Texels> {
  const fault = extentFault(width, height, depth, MAX_DATA_TEXELS);
  if (fault) return failure(fault);
  // Doubles hold every 32-bit integer, for integer samplers.
  const expanded = (): Float64Array =>
    new Float64Array(4 * width * height * depth).map((_, i) =>
      i % 4 < channels ? (values[(i >> 2) * channels + (i % 4)] ?? 0) : Number(i % 4 === 3),
    );
  return success(new Texels({ width, height, depth }, 'numbers', expanded));
}
