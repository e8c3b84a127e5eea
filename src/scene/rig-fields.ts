import { weakMemo } from '../base/weak-memo';
import type { SceneNode } from '../project/types';
import type { Instance, SceneGraph } from './instances';

// Which node's `skin`, `morph` or `animation` applies where, and which nodes are a skin's joints.

type RigField = 'skin' | 'morph' | 'animation';

export interface FoundField<Name extends RigField> {
  value: NonNullable<SceneNode[Name]>;
  /** The node for which its expressions are evaluated. */
  instance: Instance;
  /** The node in which it is written: that one, or one that it uses. */
  written: Instance;
}

const instancesByName: (graph: SceneGraph) => ReadonlyMap<string, readonly Instance[]> = weakMemo(
  ({ instances }: SceneGraph) => {
    const lists = new Map<string, Instance[]>(instances.map(({ node }) => [node.name, []]));
    for (const instance of instances) lists.get(instance.node.name)?.push(instance);
    return lists;
  },
);

/** Returns the field of the nearest node that has it, among a node and its ancestors, and the nodes that they use. */
export function nearestField<Name extends RigField>(
  graph: SceneGraph,
  start: Instance | undefined,
  name: Name,
): FoundField<Name> | undefined {
  for (let instance = start; instance; instance = instance.parent) {
    for (let written: Instance | undefined = instance; written;) {
      const { [name]: value, use }: SceneNode = written.node;
      if (value) return { value, instance, written };
      written = use === undefined ? undefined : instancesByName(graph).get(use)?.[0];
    }
  }
  return undefined;
}

/** Finds a joint. Where its node appears several times, it is the one in the same copy of the model. */
export function jointFor(graph: SceneGraph, owner: Instance, name: string): Instance | undefined {
  const candidates = instancesByName(graph).get(name) ?? [];
  if (candidates.length < 2) return candidates.at(0) ?? graph.find(name);
  // The addresses of one copy start alike, up to their last slash. The root of a copy has that start as its address.
  for (let start = `${owner.address}/`; start; start = start.replace(/[^/]*\/$/, '')) {
    const found = byAddress(graph).get(start + name) ?? byAddress(graph).get(start.slice(0, -1));
    if (found?.node.name === name) return found;
  }
  return byAddress(graph).get(name);
}

const byAddress: (graph: SceneGraph) => ReadonlyMap<string, Instance> = weakMemo(
  ({ instances }: SceneGraph) => new Map(instances.map((instance) => [instance.address, instance])),
);

/**
 * Returns the nearest node that holds a mesh and all its joints, which may be the mesh's own. Undefined for the world.
 * Joints are measured in its frame, so that steps on a mesh that stands beside its joints still move it.
 */
export function commonAncestor(
  mesh: Instance,
  joints: readonly (Instance | undefined)[],
): Instance | undefined {
  const heights = new Map<Instance, number>();
  for (let above: Instance | undefined = mesh; above; above = above.parent) heights.set(above, heights.size);
  let highest = 0;
  for (const joint of joints) {
    let above = joint;
    while (above && !heights.has(above)) above = above.parent;
    if (joint) highest = Math.max(highest, (above && heights.get(above)) ?? Infinity);
  }
  return [...heights.keys()][highest];
}
