import { createTexture } from 'twgl.js';
import { TEXTURE_SIZE } from '../project/defaults';
import type { TextureName } from '../project/types';
import { cubeDirection, IMAGES, panoramaDirection } from './texture-images';

/** A cube map has six faces to fill, and is made while the user waits. */
const CUBE_SIZE = TEXTURE_SIZE / 2;

function pixelsOf(name: TextureName, size: number, isCube: boolean): Uint8Array {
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

/** The built-in textures, in each shape that a sampler can have. Each is made when first read. */
export class Textures {
  private readonly made = new Map<string, WebGLTexture | null>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** Null for integer samplers, which then read nothing. A shadow sampler finds everything lit. */
  forSampler(samplerType: string, name: TextureName): WebGLTexture | null {
    const key = `${samplerType} ${name}`;
    if (!this.made.has(key)) this.made.set(key, this.create(samplerType, name));
    return this.made.get(key) ?? null;
  }

  private create(samplerType: string, name: TextureName): WebGLTexture | null {
    const { gl } = this;
    const [, shape, isShadow] = /^sampler(2DArray|2D|3D|Cube)(Shadow)?$/.exec(samplerType) ?? [];
    const target = {
      '2D': gl.TEXTURE_2D,
      '3D': gl.TEXTURE_3D,
      Cube: gl.TEXTURE_CUBE_MAP,
      '2DArray': gl.TEXTURE_2D_ARRAY,
    }[shape];
    if (target === undefined) return null;
    const isCube = shape === 'Cube';
    if (isShadow) {
      const src = new Uint16Array(isCube ? 6 : 1).fill(0xffff);
      const format = {
        internalFormat: gl.DEPTH_COMPONENT16,
        format: gl.DEPTH_COMPONENT,
        type: gl.UNSIGNED_SHORT,
      };
      return createTexture(gl, {
        target,
        src,
        width: 1,
        height: 1,
        depth: 1,
        ...format,
        auto: false,
        minMag: gl.NEAREST,
        compareMode: gl.COMPARE_REF_TO_TEXTURE,
        compareFunc: gl.ALWAYS,
      });
    }
    const size = isCube ? CUBE_SIZE : TEXTURE_SIZE;
    return createTexture(gl, {
      target,
      src: pixelsOf(name, size, isCube),
      width: size,
      height: size,
      depth: 1,
      min: gl.LINEAR_MIPMAP_LINEAR,
      wrap: gl.REPEAT,
    });
  }
}
