import { significant } from '../../math/scalar';
import { add, scaled } from '../../math/vector';
import { applied } from '../../project/applying';
import type { Edit } from '../../project/edits';
import { freeName, nameFault } from '../../project/names';
import { copyOf, insertNodes, moveNode, removeNode, renameNode, setNode } from '../../project/node-edits';
import { findNode, nodeNames, positionOf, type Position } from '../../project/nodes';
import { sceneFault } from '../../project/scene-rules';
import { isSurfaceMesh } from '../../project/surface-mesh';
import type { LightType, MeshDescription, SceneNode } from '../../project/types';
import { focusOf } from '../../scene/camera/optics';
import { lightNode } from '../../scene/guess/default-scene';
import type { Instance } from '../../scene/instances';
import type { Store } from '../state/store';
import type { ActionContext } from './context';

/** Makes an edit to the shape of the tree, unless that would make a cycle or pass a limit. Returns true if it did. */
export function editTree(store: Store, change: Edit): boolean {
  const fault = sceneFault(applied(store.project(), change).scene);
  if (fault)
    store.notify(`That is not possible: ${fault.replace(' contains itself', ' would contain itself')}`);
  else store.edit(change);
  return !fault;
}

function freeNodeName(store: Store, wanted: string): string {
  const taken = nodeNames(store.project().scene);
  return freeName(wanted, (name) => taken.has(name));
}

function insertAndSelect(store: Store, node: SceneNode, position: Position): void {
  if (editTree(store, insertNodes([node], position))) store.select(node.name);
}

/** Returns the last place inside a node, or at the top of the scene. */
export function endOf(scene: readonly SceneNode[], parent?: SceneNode): Position {
  return { parent: parent?.name, index: (parent ? parent.children : scene)?.length ?? 0 };
}

function placeAfter(store: Store, { name }: SceneNode): Position {
  const { parent, index } = positionOf(store.project().scene, name);
  return { parent, index: index + 1 };
}

/** Adds a node inside the selected one, if there is one. With no mesh it is a bare frame, which shows its axes. */
export function addNode(store: Store, mesh: MeshDescription | undefined): void {
  const word =
    typeof mesh === 'object'
      ? isSurfaceMesh(mesh)
        ? 'surface'
        : 'mesh'
      : (mesh?.replace('-f', ' F') ?? 'frame');
  const name = freeNodeName(store, word[0].toUpperCase() + word.slice(1));
  insertAndSelect(
    store,
    mesh ? { name, mesh } : { name, axes: true },
    endOf(store.project().scene, store.selectedInstance()?.node),
  );
}

/** Adds a light at the top of the tree, where the camera can see it: above and beside its subject. */
export function addLight({ store, preview }: ActionContext, type: LightType): void {
  const { centre, halfHeight, isFlat } = focusOf(preview.evaluator());
  const offset = scaled([0.45, isFlat ? -0.45 : 0.6, 0.5], halfHeight);
  const place = add(centre, offset).map((x) => significant(x, 2));
  insertAndSelect(
    store,
    lightNode(type, freeNodeName(store, 'Light'), place, offset),
    endOf(store.project().scene),
  );
}

export function duplicateNode(store: Store, { node }: Instance): void {
  insertAndSelect(store, copyOf(node, store.project().scene), placeAfter(store, node));
}

/** Adds a node beside this one that repeats its mesh and children, and starts with the same steps and looks. */
export function reuseNode(store: Store, { node }: Instance): void {
  const { transform, program, uniforms, material } = node;
  const repeat = {
    name: freeNodeName(store, node.name),
    use: node.name,
    transform,
    program,
    uniforms,
    material,
  };
  insertAndSelect(store, JSON.parse(JSON.stringify(repeat)) as SceneNode, placeAfter(store, node));
}

export function deleteNode(store: Store, { node, parent, address }: Instance): void {
  const siblings =
    parent?.children.map((other) => other.address) ?? store.project().scene.map(({ name }) => name);
  const index = siblings.indexOf(address);
  if (editTree(store, removeNode(node.name)))
    store.select(siblings[index + 1] ?? siblings[index - 1] ?? parent?.address);
}

export function toggleHidden(store: Store, { node }: Instance): void {
  store.edit(setNode(node.name, { hidden: node.hidden ? undefined : true }));
}

export function changeNodeName(store: Store, { node, address }: Instance, name: string): void {
  const fault = nameFault('node', name, nodeNames(store.project().scene));
  if (fault) return store.notify(fault);
  const selection = address.slice(0, -node.name.length) + name;
  store.edit(
    renameNode(node.name, name),
    undefined,
    store.getState().selection === address ? { selection } : {},
  );
}

export function reparent(store: Store, { node }: Instance, position: Position): void {
  if (position.parent !== undefined && findNode([node], position.parent))
    store.notify(`“${node.name}” cannot go inside itself, which would be a cycle.`);
  else if (editTree(store, moveNode(node.name, position))) store.select(node.name);
}
