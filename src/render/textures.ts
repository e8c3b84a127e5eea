import { createTexture } from 'twgl.js';

const SIZE = 256;
const SQUARES = 8;

function checkerPixels(layers: number): Uint8Array {
  const square = (pixel: number): number => Math.floor(((pixel % SIZE) * SQUARES) / SIZE);
  return new Uint8Array(4 * SIZE * SIZE * layers).map((_, i) => {
    const pixel = i >> 2;
    return i % 4 === 3 || (square(pixel) + square(Math.floor(pixel / SIZE))) % 2 ? 255 : 96;
  });
}

/** The checker, in each shape that a colour sampler can have. Each is made when first read. */
export class Textures {
  private readonly made = new Map<GLenum, WebGLTexture>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Null for shadow and integer samplers, which then read nothing. */
  forSampler(type: GLenum): WebGLTexture | null {
    const { gl } = this;
    const targets: Record<GLenum, GLenum | undefined> = {
      [gl.SAMPLER_2D]: gl.TEXTURE_2D,
      [gl.SAMPLER_CUBE]: gl.TEXTURE_CUBE_MAP,
      [gl.SAMPLER_3D]: gl.TEXTURE_3D,
      [gl.SAMPLER_2D_ARRAY]: gl.TEXTURE_2D_ARRAY,
    };
    const target = targets[type];
    if (target === undefined) return null;
    const texture = this.made.get(target) ?? this.create(target);
    this.made.set(target, texture);
    return texture;
  }

  private create(target: GLenum): WebGLTexture {
    const { gl } = this;
    const src = checkerPixels(target === gl.TEXTURE_CUBE_MAP ? 6 : 1);
    return createTexture(gl, {
      target,
      src,
      width: SIZE,
      height: SIZE,
      depth: 1,
      min: gl.LINEAR_MIPMAP_LINEAR,
      wrap: gl.REPEAT,
    });
  }
}
