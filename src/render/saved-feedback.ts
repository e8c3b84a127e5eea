import type { PreviousFrame } from './pass-textures';
import { createRenderTexture, drawingInto, facesOf, type RenderTexture } from './render-textures';
import type { Renderer } from './renderer';

// Carries what a picture with feedback has drawn so far from one context to the next.

/** One mip level of one face. */
interface SavedImage {
  face: number;
  level: number;
  width: number;
  height: number;
  type: GLenum;
  texels: Uint8Array | Float32Array;
}

export interface SavedTexture extends PreviousFrame {
  images: SavedImage[];
}

function savedImage(
  gl: WebGL2RenderingContext,
  renderTexture: RenderTexture,
  face: number,
  level: number,
): SavedImage {
  const [width, height] = [renderTexture.width, renderTexture.height].map((side) => side >> level || 1);
  const isBytes = renderTexture.format === gl.RGBA8;
  const [type, texels] = [
    isBytes ? gl.UNSIGNED_BYTE : gl.FLOAT,
    new (isBytes ? Uint8Array : Float32Array)(4 * width * height),
  ];
  drawingInto(
    gl,
    [renderTexture],
    () => gl.readPixels(0, 0, width, height, gl.RGBA, type, texels),
    face,
    level,
  );
  return { face, level, width, height, type, texels };
}

/** WebGL cannot read depth back, so a depth texture is at the far plane again for one frame. */
export function saveFeedback({ gl, textures }: Renderer): SavedTexture[] {
  return textures.passes.previousOfScreen
    .filter(({ source }) => !source.isDepth)
    .map(({ renderTexture, source }) => ({
      renderTexture,
      source,
      images: facesOf(gl, renderTexture).flatMap((face) =>
        Array.from({ length: renderTexture.levels ?? 1 }, (_, level) =>
          savedImage(gl, renderTexture, face, level),
        ),
      ),
    }));
}

export function restoreFeedback({ gl, textures }: Renderer, saved: readonly SavedTexture[]): void {
  for (const { renderTexture: old, source, images } of saved) {
    const renderTexture = createRenderTexture(gl, old, old.format, old.bindTarget);
    for (const { face, level, width, height, type, texels } of images) {
      const target = source.isCube ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : gl.TEXTURE_2D;
      gl.texSubImage2D(target, level, 0, 0, width, height, gl.RGBA, type, texels);
    }
    textures.passes.adoptPrevious({ renderTexture, source });
  }
}
