import type { ViewTransform } from '../guides/spaces/frame';
import { multiply } from '../math/matrix';
import { orthoBox } from '../math/projection';
import type { Vector } from '../math/vector';
import type { Draw } from '../scene/frame';
import { fromOutside, viewTransformUniforms } from './outside';
import type { Renderer } from './renderer';
import { EXACT_COLOR, unmaskedAmong } from './exact-color';
import { applyState, beginRectangle } from './state';
import { readPixels, withTargets } from './targets';

/** Pixels on each side of the pointer that are searched, so that a line or a point can be hit. */
const PICK_RADIUS = 5;
const PICK_SIDE = 2 * PICK_RADIUS + 1;

const idAt = (pixels: Uint8Array, index: number): number =>
  pixels[4 * index] + (pixels[4 * index + 1] << 8) + (pixels[4 * index + 2] << 16);

/**
 * Returns the frontmost draw and GPU instance at a point of the picture, going by where the vertex shader really puts
 * each vertex. The point is in NDC, and `pixel` is the size of one pixel in NDC.
 */
export function pickDraw(
  renderer: Renderer,
  draws: readonly Draw[],
  viewTransform: ViewTransform,
  [x, y]: Vector,
  pixel: Vector,
  culls: boolean,
): { draw: Draw; instance: number } | undefined {
  const { gl } = renderer;
  const [across, up] = pixel.map((size) => (size * PICK_SIDE) / 2);
  const toPicture = multiply(
    orthoBox(x - across, x + across, y - up, y + up, -1, 1),
    viewTransform.toPicture,
  );
  const isSeen = unmaskedAmong(draws);
  const ids = new Map(draws.map((draw, index) => [draw, index + 1]));
  const size = { width: PICK_SIDE, height: PICK_SIDE };
  const drawn = (showsInstance: boolean): Uint8Array =>
    withTargets(gl, (make) => {
      make(size, { hasDepth: true, samples: 1 });
      beginRectangle(gl, { x: 0, y: 0, ...size }, [0, 0, 0]);
      renderer.run(draws, {
        variant: () => 'shape',
        own: {
          ...viewTransformUniforms({ ...viewTransform, toPicture }),
          shading: 0,
          showsInstance: Number(showsInstance),
        },
        setState: (draw) =>
          applyState(gl, { ...(culls ? draw.state : fromOutside(draw.state)), ...EXACT_COLOR }, isSeen(draw)),
        submit(buffers, draw, program) {
          const color = [0, 8, 16, 24].map((shift) => (((ids.get(draw) ?? 0) >> shift) & 255) / 255);
          program.use({ inside: color, beyond: color });
          buffers.draw(draw, false);
        },
      });
      return readPixels(gl, size);
    });
  const pixels = drawn(false);
  const distance = (index: number): number =>
    Math.hypot((index % PICK_SIDE) - PICK_RADIUS, Math.floor(index / PICK_SIDE) - PICK_RADIUS);
  const nearest = Array.from({ length: PICK_SIDE * PICK_SIDE }, (_, index) => index)
    .sort((a, b) => distance(a) - distance(b))
    .find((index) => idAt(pixels, index));
  if (nearest === undefined) return undefined;
  const draw = draws[idAt(pixels, nearest) - 1];
  return { draw, instance: (draw.instances ?? 1) > 1 ? Math.max(0, idAt(drawn(true), nearest) - 1) : 0 };
}
