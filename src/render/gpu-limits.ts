import type { Size } from '../project/types';
import type { FramePass, Sampling } from '../scene/frame';

/** WebGL2 promises textures and framebuffers with sides of this many pixels. */
const LEAST_SIDE = 2048;

export const blends = ({ draws }: FramePass): boolean =>
  draws.some(({ state, code }) => state.blend !== 'none' && code.writesColor);

export const filters = ({ filter, minFilter, mipmap }: Sampling): boolean =>
  filter !== 'nearest' || minFilter === 'linear' || mipmap;

/** What one context can do, where GPUs differ. */
export class GpuLimits {
  /** The longest side of a texture, a framebuffer and a viewport, in pixels. */
  readonly side: number;

  constructor(private readonly gl: WebGL2RenderingContext) {
    const viewport = (gl.getParameter(gl.MAX_VIEWPORT_DIMS) ?? []) as Iterable<number>;
    const sides = [gl.MAX_TEXTURE_SIZE, gl.MAX_RENDERBUFFER_SIZE].map((name) =>
      Number(gl.getParameter(name)),
    );
    this.side = Math.min(...sides, ...viewport) || LEAST_SIDE;
  }

  /** How many outputs one pass can draw into. WebGL2 promises 4. */
  get outputs(): number {
    return Number(this.gl.getParameter(this.gl.MAX_DRAW_BUFFERS)) || 4;
  }

  // Asking for an extension also switches it on.

  get drawsFloats(): boolean {
    return this.gl.getExtension('EXT_color_buffer_float') !== null;
  }

  get blendsFloats(): boolean {
    return this.gl.getExtension('EXT_float_blend') !== null;
  }

  get filtersFloats(): boolean {
    return this.gl.getExtension('OES_texture_float_linear') !== null;
  }

  /** The format that can be drawn into and filtered, and that holds values above 1 if any does. */
  get lightFormat(): GLenum {
    const { gl } = this;
    return this.drawsFloats || gl.getExtension('EXT_color_buffer_half_float') ? gl.RGBA16F : gl.RGBA8;
  }

  /** Returns the most precise colour format in which a pass can be drawn, up to the one that it asks for. */
  formatOf(pass: FramePass): GLenum {
    const { gl } = this;
    const { format = '8-bit' } = pass.target ?? {};
    if (format === '8-bit') return gl.RGBA8;
    if (format === 'half-float' || !this.drawsFloats) return this.lightFormat;
    return blends(pass) && !this.blendsFloats ? gl.RGBA16F : gl.RGBA32F;
  }

  fits({ width, height }: Size): boolean {
    return Math.max(width, height) <= this.side;
  }

  /** Returns the size, made smaller in proportion if it does not fit. */
  fitted({ width, height }: Size): Size {
    const scale = Math.min(1, this.side / Math.max(width, height));
    return { width: Math.round(scale * width) || 1, height: Math.round(scale * height) || 1 };
  }
}
