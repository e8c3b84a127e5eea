import type { PreparedFrame } from '../../engine/preflight';
import { inverse, multiply } from '../../math/matrix';
import { divided, type Vector } from '../../math/vector';
import { positionAt, rangeWithin, readPositions, type VertexRange } from '../../render/positions';
import type { Draw } from '../../scene/frame';

/** For all draws together. */
const MAX_VERTICES = 100_000;
const MAX_DRAWS = 100;

/** Returns where the shaders put the vertices of instanced draws, in the world. No matrix of the scene tells that. */
export async function instancedPoints(
  { renderer, evaluators }: PreparedFrame,
  pass: number,
  instanced: readonly Draw[],
): Promise<Vector[]> {
  const evaluator = evaluators[pass];
  const toWorld = inverse(multiply(evaluator.matrix('projection'), evaluator.matrix('view')));
  if (!toWorld) return [];
  const draws = instanced.filter((_, i) => i % Math.ceil(instanced.length / MAX_DRAWS) === 0);
  const rangeOf = (draw: Draw): VertexRange => rangeWithin(draw, MAX_VERTICES / draws.length);
  const positions = await readPositions(renderer, draws, rangeOf);
  return Array.from({ length: positions.length / 4 }, (_, i) =>
    divided(multiply(toWorld, positionAt(positions, i))),
  ).filter((point) => point.every(Number.isFinite));
}
