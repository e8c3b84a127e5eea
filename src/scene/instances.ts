import { weakMemo } from '../base/weak-memo';
import { allNodes, type PlacedNode } from '../project/nodes';
import type { Material, SceneNode } from '../project/types';

/** One appearance of a node in the scene. A node inside a reused subtree has several. */
export interface Instance extends PlacedNode {
  /** Its name, after the names of the nodes that repeat it: `Arm2/Hand`. */
  address: string;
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
  find(address: string): Instance | undefined;
}

/** Returns the root and all its descendants, breadth first. */
export function subtreeOf(root: Instance): Instance[] {
  const queue = [root];
  for (const { children } of queue) for (const child of children) queue.push(child);
  return queue;
}

function findBelow(root: Instance, name: string): Instance | undefined {
  return subtreeOf(root).find((instance) => instance !== root && instance.node.name === name);
}

function merged(inherited: Material | undefined, own: Material): Material {
  return { ...inherited, ...own, back: { ...inherited?.back, ...own.back } };
}

function expand(scene: readonly SceneNode[]): SceneGraph {
  const paths = new Map(allNodes(scene).map(({ node, path }) => [node, path]));
  const byName = new Map([...paths.keys()].map((node) => [node.name, node]));
  const instances: Instance[] = [];

  const place = (node: SceneNode, parent: Instance | undefined, prefix: string): void => {
    const path = paths.get(node) ?? '';
    const inherited = parent?.overriders ?? [];
    const repeated: SceneNode[] = [];
    for (let used = byName.get(node.use ?? ''); used; used = byName.get(used.use ?? '')) repeated.push(used);
    const instance: Instance = {
      node,
      path,
      address: prefix + node.name,
      parent,
      children: [],
      mesh: node.mesh ?? repeated.find(({ mesh }) => mesh)?.mesh,
      program: node.program ?? parent?.program,
      material: node.material ? merged(parent?.material, node.material) : parent?.material,
      hidden: node.hidden === true || parent?.hidden === true,
      overriders: node.uniforms ? [{ node, path }, ...inherited] : inherited,
    };
    instances.push(instance);
    parent?.children.push(instance);
    for (const used of repeated.reverse()) {
      for (const child of used.children ?? []) place(child, instance, `${instance.address}/`);
    }
    for (const child of node.children ?? []) place(child, instance, prefix);
  };
  for (const node of scene) place(node, undefined, '');

  const byAddress = new Map(instances.map((instance) => [instance.address, instance]));
  const follow = ([first, ...rest]: string[]): Instance | undefined =>
    rest.reduce((found, name) => found && findBelow(found, name), byAddress.get(first));
  return {
    instances,
    lights: instances.filter(({ node }) => node.light),
    withAxes: instances.filter(({ node }) => node.axes),
    find: (address) => byAddress.get(address) ?? follow(address.split('/')),
  };
}

/** The scene with every `use` expanded. The scene must have passed `sceneFault`. */
export const graphOf: (scene: readonly SceneNode[]) => SceneGraph = weakMemo(expand);

export const firstMesh = ({ instances }: SceneGraph): Instance | undefined =>
  instances.find(({ mesh, hidden }) => mesh && !hidden);
