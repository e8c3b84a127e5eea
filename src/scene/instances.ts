import { weakMemo } from '../base/weak-memo';
import { MAX_NODES } from '../project/limits';
import { allNodes, type PlacedNode } from '../project/nodes';
import type { Material, SceneNode } from '../project/types';

/**
 * One appearance of a node in the scene. A node inside a reused or repeated subtree has several.
 * It is not a GPU instance: those are counted by a node's and a draw's `instances`.
 */
export interface Instance extends PlacedNode {
  /** Its name, after the names of the nodes that use it: `Arm2/Hand`. A later copy has its index: `Post[2]/Lamp`. */
  address: string;
  /** The address of this node's first copy, which is its own if no repeat has copied it. */
  firstCopy: string;
  /** Which copy this is, of the nearest node with `repeat` among this one and its ancestors. */
  index: number;
  /** The node whose `instances` and `attributes` apply: this one, or an ancestor with no mesh. */
  instancedBy: Instance | undefined;
  parent: Instance | undefined;
  children: Instance[];
  mesh: SceneNode['mesh'];
  /** Its own or inherited program. Undefined for the project's default. */
  program: string | undefined;
  /** Its material, merged with those of its ancestors. */
  material: Material | undefined;
  /** True when the node or an ancestor is hidden. */
  hidden: boolean;
  /** The nodes that override uniforms, among this one and its ancestors, nearest first. */
  overriders: readonly PlacedNode[];
}

export interface SceneGraph {
  /** Every instance, parents first. */
  instances: Instance[];
  /** The instances that are lights, including hidden ones. */
  lights: Instance[];
  /** The instances whose axes are drawn. */
  withAxes: Instance[];
  /** True when some node has `repeat`. */
  repeats: boolean;
  /** True when some node has `instances` or `attributes`. */
  isInstanced: boolean;
  find(address: string): Instance | undefined;
}

/** Returns the root and all its descendants, breadth first. */
export function subtreeOf(root: Instance): Instance[] {
  const queue = [root];
  for (const { children } of queue) for (const child of children) queue.push(child);
  return queue;
}

/** Returns the node at an address with its descendants, in every copy that repeats make of it. */
export function namedSubtrees(graph: SceneGraph, address: string): Instance[] {
  const isCopy = (other: Instance): boolean => other.firstCopy === address;
  const root = graph.find(address);
  const copies = graph.repeats ? graph.instances.filter(isCopy) : [];
  return (copies.length || !root ? copies : [root]).flatMap(subtreeOf);
}

function findBelow(root: Instance, name: string): Instance | undefined {
  return subtreeOf(root).find((instance) => instance !== root && instance.node.name === name);
}

function merged(inherited: Material | undefined, own: Material): Material {
  return { ...inherited, ...own, back: { ...inherited?.back, ...own.back } };
}

/** Returns a stand-in for a later copy, made from the first. `indexes` has the index of each repeating node by name. */
function copyOf(first: Instance, indexes: ReadonlyMap<string, number>): Instance {
  const { name, repeat } = first.node;
  const parent = first.parent && copyOf(first.parent, indexes);
  return { ...first, parent, index: repeat === undefined ? (parent?.index ?? 0) : (indexes.get(name) ?? 0) };
}

/**
 * Expands every `use`. With `repeatOf`, which is given a node's first copy, it also expands every `repeat`, and returns
 * undefined as soon as there are too many nodes.
 */
export function expand(
  scene: readonly SceneNode[],
  repeatOf?: (first: Instance) => number,
): SceneGraph | undefined {
  const paths = new Map(allNodes(scene).map(({ node, path }) => [node, path]));
  const byName = new Map([...paths.keys()].map((node) => [node.name, node]));
  const instances: Instance[] = [];

  let promised = 0;

  const place = (
    node: SceneNode,
    parent: Instance | undefined,
    prefix: string,
    firstPrefix: string,
    copy: number = 0,
  ): void => {
    if (Math.max(instances.length, promised) > MAX_NODES) return;
    const path = paths.get(node) ?? '';
    const inherited = parent?.overriders ?? [];
    const repeated: SceneNode[] = [];
    for (let used = byName.get(node.use ?? ''); used; used = byName.get(used.use ?? '')) repeated.push(used);
    const instance: Instance = {
      node,
      path,
      address: prefix + node.name + (copy ? `[${copy}]` : ''),
      firstCopy: firstPrefix + node.name,
      index: node.repeat === undefined ? (parent?.index ?? 0) : copy,
      instancedBy: parent?.mesh ? undefined : parent?.instancedBy,
      parent,
      children: [],
      mesh: node.mesh ?? repeated.find(({ mesh }) => mesh)?.mesh,
      program: node.program ?? parent?.program,
      material: node.material ? merged(parent?.material, node.material) : parent?.material,
      hidden: node.hidden === true || parent?.hidden === true,
      overriders: node.uniforms ? [{ node, path }, ...inherited] : inherited,
    };
    if (node.instances !== undefined || node.attributes) instance.instancedBy = instance;
    const copies =
      repeatOf && node.repeat !== undefined && !copy ? repeatOf(instance) : Number(node.repeat !== 0);
    // A node that is repeated no times stays in the graph, so that its name keeps its meaning.
    instance.hidden ||= !copies;
    promised += Math.max(0, copies - 1);
    instances.push(instance);
    parent?.children.push(instance);
    for (const used of repeated.reverse()) {
      for (const child of used.children ?? [])
        place(child, instance, `${instance.address}/`, `${instance.firstCopy}/`);
    }
    for (const child of node.children ?? [])
      place(child, instance, copy ? `${instance.address}/` : prefix, firstPrefix);
    for (let i = 1; i < copies && promised <= MAX_NODES; i++) place(node, parent, prefix, firstPrefix, i);
  };
  for (const node of scene) place(node, undefined, '', '');
  if (repeatOf && Math.max(instances.length, promised) > MAX_NODES) return undefined;

  const byAddress = new Map(instances.map((instance) => [instance.address, instance]));
  const follow = ([first, ...rest]: string[]): Instance | undefined =>
    rest.reduce((found, name) => found && findBelow(found, name), byAddress.get(first));
  const findCopy = (address: string): Instance | undefined => {
    const indexes = new Map<string, number>();
    const names = address.split('/').map((part) => {
      const [, name = part, index = 0] = /^(.*)\[([1-9]\d*)\]$/.exec(part) ?? [];
      if (byName.get(name)?.repeat === undefined) return part;
      indexes.set(name, Number(index));
      return name;
    });
    const first = indexes.size ? follow(names) : undefined;
    if (first) byAddress.set(address, { ...copyOf(first, indexes), address });
    return byAddress.get(address);
  };
  return {
    instances,
    isInstanced: instances.some(({ instancedBy }) => instancedBy),
    repeats: instances.some(({ node }) => node.repeat !== undefined),
    lights: instances.filter(({ node }) => node.light),
    withAxes: instances.filter(({ node }) => node.axes),
    find: (address) =>
      byAddress.get(address) ?? follow(address.split('/')) ?? (repeatOf ? undefined : findCopy(address)),
  };
}

/**
 * The scene with every `use` expanded, and with the first copy of each repeating node. It finds later copies too, but
 * only an evaluator's graph knows how many there are. The scene must have passed `sceneFault`.
 */
export const graphOf: (scene: readonly SceneNode[]) => SceneGraph = weakMemo(
  (scene: readonly SceneNode[]) => expand(scene) as SceneGraph,
);

export const firstMesh = ({ instances }: SceneGraph): Instance | undefined =>
  instances.find(({ mesh, hidden }) => mesh && !hidden);
