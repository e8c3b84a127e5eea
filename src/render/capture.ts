import type { Size } from '../project/types';
import type { Frame } from '../scene/frame';
import { letterbox, type Rectangle } from '../scene/views';
import { whole } from './placement';
import type { Renderer } from './renderer';
import { beginRectangle } from './state';
import { readPixels, SAMPLES, withTargets } from './targets';

/** Returns where a frame goes in a shot, in whole pixels. Only a fixed canvas differs in size from its shot. */
export function placeInShot(frame: Size, shot: Size): Rectangle {
  const { x, y, width, height } = letterbox(frame, shot);
  return {
    x: Math.floor(x + 1e-6),
    y: Math.floor(y + 1e-6),
    width: Math.round(width) || 1,
    height: Math.round(height) || 1,
  };
}

/** Draws a frame off screen, and returns its pixels with the top row first. */
export function captureFrame(renderer: Renderer, frame: Frame, shot: Size): ImageData {
  const { gl } = renderer;
  const place = placeInShot(frame, shot);
  const upsideDown = withTargets(gl, (make) => {
    let source = { framebuffer: make(frame, { hasDepth: true, samples: SAMPLES }), ...whole(frame) };
    renderer.draw(frame);
    const copy = (size: Size, to: Rectangle = whole(size)): void => {
      const framebuffer = make(size);
      beginRectangle(gl, whole(size), frame.background);
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source.framebuffer);
      gl.blitFramebuffer(
        0,
        0,
        source.width,
        source.height,
        to.x,
        to.y,
        to.x + to.width,
        to.y + to.height,
        gl.COLOR_BUFFER_BIT,
        gl.LINEAR,
      );
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
      source = { framebuffer, ...whole(size) };
    };
    copy(frame);
    // A linear blit averages only four pixels, so a large picture is shrunk by halving it repeatedly.
    while (source.width > 2 * place.width)
      copy({ width: Math.ceil(source.width / 2), height: Math.ceil(source.height / 2) });
    if (source.width !== shot.width || source.height !== shot.height) copy(shot, place);
    return readPixels(gl, shot);
  });
  return imageOf(upsideDown, shot);
}

export function imageOf(upsideDown: Uint8Array, size: Size): ImageData {
  const image = new ImageData(size.width, size.height);
  const rowSize = 4 * size.width;
  for (let row = 0; row < size.height; row++) {
    image.data.set(
      upsideDown.subarray(row * rowSize, (row + 1) * rowSize),
      (size.height - 1 - row) * rowSize,
    );
  }
  return image;
}
