import type { ViewTransform } from '../guides/spaces/frame';
import { multiply } from '../math/matrix';
import { orthoBox } from '../math/projection';
import type { Vector } from '../math/vector';
import type { Draw } from '../scene/frame';
import { viewTransformUniforms } from './outside';
import type { Renderer } from './renderer';
import { applyState, beginRectangle } from './state';
import { readPixels, withTargets } from './targets';

/** Pixels on each side of the pointer that are searched, so that a line or a point can be hit. */
const REACH = 5;
const SIDE = 2 * REACH + 1;

/**
 * The frontmost draw at a point of the picture, by where its vertex shader really puts it.
 * `at` is in NDC, and `pixel` is the size of one pixel there.
 */
export function pickDraw(
  renderer: Renderer,
  draws: readonly Draw[],
  viewTransform: ViewTransform,
  [x, y]: Vector,
  pixel: Vector,
  culls: boolean,
): Draw | undefined {
  const { gl } = renderer;
  const [across, up] = pixel.map((size) => (size * SIDE) / 2);
  const toPicture = multiply(
    orthoBox(x - across, x + across, y - up, y + up, -1, 1),
    viewTransform.toPicture,
  );
  const ids = new Map(draws.map((draw, index) => [draw, index + 1]));
  const size = { width: SIDE, height: SIDE };
  const pixels = withTargets(gl, (make) => {
    make(size, { hasDepth: true, samples: 1 });
    beginRectangle(gl, { x: 0, y: 0, ...size }, [0, 0, 0]);
    renderer.run(draws, {
      variant: () => 'shape',
      own: { ...viewTransformUniforms({ ...viewTransform, toPicture }), shading: 0 },
      setState: ({ state }) =>
        applyState(gl, { ...state, blend: 'none', ...(!culls && { cull: 'none', depthTest: true }) }, true),
      submit(buffers, draw, program) {
        const color = [0, 8, 16, 24].map((shift) => (((ids.get(draw) ?? 0) >> shift) & 255) / 255);
        program.use({ inside: color, beyond: color });
        buffers.draw(false);
      },
    });
    return readPixels(gl, size);
  });
  const distance = (index: number): number =>
    Math.hypot((index % SIDE) - REACH, Math.floor(index / SIDE) - REACH);
  const idAt = (index: number): number =>
    pixels[4 * index] + (pixels[4 * index + 1] << 8) + (pixels[4 * index + 2] << 16);
  const nearest = Array.from({ length: SIDE * SIDE }, (_, index) => index)
    .sort((a, b) => distance(a) - distance(b))
    .find(idAt);
  return nearest === undefined ? undefined : draws[idAt(nearest) - 1];
}
