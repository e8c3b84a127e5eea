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
  /** The GPU instances for which these vertices are read, in rising order. Omitted: the first. */
  instances?: readonly number[];
}

/** Instances that do not follow one another take a call each, so only this many are read. */
const MAX_SPREAD_INSTANCES = 64;

export const sizeOfRange = ({ count, instances }: VertexRange): number => count * (instances?.length ?? 1);

/** Returns at most `budget` of a draw's vertices: the first of its mesh, for all instances or for some that are evenly chosen. */
export function rangeWithin({ mesh, instances: all = 1 }: Draw, budget: number): VertexRange {
  const count = Math.min(mesh.vertices, Math.floor(budget));
  const room = Math.floor(budget / (count || 1));
  const length = Math.max(1, all <= room ? all : Math.min(room, MAX_SPREAD_INSTANCES));
  // The last instance is always among them, since it is often the farthest.
  const instances = Array.from({ length }, (_, i) => i && Math.round((i * (all - 1)) / (length - 1)));
  return { first: 0, count, instances };
}

const BYTES_PER_VERTEX = 16;

/**
 * Reads the `gl_Position` that the GPU computes for some of each draw's vertices, by transform feedback. Returns four
 * numbers for each vertex, one instance and one draw after another. They stay NaN where a program cannot be run this way.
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
    total += sizeOfRange(rangeOf(draw));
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
      submit(_, draw, program) {
        const range = rangeOf(draw);
        const { first, count, instances = [0] } = range;
        if (!count) return;
        const start = starts.get(draw) ?? 0;
        gl.bindBufferRange(
          gl.TRANSFORM_FEEDBACK_BUFFER,
          0,
          buffer,
          BYTES_PER_VERTEX * start,
          BYTES_PER_VERTEX * sizeOfRange(range),
        );
        gl.beginTransformFeedback(gl.POINTS);
        const startAt = (firstInstance: number): void => {
          renderer.attributes.startAt(firstInstance);
          program.setOwn({ firstInstance });
        };
        if (instances.at(-1) === instances.length - 1)
          gl.drawArraysInstanced(gl.POINTS, first, count, instances.length);
        else {
          for (const instance of instances) {
            startAt(instance);
            gl.drawArrays(gl.POINTS, first, count);
          }
          startAt(0);
        }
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
