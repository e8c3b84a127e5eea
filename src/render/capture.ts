import type { Size } from '../project/types';
import type { Frame } from '../scene/frame';
import { letterbox, type Rectangle } from '../scene/views';
import { overlap, whole } from './placement';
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
  const { limits } = renderer;
  const place = placeInShot(frame, shot);
  if (limits.fits(shot)) {
    const size = limits.fitted(frame);
    return imageOf(readDrawn(renderer, frame, size, whole(size), shot, place), shot);
  }
  // The shot is larger than the GPU's largest framebuffer, so it is drawn in tiles.
  const pixels = new Uint8Array(4 * shot.width * shot.height);
  for (let y = 0; y < shot.height; y += limits.side)
    for (let x = 0; x < shot.width; x += limits.side) {
      const tile = overlap(whole(shot), { x, y, width: limits.side, height: limits.side });
      const rows = readDrawn(renderer, frame, tile, { ...place, x: place.x - x, y: place.y - y });
      for (let row = 0; row < tile.height; row++)
        pixels.set(
          rows.subarray(4 * row * tile.width, 4 * (row + 1) * tile.width),
          4 * ((y + row) * shot.width + x),
        );
    }
  return imageOf(pixels, shot);
}

/**
 * Draws a frame at `drawnAt` in a picture of the size `drawn`. Returns the pixels of a shot that has this picture at
 * `place`, with the bottom row first.
 */
function readDrawn(
  renderer: Renderer,
  frame: Frame,
  drawn: Size,
  drawnAt: Rectangle,
  shot: Size = drawn,
  place: Rectangle = whole(shot),
): Uint8Array {
  const { gl } = renderer;
  return withTargets(gl, (make) => {
    let source = { framebuffer: make(drawn, { hasDepth: true, samples: SAMPLES }), ...whole(drawn) };
    beginRectangle(gl, whole(drawn), frame.background);
    renderer.draw(frame, { to: drawnAt });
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
    copy(drawn);
    // A linear blit averages only four pixels, so a large picture is shrunk by halving it repeatedly.
    while (source.width > 2 * place.width)
      copy({ width: Math.ceil(source.width / 2), height: Math.ceil(source.height / 2) });
    if (source.width !== shot.width || source.height !== shot.height) copy(shot, place);
    return readPixels(gl, shot);
  });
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
