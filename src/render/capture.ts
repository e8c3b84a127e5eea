import { createFramebufferInfo, type FramebufferInfo } from 'twgl.js';
import type { Frame } from '../scene/frame';
import type { Renderer } from './renderer';

/** As many as browsers give an antialiased canvas. WebGL2 always has this many. */
const SAMPLES = 4;

function dispose(gl: WebGL2RenderingContext, { framebuffer, attachments }: FramebufferInfo): void {
  for (const attachment of attachments) {
    if (attachment instanceof WebGLTexture) gl.deleteTexture(attachment);
    else gl.deleteRenderbuffer(attachment);
  }
  gl.deleteFramebuffer(framebuffer);
}

/** Draws a frame off screen, and gives its pixels with the top row first. */
export function captureFrame(renderer: Renderer, frame: Frame): ImageData {
  const { gl } = renderer;
  const { width, height } = frame;
  const formats = [gl.RGBA8, gl.DEPTH_COMPONENT24].map((format) => ({ format, samples: SAMPLES }));
  const resolved = createFramebufferInfo(gl, [{ format: gl.RGBA }], width, height);
  const multisampled = createFramebufferInfo(gl, formats, width, height);
  const upsideDown = new Uint8Array(4 * width * height);
  try {
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE) {
      throw new Error(`The graphics card could not make a picture of ${width} × ${height} pixels.`);
    }
    renderer.draw(frame);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, resolved.framebuffer);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, resolved.framebuffer);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, upsideDown);
  } finally {
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    dispose(gl, multisampled);
    dispose(gl, resolved);
  }
  const image = new ImageData(width, height);
  const rowSize = 4 * width;
  for (let row = 0; row < height; row++) {
    image.data.set(upsideDown.subarray(row * rowSize, (row + 1) * rowSize), (height - 1 - row) * rowSize);
  }
  return image;
}
