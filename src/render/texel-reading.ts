import type { FramePass } from '../scene/frame';
import { readBuffer } from './readback';
import { drawingInto } from './render-textures';
import type { Renderer } from './renderer';

/** Reads one texel of a pass's texture, without blocking the page. Outside the texture, it is all zeros. */
export async function readTexel(
  { gl, textures }: Renderer,
  pass: FramePass,
  x: number,
  y: number,
): Promise<number[]> {
  const { width, height } = pass.rectangle;
  const isInside = x >= 0 && y >= 0 && x < width && y < height;
  const texture = isInside && !gl.isContextLost() && textures.passes.targets?.current(pass, false);
  if (!texture) return [0, 0, 0, 0];
  // A slow shader's texture has fewer texels.
  const [column, row] = [(x * texture.width) / width, (y * texture.height) / height].map(Math.floor);
  const isBytes = texture.format === gl.RGBA8;
  const data = isBytes ? new Uint8Array(4) : new Float32Array(4);
  const buffer = gl.createBuffer();
  drawingInto(gl, [texture], () => {
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.bufferData(gl.PIXEL_PACK_BUFFER, data.byteLength, gl.STREAM_READ);
    gl.readPixels(column, row, 1, 1, gl.RGBA, isBytes ? gl.UNSIGNED_BYTE : gl.FLOAT, 0);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  });
  return [...(await readBuffer(gl, buffer, data))].map((value) => (isBytes ? value / 255 : value));
}
