import { mapQuoted } from '../expression/edit';
import { assign, changed, editNode, markUserEdited, type Edit } from './edits';
import { visitExpressions, visitNodeExpressions } from './expressions';
import { namer } from './names';
import { allNodes, findNode, nodeNames, positionOf, type Position } from './nodes';
import type { MaterialMap, Project, SceneNode, TextureBinding } from './types';

// An edit that changes the shape of the tree may make a cycle or exceed a limit. `sceneFault` reports that afterwards.

function childrenOf(draft: Project, parent: string | undefined): SceneNode[] {
  const node = parent === undefined ? undefined : findNode(draft.scene, parent);
  markUserEdited(draft, 'scene');
  return node ? (node.children ??= []) : draft.scene;
}

function detachNode(draft: Project, name: string): SceneNode {
  const { parent, index } = positionOf(draft.scene, name);
  return childrenOf(draft, parent).splice(index, 1)[0];
}

function renameInAddress(address: string, names: ReadonlyMap<string, string>): string {
  return (
    names.get(address) ??
    address
      .split('/')
      .map((part) => names.get(part) ?? part.replace(/^.*(?=\[\d+\]$)/, (name) => names.get(name) ?? name))
      .join('/')
  );
}

export function setNode(name: string, fields: Partial<Omit<SceneNode, 'name' | 'children'>>): Edit {
  return (draft) => editNode(draft, name, (node) => assign(node, fields));
}

/** With no texture, the node inherits its parent's again. */
export function setMaterialTexture(
  name: string,
  texture: TextureBinding | undefined,
  map: MaterialMap = 'texture',
): Edit {
  return (draft) =>
    editNode(draft, name, (node) => {
      const material = changed(node.material ?? {}, { [map]: texture });
      assign(node, { material: Object.keys(material).length ? material : undefined });
    });
}

export function insertNodes(nodes: readonly SceneNode[], { parent, index }: Position): Edit {
  return (draft) => {
    const list = childrenOf(draft, parent);
    for (const node of [...nodes, ...list.splice(index)]) list.push(node);
  };
}

export function replaceScene(scene: SceneNode[]): Edit {
  return (draft) => {
    draft.scene = scene;
    markUserEdited(draft, 'scene');
  };
}

/** `index` counts the new siblings as they are before the move. The node keeps its steps, and so follows its new parent. */
export function moveNode(name: string, { parent, index }: Position): Edit {
  return (draft) => {
    const from = positionOf(draft.scene, name);
    const to = from.parent === parent && from.index < index ? index - 1 : index;
    if (from.parent !== parent || from.index !== to)
      insertNodes([detachNode(draft, name)], { parent, index: to })(draft);
  };
}

/** Renames a node, also in `use`, skins, `world("…")`, passes and `start`. */
export function renameNode(from: string, to: string): Edit {
  const rename = (address: string): string => renameInAddress(address, new Map([[from, to]]));
  return (draft) => {
    editNode(draft, from, (node) => (node.name = to));
    for (const { node } of allNodes(draft.scene)) {
      if (node.use === from) node.use = to;
      if (node.skin?.joints.includes(from)) node.skin.joints = node.skin.joints.map(rename);
    }
    for (const pass of draft.passes ?? []) pass.nodes &&= pass.nodes.map(rename);
    if (draft.start?.node) draft.start.node = rename(draft.start.node);
    visitExpressions(draft, (text, replace) => replace(mapQuoted(text, 'world', rename)));
  };
}

/** Returns a copy of a subtree with new names. References between its nodes point to the copies. */
export function copyOf(original: SceneNode, scene: readonly SceneNode[]): SceneNode {
  const copy = structuredClone(original);
  const nodes = allNodes([copy]).map(({ node }) => node);
  const free = namer(nodeNames(scene));
  const names = new Map(nodes.map(({ name }) => [name, free(name)]));
  const rename = (address: string): string => renameInAddress(address, names);
  for (const node of nodes) {
    node.name = rename(node.name);
    if (node.use !== undefined) node.use = names.get(node.use) ?? node.use;
    if (node.skin) node.skin.joints = node.skin.joints.map(rename);
    visitNodeExpressions(node, (text, replace) => replace(mapQuoted(text, 'world', rename)));
  }
  return copy;
}

/** Transfers a deleted node's mesh and children to the nodes that `use` it, so that they look as before. */
function transferToUsers(gone: SceneNode, draft: Project): void {
  let heir: SceneNode | undefined;
  for (const { node } of allNodes(draft.scene)) {
    if (node.use !== gone.name) continue;
    if (heir) {
      node.use = heir.name;
      continue;
    }
    // Later users can `use` this node instead, but only if it has no mesh or children of its own.
    if (!node.mesh && !node.children?.length) heir = node;
    const taken = nodeNames(draft.scene);
    const isFree = allNodes(gone.children ?? []).every((below) => !taken.has(below.node.name));
    const {
      mesh,
      use,
      children = [],
    } = isFree ? gone : copyOf(JSON.parse(JSON.stringify(gone)) as SceneNode, draft.scene);
    const all = [...children, ...(node.children ?? [])];
    assign(node, { use, mesh: node.mesh ?? mesh, children: all.length ? all : undefined });
  }
}

export function removeNode(name: string): Edit {
  return (draft) => {
    const lost = allNodes([detachNode(draft, name)]).map(({ node }) => node);
    // The transferred children may themselves use another deleted node, so this repeats until none is used.
    const stillUsed = (): SceneNode | undefined => {
      const kept = nodeNames(draft.scene);
      const used = new Set(allNodes(draft.scene).map(({ node }) => node.use));
      return lost.find((node) => used.has(node.name) && !kept.has(node.name));
    };
    for (let gone = stillUsed(); gone; gone = stillUsed()) transferToUsers(gone, draft);
    const kept = nodeNames(draft.scene);
    const exists = (address: string): boolean =>
      kept.has(address) || address.split('/').every((part) => kept.has(part));
    for (const pass of draft.passes ?? []) pass.nodes &&= pass.nodes.filter(exists);
  };
}
