import { NOT_RUN } from '../glsl/translate/instrument';
import type { Size } from '../project/types';
import type { Frame } from '../scene/frame';
import { EXACT_COLOR, unmaskedAmong } from './exact-color';
import { gpuFinished } from './fence';
import { whole, type Placement } from './placement';
import type { Renderer } from './renderer';
import { applyState } from './state';
import { withTargets } from './targets';

// Draws off screen and reads the result back, without blocking the page. Rows count from the bottom.

async function readAfter<T extends Uint8Array | Uint32Array>(
  { gl }: Renderer,
  size: Size,
  data: T,
  draw: () => void,
): Promise<T> {
  const isWords = data instanceof Uint32Array;
  const buffer = gl.createBuffer();
  withTargets(gl, (make) => {
    make(size, { hasDepth: true, samples: 1, format: isWords ? gl.RGBA32UI : gl.RGBA8 });
    draw();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.bufferData(gl.PIXEL_PACK_BUFFER, data.byteLength, gl.STREAM_READ);
    const [format, type] = isWords ? [gl.RGBA_INTEGER, gl.UNSIGNED_INT] : [gl.RGBA, gl.UNSIGNED_BYTE];
    gl.readPixels(0, 0, size.width, size.height, format, type, 0);
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
  });
  return readBuffer(gl, buffer, data);
}

/** Waits for the GPU, copies a buffer out and deletes it. */
export async function readBuffer<T extends ArrayBufferView>(
  gl: WebGL2RenderingContext,
  buffer: WebGLBuffer,
  data: T,
): Promise<T> {
  // A lost context deletes the buffer, even if the context is restored. The event is used to detect that, because
  // querying the buffer would block until the GPU has finished drawing.
  const lost = new AbortController();
  gl.canvas.addEventListener('webglcontextlost', () => lost.abort(), lost);
  await gpuFinished(gl);
  if (lost.signal.aborted || gl.isContextLost()) return data;
  lost.abort();
  gl.bindBuffer(gl.COPY_READ_BUFFER, buffer);
  gl.getBufferSubData(gl.COPY_READ_BUFFER, 0, data);
  gl.deleteBuffer(buffer);
  return data;
}

export function readColors(
  renderer: Renderer,
  frame: Frame,
  size: Size,
  placement: Placement = { to: whole(size) },
): Promise<Uint8Array> {
  return readAfter(renderer, size, new Uint8Array(4 * size.width * size.height), () =>
    renderer.draw(frame, placement),
  );
}

/** One run of a frame whose draws have instrumented shaders. `slot` chooses the values that they write. */
export interface Reading extends Partial<Placement> {
  slot: number;
  /** Writes a fragment's values even if the shader discards it. */
  keepsDiscarded?: boolean;
}

/**
 * Returns four 32-bit words for each pixel, and NOT_RUN where there is no fragment. A pass's draws are numbered from 0.
 */
export function readWords(
  renderer: Renderer,
  frame: Frame,
  size: Size,
  readings: readonly Reading[],
): Promise<Uint32Array> {
  const { gl } = renderer;
  return readAfter(renderer, size, new Uint32Array(4 * size.width * size.height), () => {
    const clear = (): void => {
      gl.clearBufferuiv(gl.COLOR, 0, NOT_RUN);
      gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 1, 0);
    };
    clear();
    for (const { slot, keepsDiscarded = false, to = whole(size), within } of readings) {
      renderer.drawPasses(frame, { to, within }, ({ draws }) => {
        const numbers = new Map(draws.map((draw, index) => [draw, index]));
        const isSeen = unmaskedAmong(draws);
        clear();
        return {
          own: { slot, keepsDiscarded: Number(keepsDiscarded) },
          setState: (draw) => applyState(gl, { ...draw.state, ...EXACT_COLOR }, isSeen(draw), true),
          submit(buffers, draw, program) {
            program.use({ draw: numbers.get(draw) ?? 0 });
            buffers.draw(draw);
          },
        };
      });
    }
  });
}

export const hasValue = (words: Uint32Array, pixel: number): boolean =>
  words[4 * pixel] !== NOT_RUN[0] || words[4 * pixel + 1] !== NOT_RUN[1];

export const asFloats = ({ buffer }: Uint32Array): Float32Array => new Float32Array(buffer);
