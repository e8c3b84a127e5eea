import { plainName, type ModelNode } from '../models/model';
import { unpackAll } from '../models/packed';
import { mapsOf } from '../project/materials';
import type { Material, SceneNode } from '../project/types';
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
 * that no node has. A model that `isStill` keeps the pose in which it was saved, and only its base colour map.
 */
export function nodeOfModel(
  model: ImportedModel,
  add: (read: ImportedAsset) => string,
  free: (wanted: string) => string,
  isStill: boolean = false,
): SceneNode {
  const asset = add(model);
  const { parts = [], animations } = unpackAll(model.bytes) ?? {};
  const jointNames = new Map<number, string>();
  const skins = new Map<SceneNode, readonly number[]>();
  const materialOf = (given: Material, part: number): Material => {
    const material = { ...given };
    for (const [map, binding] of mapsOf(given)) {
      const image = isStill && map !== 'texture' ? undefined : model.images.get(binding.texture ?? '');
      material[map] = image && { ...binding, texture: add(image), flip: true };
    }
    material.diffuse ??= (material.texture ?? parts[part].color) ? [1, 1, 1] : [0.85, 0.85, 0.85];
    return material;
  };
  const convert = (given: ModelNode): SceneNode => {
    const { name, part, material = {}, children = [], joint, joints, morph } = given;
    const transform = (isStill ? undefined : given.animated) ?? given.transform ?? [];
    const node: SceneNode = {
      name: free(plainName(name) || (joint !== undefined ? 'Joint' : part === undefined ? 'Group' : 'Part')),
      ...(transform.length && { transform }),
      ...(part !== undefined && {
        mesh: { asset, ...(part && { part }) },
        material: materialOf(material, part),
      }),
      ...(!isStill && { morph }),
      ...(children.length && { children: children.map(convert) }),
    };
    if (joint !== undefined) jointNames.set(joint, node.name);
    if (joints && !isStill) skins.set(node, joints);
    return node;
  };
  const name = model.name.replace(/\.\w+$/, '');
  const [first, ...others] = model.nodes;
  const isLone = !others.length && !first.children?.length && !first.transform?.length && !first.animated;
  const root = convert(isLone ? { ...first, name } : { name, children: model.nodes.map(apart) });
  for (const [node, joints] of skins)
    node.skin = { joints: joints.map((joint) => jointNames.get(joint) ?? '') };
  if (animations && !isStill) {
    const moving = animations.clips.find((_, clip) =>
      animations.tracks.some(({ keyframes }) => keyframes[clip]),
    );
    root.animation = { asset, clip: moving?.name };
  }
  return JSON.parse(JSON.stringify(root)) as SceneNode;
}
