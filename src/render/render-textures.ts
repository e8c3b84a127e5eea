import type { Size } from '../project/types';
import { levelsOf } from '../scene/views';

// Textures that can be drawn into and copied.

export interface TextureSize extends Size {
  /** How many mip levels it has, if they are drawn. Otherwise they are made from the first when they are read. */
  levels?: number;
}

export interface RenderTexture extends TextureSize {
  texture: WebGLTexture;
  /** Such as `TEXTURE_2D` or `TEXTURE_CUBE_MAP`. */
  bindTarget: GLenum;
  /** The internal format. */
  format: GLenum;
  /** Grows whenever its texels change. */
  version: number;
  /** The version that its mipmaps were made from. */
  mipmapped?: number;
}

export const holdsDepth = (gl: WebGL2RenderingContext, format: GLenum): boolean =>
  format === gl.DEPTH24_STENCIL8 || format === gl.DEPTH_COMPONENT24;

export const facesOf = (gl: WebGL2RenderingContext, { bindTarget }: RenderTexture): number[] =>
  bindTarget === gl.TEXTURE_CUBE_MAP ? [0, 1, 2, 3, 4, 5] : [0];

export function createRenderTexture(
  gl: WebGL2RenderingContext,
  { width, height, levels }: TextureSize,
  format: GLenum,
  bindTarget: GLenum = gl.TEXTURE_2D,
): RenderTexture {
  const texture = gl.createTexture();
  gl.bindTexture(bindTarget, texture);
  gl.texStorage2D(
    bindTarget,
    levels ?? (holdsDepth(gl, format) ? 1 : levelsOf({ width, height })),
    format,
    width,
    height,
  );
  return { texture, bindTarget, format, width, height, levels, version: 0 };
}

/**
 * Makes a square texture of any kind from RGBA bytes or from depths. A cube map's faces follow one another, and a 3D or
 * array texture has one layer. twgl's `createTexture` would add its loaders and format tables to the first download.
 */
export function squareTexture(
  gl: WebGL2RenderingContext,
  bindTarget: GLenum,
  side: number,
  format: GLenum,
  pixels: Uint8Array | Uint32Array,
): RenderTexture {
  const texture = gl.createTexture();
  const [layout, type, channels] =
    format === gl.DEPTH_COMPONENT24
      ? [gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, 1]
      : [gl.RGBA, gl.UNSIGNED_BYTE, 4];
  gl.bindTexture(bindTarget, texture);
  if (bindTarget === gl.TEXTURE_CUBE_MAP)
    for (let face = 0; face < 6; face++)
      gl.texImage2D(
        gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
        0,
        format,
        side,
        side,
        0,
        layout,
        type,
        pixels,
        face * channels * side * side,
      );
  else if (bindTarget === gl.TEXTURE_2D)
    gl.texImage2D(bindTarget, 0, format, side, side, 0, layout, type, pixels);
  else gl.texImage3D(bindTarget, 0, format, side, side, 1, 0, layout, type, pixels);
  return { texture, bindTarget, format, width: side, height: side, version: 0 };
}

/** Returns `old` if it has this size and format. Otherwise deletes it, and returns a new texture. */
export function fittingRenderTexture(
  gl: WebGL2RenderingContext,
  old: RenderTexture | undefined,
  size: TextureSize,
  format: GLenum,
  bindTarget?: GLenum,
): RenderTexture {
  if (
    old?.width === size.width &&
    old.height === size.height &&
    old.levels === size.levels &&
    old.format === format
  )
    return old;
  gl.deleteTexture(old?.texture ?? null);
  return createRenderTexture(gl, size, format, bindTarget);
}

/**
 * Runs `work` with textures bound as a framebuffer, and then restores the previous framebuffer, viewport and scissor.
 * `face` is the index of a cube map's face. Colour textures take the outputs in order, and come before a depth texture.
 */
export function drawingInto(
  gl: WebGL2RenderingContext,
  attachments: readonly RenderTexture[],
  work: () => void,
  face: number = 0,
  level: number = 0,
): void {
  const outer = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  const [viewport, scissor] = [gl.VIEWPORT, gl.SCISSOR_BOX].map(
    (name) => (gl.getParameter(name) ?? [0, 0, 0, 0]) as [number, number, number, number],
  );
  const paused = [gl.SCISSOR_TEST, gl.RASTERIZER_DISCARD].filter((capability) => gl.isEnabled(capability));
  for (const capability of paused) gl.disable(capability);
  const framebuffer = framebufferWith(gl, gl.FRAMEBUFFER, attachments, face, level);
  gl.viewport(0, 0, attachments[0].width, attachments[0].height);
  work();
  for (const renderTexture of attachments) renderTexture.version++;
  gl.bindFramebuffer(gl.FRAMEBUFFER, outer);
  gl.deleteFramebuffer(framebuffer);
  gl.viewport(...viewport);
  gl.scissor(...scissor);
  for (const capability of paused) gl.enable(capability);
}

function framebufferWith(
  gl: WebGL2RenderingContext,
  binding: GLenum,
  attachments: readonly RenderTexture[],
  face: number,
  level: number,
): WebGLFramebuffer {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(binding, framebuffer);
  for (const [output, { texture, format, bindTarget }] of attachments.entries()) {
    const point =
      format === gl.DEPTH24_STENCIL8 ? gl.DEPTH_STENCIL_ATTACHMENT : gl.COLOR_ATTACHMENT0 + output;
    gl.framebufferTexture2D(
      binding,
      point,
      bindTarget === gl.TEXTURE_2D ? bindTarget : gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
      texture,
      level,
    );
  }
  return framebuffer;
}

/** Copies a texture into another, stretching it to fit: each face of a cube, and each mip level that both have drawn. */
export function copyRenderTexture(
  gl: WebGL2RenderingContext,
  from: RenderTexture,
  to: RenderTexture,
  flipsY: boolean = false,
  filter: GLenum = gl.NEAREST,
): void {
  const part = holdsDepth(gl, from.format) ? gl.DEPTH_BUFFER_BIT : gl.COLOR_BUFFER_BIT;
  for (const face of facesOf(gl, to))
    for (let level = 0; level < Math.min(from.levels ?? 1, to.levels ?? 1); level++) {
      const [across, up, width, height] = [from.width, from.height, to.width, to.height].map(
        (side) => side >> level || 1,
      );
      const copy = (): void => {
        const source = framebufferWith(gl, gl.READ_FRAMEBUFFER, [from], face, level);
        gl.blitFramebuffer(
          0,
          0,
          across,
          up,
          0,
          flipsY ? height : 0,
          width,
          flipsY ? 0 : height,
          part,
          filter,
        );
        gl.deleteFramebuffer(source);
      };
      drawingInto(gl, [to], copy, face, level);
    }
}
