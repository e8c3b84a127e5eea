import { mapPoint, product } from '../math/matrix';
import { length, mix } from '../math/vector';
import { clipToGl } from './camera/conventions';
import type { Evaluator } from './evaluator';
import type { Draw } from './frame';

/** Returns how far the middle of a draw's mesh is from the eye. A parallel projection has no eye, so there it is depth. */
function distanceOf(evaluator: Evaluator, { address = '', mesh: { bounds } }: Draw): number {
  const modelView = product(
    evaluator.matrix('view'),
    evaluator.matrix('model', evaluator.graph.find(address)),
  );
  const middle = mapPoint(
    modelView,
    mix(bounds[0] ?? [0, 0, 0], bounds[7] ?? [0, 0, 0], 0.5).map((x) => x || 0),
  );
  const projection = product(clipToGl(evaluator.view.camera.clip), evaluator.matrix('projection'));
  return (projection[11] ? length(middle) : mapPoint(projection, middle)[2]) || 0;
}

/** Returns a pass's draws in the order that its `sort` asks for. Equal distances keep the tree's order. */
export function sorted(evaluator: Evaluator, draws: Draw[]): Draw[] {
  const { sort } = evaluator.view;
  if (!sort) return draws;
  const keyOf = (draw: Draw): number =>
    sort === 'blended-last' && draw.state.blend === 'none'
      ? -Infinity
      : (sort === 'near-to-far' ? 1 : -1) * distanceOf(evaluator, draw);
  return draws
    .map((draw) => ({ draw, key: keyOf(draw) }))
    .sort((a, b) => a.key - b.key || 0)
    .map(({ draw }) => draw);
}
