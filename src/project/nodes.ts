import type { MeshDescription, ModelMesh, SceneNode, Step, WrittenMesh } from './types';

export interface PlacedNode {
  node: SceneNode;
  /** Its field in the project, such as `scene[0].children[2]`. */
  path: string;
}

/** Where a node is written: its parent's name, or none at the top, and its index there. */
export interface Position {
  parent: string | undefined;
  index: number;
}

/** Returns every node as written, parents first. A node that `use` repeats is listed once. */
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

export function positionOf(scene: readonly SceneNode[], name: string): Position {
  const indexIn = (list: readonly SceneNode[] = []): number => list.findIndex((node) => node.name === name);
  const parent = allNodes(scene).find(({ node }) => indexIn(node.children) >= 0)?.node;
  return { parent: parent?.name, index: indexIn(parent?.children ?? scene) };
}

export function nodeNames(scene: readonly SceneNode[]): Set<string> {
  return new Set(allNodes(scene).map(({ node }) => node.name));
}

export function stepExpression(step: Step): string {
  return typeof step === 'string' ? step : step.expression;
}

export function isStepOn(step: Step): boolean {
  return typeof step === 'string' || !step.off;
}

export function withExpression(step: Step, expression: string): Step {
  return typeof step === 'string' ? expression : { ...step, expression };
}

export const isModelMesh = (mesh: MeshDescription | undefined): mesh is ModelMesh =>
  typeof mesh === 'object' && 'asset' in mesh;

export const isWrittenMesh = (mesh: MeshDescription | undefined): mesh is WrittenMesh =>
  typeof mesh === 'object' && !('asset' in mesh || 'surface' in mesh);
