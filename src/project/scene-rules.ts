import { didYouMean } from '../expression/spelling';
import { MAX_NESTING } from '../glsl/diagnostic';
import { instancesFault, TOO_MANY_NODES } from './instancing';
import { MAX_NODES } from './limits';
import { allNodes, isWrittenMesh } from './nodes';
import { isSurfaceMesh, surfaceFault } from './surface-mesh';
import { typedMeshFault } from './typed-mesh';
import type { SceneNode } from './types';

export const SCENE_TOO_DEEP = `The scene is nested more than ${MAX_NESTING} deep, which is the limit.`;

interface Extent {
  nodes: number;
  depth: number;
}

/** Measures the scene with uses and repeats counted, without expanding it. An expression's repeats are counted when it is evaluated. */
function extentFault(
  scene: readonly SceneNode[],
  byName: ReadonlyMap<string, SceneNode>,
): string | undefined {
  const measured = new Map<SceneNode, Extent>();
  const open = new Set<SceneNode>();
  let fault: string | undefined;
  const measureAll = (nodes: readonly SceneNode[]): Extent =>
    nodes.reduce<Extent>(
      (sum, node) => {
        const one = measure(node);
        const copies = typeof node.repeat === 'number' ? node.repeat || 1 : 1;
        return { nodes: sum.nodes + copies * one.nodes, depth: Math.max(sum.depth, one.depth) };
      },
      { nodes: 0, depth: 0 },
    );
  const measure = (node: SceneNode): Extent => {
    if (open.has(node)) fault ??= `“${node.name}” contains itself through “use”, which is a cycle.`;
    // One level of the tree can add two nodes to `open`: the node, and the one that it uses.
    if (open.size > 2 * MAX_NESTING) fault ??= SCENE_TOO_DEEP;
    const known = fault ? { nodes: 0, depth: 0 } : measured.get(node);
    if (known) return known;
    open.add(node);
    const used = node.use === undefined ? undefined : byName.get(node.use);
    const own = used ? measure(used) : { nodes: 1, depth: 1 };
    const below = measureAll(node.children ?? []);
    open.delete(node);
    const extent = { nodes: own.nodes + below.nodes, depth: Math.max(own.depth, below.depth + 1) };
    measured.set(node, extent);
    return extent;
  };
  const { nodes, depth } = measureAll(scene);
  if (fault) return fault;
  if (depth > MAX_NESTING) return SCENE_TOO_DEEP;
  return nodes > MAX_NODES ? TOO_MANY_NODES : undefined;
}

/** Returns a message for the first rule that the scene breaks, such as unique names, or undefined if it is valid. */
export function sceneFault(scene: readonly SceneNode[]): string | undefined {
  const placed = allNodes(scene);
  const byName = new Map<string, SceneNode>();
  for (const { node, path } of placed) {
    if (byName.has(node.name))
      return `${path}.name: two nodes are named “${node.name}”. Names must be unique.`;
    byName.set(node.name, node);
    const meshFault = isSurfaceMesh(node.mesh)
      ? surfaceFault(node.mesh)
      : isWrittenMesh(node.mesh) && typedMeshFault(node.mesh);
    if (meshFault) return `${path}.mesh.${meshFault}`;
    const tooMany = typeof node.instances === 'number' && instancesFault(node.instances, 1);
    if (tooMany) return `${path}.instances: ${tooMany}`;
  }
  const lost = placed.find(({ node }) => node.use !== undefined && !byName.has(node.use));
  if (!lost) return extentFault(scene, byName);
  return `${lost.path}.use: no node is named “${lost.node.use}”.${didYouMean(lost.node.use ?? '', byName.keys())}`;
}
