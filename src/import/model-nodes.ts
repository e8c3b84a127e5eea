import type { ModelNode } from '../models/model';
import { unpackModel } from '../models/packed';
import type { SceneNode } from '../project/types';
import type { ImportedAsset, ImportedModel } from './media';

/** Children inherit a material, so a mesh whose node has children goes into a child of its own. */
function apart({ part, material, children = [], ...node }: ModelNode): ModelNode {
  const own = { part, material };
  return children.length && (part === undefined || material)
    ? {
        ...node,
        children: [
          ...(part === undefined ? [] : [{ name: `${node.name} mesh`, ...own }]),
          ...children.map(apart),
        ],
      }
    : { ...node, ...own, children: children.map(apart) };
}

/**
 * Returns a model as nodes. `add` puts an asset into the project, and returns its name there. `free` returns a name
 * that no node has.
 */
export function nodeOfModel(
  model: ImportedModel,
  add: (read: ImportedAsset) => string,
  free: (wanted: string) => string,
): SceneNode {
  const asset = add(model);
  const parts = unpackModel(model.bytes) ?? [];
  const nameFor = (wanted: string, otherwise: string): string =>
    free(
      String(wanted)
        .replace(/["'/\\\p{Cc}]|^__proto__$/gu, ' ')
        .trim()
        .slice(0, 60) || otherwise,
    );
  const convert = ({ name, transform = [], part, material = {}, children = [] }: ModelNode): SceneNode => {
    const image = model.images.get(material.texture?.texture ?? '');
    const texture = image && { ...material.texture, texture: add(image), flip: true };
    const diffuse =
      material.diffuse ?? ((texture ?? parts[part ?? 0].color) ? [1, 1, 1] : [0.85, 0.85, 0.85]);
    return {
      name: nameFor(name, part === undefined ? 'Group' : 'Part'),
      ...(transform.length && { transform }),
      ...(part !== undefined && {
        mesh: { asset, ...(part && { part }) },
        material: { ...material, diffuse, texture },
      }),
      ...(children.length && { children: children.map(convert) }),
    };
  };
  const name = model.name.replace(/\.\w+$/, '');
  const [first, ...others] = model.nodes;
  const isLone = !others.length && !first.children?.length && !first.transform?.length;
  return JSON.parse(
    JSON.stringify(convert(isLone ? { ...first, name } : { name, children: model.nodes.map(apart) })),
  ) as SceneNode;
}
