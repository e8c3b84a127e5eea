import { instancesFault } from '../project/instancing';
import { countOf, placeOfCount } from './counts';
import type { Evaluator } from './evaluator';
import type { Draw } from './frame';
import type { Instance } from './instances';

/** The parts of a draw that its node's `instances` and `attributes` decide in each frame. */
export type Instancing = Pick<Draw, 'instances' | 'attributes'>;

/** A draw that is over a limit gets no instances. `attributes` are those of the draw's plan. */
export function instancingOf(
  evaluator: Evaluator,
  { node, instancedBy: owner }: Instance,
  mesh: Draw['mesh'],
  attributes: Draw['attributes'],
): Instancing {
  if (!owner) return { instances: undefined, attributes };
  const { computedAttributes, maxInstances = Infinity } = evaluator.canvas;
  const place = placeOfCount(owner, 'instances');
  const wanted = countOf(evaluator, owner, 'instances', owner);
  const fault = instancesFault(wanted, mesh.elements);
  if (fault) evaluator.report(place, `“${node.name}” is not drawn. ${fault}`, { code: 'over-limit' });
  else if (wanted > maxInstances) {
    const message = `Only the first ${maxInstances.toLocaleString('en')} instances of “${node.name}” are drawn, since all would take this GPU too long. Use fewer or smaller ones, or a simpler mesh.`;
    evaluator.report(place, message, { code: 'gpu-limit', severity: 'warning' });
  }
  const count = fault ? 0 : wanted;
  return {
    instances: owner.node.instances === undefined ? undefined : Math.min(count, maxInstances),
    attributes:
      (owner.node.attributes && computedAttributes?.fill(evaluator, owner, attributes, count)) ?? attributes,
  };
}
