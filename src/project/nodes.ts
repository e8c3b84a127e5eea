import type { SceneNode, Step } from './types';

export interface PlacedNode {
  node: SceneNode;
  /** Its field in the project, such as `scene[0].children[2]`. */
  path: string;
}

/** Every node as written, parents first. Nodes that `use` repeats come once. */
export function allNodes(scene: readonly SceneNode[]): PlacedNode[] {
  const placed: PlacedNode[] = [];
  const visit = (nodes: readonly SceneNode[], list: string): void =>
    nodes.forEach((node, index) => {
      const path = `${list}[${index}]`;
      placed.push({ node, path });
      if (node.children) visit(node.children, `${path}.children`);
    });
  visit(scene, 'scene');
  return placed;
}

export function findNode(scene: readonly SceneNode[], name: string): SceneNode | undefined {
  return allNodes(scene).find(({ node }) => node.name === name)?.node;
}

export function stepExpression(step: Step): string {
  return typeof step === 'string' ? step : step.expression;
}

export function isStepOn(step: Step): boolean {
  return typeof step === 'string' || !step.off;
}
