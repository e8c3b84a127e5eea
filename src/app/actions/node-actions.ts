import { significant } from '../../math/scalar';
import { add, scaled } from '../../math/vector';
import { applied } from '../../project/applying';
import type { Edit } from '../../project/edits';
import { freeName, nameFault } from '../../project/names';
import { copyOf, insertNodes, moveNode, removeNode, renameNode, setNode } from '../../project/node-edits';
import { findNode, nodeNames, positionOf, type Position } from '../../project/nodes';
import { sceneFault } from '../../project/scene-rules';
import type { LightType, MeshName, SceneNode } from '../../project/types';
import { focusOf } from '../../scene/camera/optics';
import { lightNode } from '../../scene/guess/staging';
import type { Instance } from '../../scene/instances';
import { liveEvaluator } from '../drawing/evaluation';
import { edit } from '../state/editing';
import { select, selectedInstance } from '../state/selection';
import { currentProject, notify, store } from '../state/store';

/** Makes an edit to the shape of the tree, unless that would make a cycle or pass a limit. Gives whether it did. */
export function editTree(change: Edit): boolean {
  const fault = sceneFault(applied(currentProject(), change).scene);
  if (fault) notify(`That is not possible: ${fault.replace(' contains itself', ' would contain itself')}`);
  else edit(change);
  return !fault;
}

function freeNodeName(wanted: string): string {
  const taken = nodeNames(currentProject().scene);
  return freeName(wanted, (name) => taken.has(name));
}

function insertAndSelect(node: SceneNode, position: Position): void {
  if (editTree(insertNodes([node], position))) select(node.name);
}

/** The last place inside a node, or at the top. */
export function endOf(parent: SceneNode | undefined): Position {
  return { parent: parent?.name, index: (parent ? parent.children : currentProject().scene)?.length ?? 0 };
}

function placeAfter({ name }: SceneNode): Position {
  const { parent, index } = positionOf(currentProject().scene, name);
  return { parent, index: index + 1 };
}

/** Inside the selected node, if there is one. With no mesh it is a bare frame, which shows its axes. */
export function addNode(mesh: MeshName | undefined): void {
  const word = mesh ? mesh.replace('-f', ' F') : 'frame';
  const name = freeNodeName(word[0].toUpperCase() + word.slice(1));
  insertAndSelect(mesh ? { name, mesh } : { name, axes: true }, endOf(selectedInstance()?.node));
}

/** At the top, where the camera can see it: above and beside its subject. */
export function addLight(type: LightType): void {
  const { centre, halfHeight, isFlat } = focusOf(liveEvaluator());
  const offset = scaled([0.45, isFlat ? -0.45 : 0.6, 0.5], halfHeight);
  const place = add(centre, offset).map((x) => significant(x, 2));
  insertAndSelect(lightNode(type, freeNodeName('Light'), place, offset), endOf(undefined));
}

export function duplicateNode({ node }: Instance): void {
  insertAndSelect(copyOf(node, currentProject().scene), placeAfter(node));
}

/** A node beside it that repeats its mesh and children, and starts with the same steps and looks. */
export function reuseNode({ node }: Instance): void {
  const { transform, program, uniforms, material } = node;
  const repeat = { name: freeNodeName(node.name), use: node.name, transform, program, uniforms, material };
  insertAndSelect(JSON.parse(JSON.stringify(repeat)) as SceneNode, placeAfter(node));
}

export function deleteNode({ node, parent, address }: Instance): void {
  const siblings =
    parent?.children.map((other) => other.address) ?? currentProject().scene.map(({ name }) => name);
  const index = siblings.indexOf(address);
  if (editTree(removeNode(node.name))) select(siblings[index + 1] ?? siblings[index - 1] ?? parent?.address);
}

export function toggleHidden({ node }: Instance): void {
  edit(setNode(node.name, { hidden: node.hidden ? undefined : true }));
}

export function changeNodeName({ node, address }: Instance, name: string): void {
  const fault = nameFault('node', name, nodeNames(currentProject().scene));
  if (fault) return notify(fault);
  const selection = address.slice(0, -node.name.length) + name;
  edit(renameNode(node.name, name), undefined, store.getState().selection === address ? { selection } : {});
}

export function reparent({ node }: Instance, position: Position): void {
  if (position.parent !== undefined && findNode([node], position.parent))
    notify(`“${node.name}” cannot go inside itself, which would be a cycle.`);
  else if (editTree(moveNode(node.name, position))) select(node.name);
}
