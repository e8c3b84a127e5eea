import type { Bytes } from '../../base/bytes';
import { failure, success, type Outcome } from '../../project/outcome';
import { extentFault, MAX_LAYER_TEXELS } from '../../project/texture-limits';
import type { LayersAsset } from '../../project/texture-types';
import type { Size } from '../../project/types';
import { createRenderTexture, drawingInto } from '../../render/render-textures';
import { Texels } from '../../render/texels';
import { uprightBitmap } from '../images';

/** Reads each cell of each sheet, in reading order. A cell of an uneven grid starts at the nearest texel. */
function cellsOf(
  gl: WebGL2RenderingContext,
  sheets: readonly ImageBitmap[],
  { columns = 1, rows = 1 }: LayersAsset,
  { width, height }: Size,
): Uint8Array {
  const cells = columns * rows;
  const bytes = new Uint8Array(4 * width * height * cells * sheets.length);
  sheets.forEach((sheet, index) => {
    const copy = createRenderTexture(gl, sheet, gl.RGBA8);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, sheet);
    drawingInto(gl, [copy], () => {
      for (let cell = 0; cell < cells; cell++) {
        const x = Math.floor(((cell % columns) * sheet.width) / columns);
        const y = Math.floor((Math.floor(cell / columns) * sheet.height) / rows);
        const start = 4 * width * height * (index * cells + cell);
        gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes, start);
      }
    });
    gl.deleteTexture(copy.texture);
  });
  return bytes;
}

/** `size` is that of one layer. An image of another size than the first is stretched to fit. */
export async function layerTexels(
  asset: LayersAsset,
  size: Size,
  bytesOfImage: (index: number) => Promise<Bytes | undefined>,
): Promise<Outcome<Texels>> {
  const { images, columns = 1, rows = 1 } = asset;
  const depth = images.length * columns * rows;
  const fault = extentFault(size.width, size.height, depth, MAX_LAYER_TEXELS);
  if (fault) return failure(fault);
  const sheets: ImageBitmap[] = [];
  const close = (): void => sheets.forEach((sheet) => sheet.close());
  for (const [index, name] of images.entries()) {
    const bytes = await bytesOfImage(index);
    const sheet = bytes ? await uprightBitmap(bytes, sheets.at(0)) : failure('no image of this project');
    if (!sheet.ok) {
      close();
      return failure(`made of “${name}”, which is ${sheet.message}`);
    }
    sheets.push(sheet.value);
  }
  return success(new Texels({ ...size, depth }, 'bytes', (gl) => cellsOf(gl, sheets, asset, size), close));
}
