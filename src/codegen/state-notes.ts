import { entry } from '../project/dictionary';
import { isEqual } from '../project/equality';
import { STATE_FIELDS, type RenderState } from '../project/render-state/registry';
import { stateInPass, stateOfNode } from '../scene/draw-state';
import type { Evaluator } from '../scene/evaluator';
import { subtreeOf, type Instance } from '../scene/instances';
import { programNameFor } from '../scene/program-use';
import { comment } from './language';

const MAX_NAMES = 4;

/** Sketches blend by alpha and choose their depth test themselves, and a winding matters only to culling. */
function isWorthNoting(state: RenderState, name: keyof RenderState): boolean {
  if (name === 'frontFace') return state.cull !== 'none';
  return name !== 'blend' || state.blend !== 'alpha';
}

function described(state: RenderState): string {
  return STATE_FIELDS.filter(
    ([name, field]) => !isEqual(state[name] ?? field.default, field.default) && isWorthNoting(state, name),
  )
    .map(
      ([name]) =>
        `${name} ${JSON.stringify(state[name], (_, value: unknown) => (isEqual(value, {}) ? undefined : value)) ?? '{}'}`,
    )
    .join(', ');
}

/** Returns comments that list the render state and the sorting, which the code does not set. */
export function stateNotes({ project, graph, view }: Evaluator, root: Instance | undefined): string[] {
  const nodes = new Map<string, Set<string>>();
  for (const instance of root ? subtreeOf(root) : graph.instances) {
    const program = entry(project.programs, programNameFor(project, view.index, instance));
    if (!program || !instance.mesh || (instance.hidden && !root?.hidden)) continue;
    const text = described(stateOfNode(stateInPass(program.state, { ...view, quad: false }), instance));
    if (text) nodes.set(text, (nodes.get(text) ?? new Set<string>()).add(instance.node.name));
  }
  const lines = [...nodes].map(([text, names]) => {
    const more = names.size > MAX_NAMES ? ` and ${names.size - MAX_NAMES} more` : '';
    return `${[...names].slice(0, MAX_NAMES).join(', ')}${more}: ${text}`;
  });
  return [
    ...(lines.length
      ? ['This code does not set the render state. To get the same picture, set:', ...lines]
      : []),
    ...(view.sort && !root
      ? [`The nodes are in the tree’s order here. The project sorts them: ${view.sort}.`]
      : []),
  ].map(comment);
}
