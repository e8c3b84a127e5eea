import type { PreviousFrame } from './pass-textures';
import { createRenderTexture, drawingInto } from './render-textures';
import type { Renderer } from './renderer';

// Carries what a picture with feedback has drawn so far from one context to the next.

export interface SavedTexture extends PreviousFrame {
  texels: Uint8Array | Float32Array;
}

const typeOf = (gl: WebGL2RenderingContext, { texels }: Pick<SavedTexture, 'texels'>): GLenum =>
  texels instanceof Float32Array ? gl.FLOAT : gl.UNSIGNED_BYTE;

/** WebGL cannot read depth back, so a depth texture is at the far plane again for one frame. */
export function saveFeedback({ gl, textures }: Renderer): SavedTexture[] {
  return textures.passes.previousOfScreen
    .filter(({ source }) => !source.isDepth)
    .map(({ renderTexture, source }) => {
      const { width, height, format } = renderTexture;
      const texels = new (format === gl.RGBA8 ? Uint8Array : Float32Array)(4 * width * height);
      drawingInto(gl, [renderTexture], () =>
        gl.readPixels(0, 0, width, height, gl.RGBA, typeOf(gl, { texels }), texels),
      );
      return { renderTexture, source, texels };
    });
}

export function restoreFeedback({ gl, textures }: Renderer, saved: readonly SavedTexture[]): void {
  for (const { renderTexture: old, source, texels } of saved) {
    const renderTexture = createRenderTexture(gl, old, old.format);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, old.width, old.height, gl.RGBA, typeOf(gl, { texels }), texels);
    textures.passes.adoptPrevious({ renderTexture, source });
  }
}
