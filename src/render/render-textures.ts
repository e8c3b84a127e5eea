import type { Size } from '../project/types';

// Textures that can be drawn into and copied.

export interface RenderTexture extends Size {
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

export function createRenderTexture(
  gl: WebGL2RenderingContext,
  { width, height }: Size,
  format: GLenum,
  bindTarget: GLenum = gl.TEXTURE_2D,
): RenderTexture {
  const texture = gl.createTexture();
  const levels = format === gl.DEPTH_COMPONENT24 ? 1 : 32 - Math.clz32(Math.max(width, height));
  gl.bindTexture(bindTarget, texture);
  gl.texStorage2D(bindTarget, levels, format, width, height);
  return { texture, bindTarget, format, width, height, version: 0 };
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
  size: Size,
  format: GLenum,
  bindTarget?: GLenum,
): RenderTexture {
  if (old?.width === size.width && old.height === size.height && old.format === format) return old;
  gl.deleteTexture(old?.texture ?? null);
  return createRenderTexture(gl, size, format, bindTarget);
}

/**
 * Runs `work` with textures bound as a framebuffer, and then restores the previous framebuffer, viewport and scissor.
 * `face` is the index of a cube map's face.
 */
export function drawingInto(
  gl: WebGL2RenderingContext,
  attachments: readonly RenderTexture[],
  work: () => void,
  face: number = 0,
): void {
  const outer = gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  const [viewport, scissor] = [gl.VIEWPORT, gl.SCISSOR_BOX].map(
    (name) => (gl.getParameter(name) ?? [0, 0, 0, 0]) as [number, number, number, number],
  );
  const paused = [gl.SCISSOR_TEST, gl.RASTERIZER_DISCARD].filter((capability) => gl.isEnabled(capability));
  for (const capability of paused) gl.disable(capability);
  const framebuffer = framebufferWith(gl, gl.FRAMEBUFFER, attachments, face);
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
  face: number = 0,
): WebGLFramebuffer {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(binding, framebuffer);
  for (const { texture, format, bindTarget } of attachments) {
    const point = format === gl.DEPTH_COMPONENT24 ? gl.DEPTH_ATTACHMENT : gl.COLOR_ATTACHMENT0;
    gl.framebufferTexture2D(
      binding,
      point,
      bindTarget === gl.TEXTURE_2D ? bindTarget : gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
      texture,
      0,
    );
  }
  return framebuffer;
}

/** Copies a 2D texture into another, stretching it to fit. */
export function copyRenderTexture(
  gl: WebGL2RenderingContext,
  from: RenderTexture,
  to: RenderTexture,
  flipsY: boolean = false,
): void {
  drawingInto(gl, [to], () => {
    const source = framebufferWith(gl, gl.READ_FRAMEBUFFER, [from]);
    const [bottom, top] = flipsY ? [to.height, 0] : [0, to.height];
    const part = from.format === gl.DEPTH_COMPONENT24 ? gl.DEPTH_BUFFER_BIT : gl.COLOR_BUFFER_BIT;
    gl.blitFramebuffer(0, 0, from.width, from.height, 0, bottom, to.width, top, part, gl.NEAREST);
    gl.deleteFramebuffer(source);
  });
}
