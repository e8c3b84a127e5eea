import { entry } from './dictionary';
import { assign, changed, editNode, type Edit } from './edits';
import type { NodeAttribute, SceneNode, TypedAttribute, WrittenMesh } from './types';

/** Returns a node's own mesh, if it is typed in with attributes or with only a count. */
export const writtenMeshOf = ({ mesh }: SceneNode): WrittenMesh | undefined =>
  typeof mesh === 'object' && ('attributes' in mesh || 'count' in mesh) ? mesh : undefined;

/** Sets one of a node's attributes. With undefined, it is removed. */
export function setNodeAttribute(name: string, key: string, attribute: NodeAttribute | undefined): Edit {
  return (draft) =>
    editNode(draft, name, (node) => {
      const attributes = changed(node.attributes ?? {}, { [key]: attribute });
      assign(node, { attributes: Object.keys(attributes).length ? attributes : undefined });
    });
}

/** Changes a list where it is written: among a node's attributes, or else among those of its mesh. */
export function changeList(name: string, key: string, changes: Partial<TypedAttribute>): Edit {
  return (draft) =>
    editNode(draft, name, (node) => {
      const list = entry(node.attributes, key) ?? entry(writtenMeshOf(node)?.attributes, key);
      if (typeof list === 'object') assign(list, changes);
    });
}
