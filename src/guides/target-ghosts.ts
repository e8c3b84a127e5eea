import { length, subtract } from '../math/vector';
import { shownInstances } from '../scene/evaluate-frame';
import type { Evaluator } from '../scene/evaluator';
import type { Draw } from '../scene/frame';
import { ghostDraw } from './ghost-draw';

const MAX_GHOSTS = 200;

/**
 * Returns a ghost for each mesh of an exercise's target that the answer has not yet put in place. Both evaluators are
 * for the same view.
 */
export function targetGhosts(own: Evaluator, target: Evaluator): Draw[] {
  return shownInstances(target)
    .flatMap((instance) => {
      const [model, mine] = [target.matrix('model', instance), own.graph.find(instance.address)];
      const isThere = mine && length(subtract(own.matrix('model', mine), model)) < 1e-3 * length(model);
      return instance.mesh && !isThere ? ghostDraw(own, target.posedMesh(instance), model, 0.3) : [];
    })
    .slice(0, MAX_GHOSTS);
}
