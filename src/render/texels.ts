import type { Size } from '../project/types';
import type { Sampling } from '../scene/frame';
import { filters, type GpuLimits } from './gpu-limits';
import type { RenderTexture } from './render-textures';

// Textures whose texels are numbers in memory: data, text, layers and HDR images. Only its types are in the first download.

/** Four channels for each texel: bytes, the bits of 16-bit floats, or numbers as they were typed. */
export type TexelValues = Uint8Array | Uint16Array | Float32Array | Float64Array;

interface Extent extends Size {
  depth: number;
}

/** The internal format, and the layout and type of the numbers that fill it. */
type Format = readonly [format: GLenum, layout: GLenum, type: GLenum];

/** One way to have some texels on the GPU. Uploads with equal keys give equal textures. */
interface Upload {
  key: string;
  make(): RenderTexture;
}

const MAX_HALF = 65504;

/** Returns the texels at another size, by taking the nearest, and with the rows of each layer reversed if asked. */
function rearranged(values: TexelValues, from: Extent, to: Extent, reversesRows: boolean): TexelValues {
  const result = values.slice(0, 4 * to.width * to.height * to.depth);
  const nearest = (index: number, side: keyof Size): number =>
    Math.floor(((index + 0.5) * from[side]) / to[side]);
  for (let row = 0; row < to.height * to.depth; row++) {
    const [layer, y] = [Math.floor(row / to.height), nearest(row % to.height, 'height')];
    const start = 4 * from.width * (layer * from.height + (reversesRows ? from.height - 1 - y : y));
    if (from.width === to.width) result.set(values.subarray(start, start + 4 * to.width), 4 * row * to.width);
    else
      for (let i = 0; i < 4 * to.width; i++)
        result[4 * row * to.width + i] = values[start + 4 * nearest(i >> 2, 'width') + (i & 3)];
  }
  return result;
}

function premultiply(bytes: TexelValues): void {
  for (let i = 0; i < bytes.length; i += 4)
    for (let channel = i; channel < i + 3; channel++)
      bytes[channel] = Math.round((bytes[channel] * bytes[i + 3]) / 255);
}

function converted(
  gl: WebGL2RenderingContext,
  values: TexelValues,
  [format, , type]: Format,
): ArrayBufferView {
  if (type === gl.INT) return new Int32Array(values);
  if (type === gl.UNSIGNED_INT) return new Uint32Array(values);
  if (type !== gl.FLOAT) return values;
  const floats = new Float32Array(values);
  // An infinite texel would turn its neighbours into NaN when it is filtered.
  return format === gl.RGBA16F ? floats.map((x) => Math.max(-MAX_HALF, Math.min(x, MAX_HALF))) : floats;
}

/** A picture, or a stack of pictures, with the top row of each first. */
export class Texels {
  /** `values` gets a context, since only WebGL can read an image's bytes without multiplying them by alpha. */
  constructor(
    private readonly extent: Extent,
    private readonly kind: 'bytes' | 'halves' | 'light' | 'numbers',
    private readonly values: (gl: WebGL2RenderingContext) => TexelValues,
    readonly close: () => void = () => undefined,
  ) {}

  /** True for linear light, which may go far above 1. */
  get isLight(): boolean {
    return this.kind === 'halves' || this.kind === 'light';
  }

  /** A 2D sampler gets the first layer. */
  upload(
    gl: WebGL2RenderingContext,
    limits: GpuLimits,
    samplerType: string,
    bindTarget: GLenum,
    sampling: Sampling,
  ): Upload {
    const formats = this.formatFor(gl, limits, samplerType, sampling);
    const [format, layout, type] = formats;
    const premultiplies = this.kind === 'bytes' && sampling.premultiplyAlpha;
    // WebGL makes mipmaps only in a format that it can draw into. A texture with one level suits any filter.
    const hasMipmaps =
      sampling.mipmap && layout === gl.RGBA && (this.kind === 'bytes' || limits.lightFormat !== gl.RGBA8);
    const make = (): RenderTexture => {
      const { width, height, depth } = this.fitted(gl, limits, bindTarget);
      const values = rearranged(this.values(gl), this.extent, { width, height, depth }, sampling.flip);
      if (premultiplies) premultiply(values);
      const pixels = converted(gl, values, formats);
      const longest = Math.max(width, height, bindTarget === gl.TEXTURE_3D ? depth : 1);
      const levels = hasMipmaps ? 32 - Math.clz32(longest) : 1;
      const texture = gl.createTexture();
      gl.bindTexture(bindTarget, texture);
      if (bindTarget === gl.TEXTURE_2D) {
        gl.texStorage2D(bindTarget, levels, format, width, height);
        gl.texSubImage2D(bindTarget, 0, 0, 0, width, height, layout, type, pixels);
      } else {
        gl.texStorage3D(bindTarget, levels, format, width, height, depth);
        gl.texSubImage3D(bindTarget, 0, 0, 0, 0, width, height, depth, layout, type, pixels);
      }
      if (hasMipmaps) gl.generateMipmap(bindTarget);
      return { texture, bindTarget, format, width, height, version: 0, mipmapped: 0 };
    };
    return { key: [bindTarget, format, sampling.flip, premultiplies, hasMipmaps].join(), make };
  }

  private formatFor(
    gl: WebGL2RenderingContext,
    limits: GpuLimits,
    samplerType: string,
    sampling: Sampling,
  ): Format {
    const { kind } = this;
    if (kind === 'bytes') return [sampling.srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE];
    if (kind === 'halves') return [gl.RGBA16F, gl.RGBA, gl.HALF_FLOAT];
    if (samplerType.startsWith('i')) return [gl.RGBA32I, gl.RGBA_INTEGER, gl.INT];
    if (samplerType.startsWith('u')) return [gl.RGBA32UI, gl.RGBA_INTEGER, gl.UNSIGNED_INT];
    const needsHalves =
      kind === 'light' ||
      (filters(sampling) && !limits.filtersFloats) ||
      (sampling.mipmap && !limits.drawsFloats);
    return [needsHalves ? gl.RGBA16F : gl.RGBA32F, gl.RGBA, gl.FLOAT];
  }

  private fitted(gl: WebGL2RenderingContext, limits: GpuLimits, bindTarget: GLenum): Extent {
    const { width, height, depth } = this.extent;
    if (bindTarget !== gl.TEXTURE_3D)
      return { ...limits.fitted(this.extent), depth: bindTarget === gl.TEXTURE_2D ? 1 : depth };
    const most = Number(gl.getParameter(gl.MAX_3D_TEXTURE_SIZE)) || 1;
    return { width: Math.min(width, most), height: Math.min(height, most), depth };
  }
}
