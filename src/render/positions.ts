import { IDENTITY } from '../math/matrix';
import type { Vector } from '../math/vector';
import type { Draw } from '../scene/frame';
import type { OwnUniforms } from './program';
import { readBuffer } from './readback';
import type { Renderer } from './renderer';
import { withTargets } from './targets';

export interface VertexRange {
  first: number;
  count: number;
}

const BYTES_PER_VERTEX = 16;

/**
 * Reads the `gl_Position` that the GPU computes for some of each draw's vertices, by transform feedback. Returns four
 * numbers for each vertex, one draw after another. They stay NaN where a program cannot be run this way.
 */
export async function readPositions(
  renderer: Renderer,
  draws: readonly Draw[],
  rangeOf: (draw: Draw) => VertexRange,
  own: OwnUniforms = {},
): Promise<Float32Array> {
  const { gl } = renderer;
  const starts = new Map<Draw, number>();
  let total = 0;
  for (const draw of draws) {
    starts.set(draw, total);
    total += rangeOf(draw).count;
  }
  const positions = new Float32Array(4 * total).fill(NaN);
  if (!total) return positions;
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.TRANSFORM_FEEDBACK_BUFFER, buffer);
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, positions, gl.STREAM_READ);
  gl.enable(gl.RASTERIZER_DISCARD);
  // This needs a framebuffer of its own. Any draw call to the canvas, even an empty one, makes the browser present the
  // canvas again, and by then it has been cleared.
  withTargets(gl, (make) => {
    make({ width: 1, height: 1 });
    renderer.run(draws, {
      variant: () => 'shape',
      own: { ...own, clipToGl: IDENTITY },
      setState: () => undefined,
      submit(_, draw) {
        const { first, count } = rangeOf(draw);
        if (!count) return;
        const start = starts.get(draw) ?? 0;
        gl.bindBufferRange(
          gl.TRANSFORM_FEEDBACK_BUFFER,
          0,
          buffer,
          BYTES_PER_VERTEX * start,
          BYTES_PER_VERTEX * count,
        );
        gl.beginTransformFeedback(gl.POINTS);
        gl.drawArrays(gl.POINTS, first, count);
        gl.endTransformFeedback();
      },
    });
  });
  gl.disable(gl.RASTERIZER_DISCARD);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, null);
  return readBuffer(gl, buffer, positions);
}

export function positionAt(positions: Float32Array, vertex: number): Vector {
  return [...positions.subarray(4 * vertex, 4 * vertex + 4)];
}
