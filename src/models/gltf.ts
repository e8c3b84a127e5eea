import type { GLTF } from '@gltf-transform/core';
import type { Bytes } from '../base/bytes';
import { weakMemo } from '../base/weak-memo';
import { determinant } from '../math/matrix';
import { freeName } from '../project/names';
import type { TextureBinding } from '../project/types';
import { GltfAnimations } from './gltf-animation';
import { openGltf } from './gltf-file';
import { materialOf } from './gltf-material';
import { hasJoints, partOfPrimitive } from './gltf-primitive';
import { localMatrixOf, skinAtRest, stepsOf } from './gltf-transforms';
import {
  checkNodes,
  checkUnpackedSize,
  damaged,
  ModelFault,
  type Model,
  type ModelNode,
  type ReaderContext,
} from './model';
import { arraysIn } from './packed';

const WRAPS_BY_NUMBER: Readonly<Record<number, TextureBinding['wrap']>> = { 33071: 'clamp', 33648: 'mirror' };
const NEAREST = 9728;

/** Returns one node that holds primitives and children. */
function groupOf(fields: ModelNode, primitives: readonly ModelNode[], children: ModelNode[]): ModelNode {
  return primitives.length === 1
    ? { ...primitives[0], ...fields, children }
    : { ...fields, children: [...primitives, ...children] };
}

export async function readGltf(bytes: Bytes, context: ReaderContext): Promise<Model> {
  const file = await openGltf(bytes, context);
  const {
    nodes = [],
    scenes = [],
    meshes = [],
    skins = [],
    materials = [],
    textures = [],
    samplers = [],
    images = [],
  } = file.json;
  const model: Model = { parts: [], nodes: [], images: new Map(), notes: [] };
  const leaveOut = (what: string): void => void (model.notes.includes(what) || model.notes.push(what));
  const moves = new GltfAnimations(file, leaveOut);
  const imageNames = new Map<number, string>();

  const textureOf = ({ index }: GLTF.ITextureInfo, purpose: string): TextureBinding => {
    const { source, sampler = -1, extensions = {} } = textures[index] ?? {};
    const image = source ?? (Object.values(extensions) as { source?: number }[]).at(0)?.source ?? -1;
    const { name, uri } = images[image] ?? {};
    const wanted = uri && !uri.startsWith('data:') ? uri : name || purpose;
    const texture = imageNames.get(image) ?? freeName(wanted, (other) => model.images.has(other));
    const data = imageNames.has(image) ? undefined : file.image(image);
    imageNames.set(image, texture);
    if (data) model.images.set(texture, data);
    const { wrapS = 0, magFilter } = samplers[sampler] ?? {};
    return { texture, wrap: WRAPS_BY_NUMBER[wrapS], filter: magFilter === NEAREST ? 'nearest' : undefined };
  };

  const listed = file.document.getRoot().listMeshes();
  const restOf = weakMemo((skin: GLTF.ISkin) => skinAtRest(file, skin));
  /** Nodes that instantiate a primitive in the same way share one part. */
  const made = new Map<string, ModelNode[]>();
  let size = 0;

  /** Returns a node for each primitive of a node's mesh: either for those that are skinned, or for the others. */
  const primitiveNodesOf = (node: GLTF.INode, way: 'plain' | 'mirrored' | 'skinned'): ModelNode[] => {
    if (node.mesh === undefined) return [];
    const mesh = meshes[node.mesh] ?? damaged(`it names mesh ${node.mesh}, which is not there`);
    const skin =
      node.skin === undefined
        ? undefined
        : (skins[node.skin] ?? damaged(`it names skin ${node.skin}, which is not there`));
    const weights = node.weights ?? mesh.weights ?? [];
    return listed[node.mesh].listPrimitives().flatMap((primitive, i) => {
      const rest = skin && hasJoints(primitive) ? restOf(skin) : undefined;
      if ((way === 'skinned') !== (rest !== undefined)) return [];
      const key = `${node.mesh} ${i} ${rest ? node.skin : way} ${weights.some(Boolean) && weights.join()}`;
      const known = made.get(key);
      if (known) return known;
      const material = materials[mesh.primitives[i].material ?? -1] as GLTF.IMaterial | undefined;
      const part = partOfPrimitive(primitive, material, {
        weights,
        skin: rest,
        isMirrored: way === 'mirrored',
      });
      for (const array of arraysIn([part?.position, part?.indices, part?.rig])) size += array.byteLength;
      checkUnpackedSize(size);
      context.progress(model.parts.length / (model.parts.length + 4));
      const own = part
        ? [
            {
              name: material?.name ?? mesh.name ?? '',
              part: model.parts.push(part) - 1,
              material: material && materialOf(material, textureOf, leaveOut),
            },
          ]
        : [];
      made.set(key, own);
      return own;
    });
  };

  /** Returns the weights of a node's morph targets, if some primitives have any. */
  const morphOf = (index: number, primitives: readonly ModelNode[]): ModelNode['morph'] => {
    const length = primitives.reduce(
      (most, { part = 0 }) => Math.max(most, model.parts[part].rig?.targets.length ?? 0),
      0,
    );
    if (!length) return undefined;
    const mesh = meshes[nodes[index].mesh ?? -1];
    const weights = nodes[index].weights ?? mesh.weights ?? [];
    const { targetNames } = (mesh.extras ?? {}) as { targetNames?: unknown };
    const rest = Array.from({ length }, (_, i) => (Number.isFinite(weights[i]) ? weights[i] : 0));
    return moves.weights(index, rest, Array.isArray(targetNames) ? targetNames : []);
  };

  const joints = new Set(
    [...new Set(nodes.map(({ skin = -1 }) => skin))].flatMap((skin) => skins[skin]?.joints ?? []),
  );
  /** A skinned mesh ignores the transforms of its node and of that node's ancestors, so it stands beside the roots. */
  const skinnedNodes: ModelNode[] = [];
  const visited = new Set<number>();
  let count = 0;
  /** Cameras and lights get no node. Outside the scene, only joints do. */
  const nodeOf = (index: number, isParentMirrored: boolean, isInScene: boolean = true): ModelNode[] => {
    const node = nodes[index] ?? damaged(`it names node ${index}, which is not there`);
    visited.add(index);
    const isMirrored = isParentMirrored !== determinant(localMatrixOf(node)) < 0;
    const own = isInScene ? primitiveNodesOf(node, isMirrored ? 'mirrored' : 'plain') : [];
    const skinned = isInScene ? primitiveNodesOf(node, 'skinned') : [];
    checkNodes((count += Math.max(1, own.length + skinned.length)));
    const name = node.name ?? meshes[node.mesh ?? -1]?.name ?? '';
    if (skinned.length) {
      const fields = {
        name,
        transform: [],
        joints: skins[node.skin ?? -1].joints,
        morph: morphOf(index, skinned),
      };
      skinnedNodes.push(groupOf(fields, skinned, []));
    }
    const children = (node.children ?? []).flatMap((child) => nodeOf(child, isMirrored, isInScene));
    const joint = joints.has(index) ? index : undefined;
    if (!own.length && !children.length && joint === undefined) return [];
    const fields = {
      name,
      joint,
      transform: stepsOf(node),
      animated: moves.steps(index),
      morph: morphOf(index, own),
    };
    return [groupOf(fields, own, children)];
  };

  /** Returns the trees of the joints that the scene's skins use, but that the scene does not list. */
  const strayJoints = (): ModelNode[] =>
    [...new Set(skinnedNodes.map((node) => node.joints ?? []))].flat().flatMap((joint) => {
      let top = joint;
      for (let above = file.parents.get(top); above !== undefined; above = file.parents.get(top)) top = above;
      return visited.has(joint) ? [] : nodeOf(top, false, false);
    });

  const childIndices = new Set(nodes.flatMap(({ children = [] }) => children));
  const roots =
    (scenes[file.json.scene ?? 0] ?? scenes.at(0))?.nodes ??
    [...nodes.keys()].filter((index) => !childIndices.has(index));
  const trees = roots.flatMap((root) => nodeOf(root, false)).concat(strayJoints());
  // Skinned meshes come first, since a skeleton is long.
  model.nodes = nodes.length
    ? skinnedNodes.concat(trees)
    : meshes.flatMap((_, mesh) => primitiveNodesOf({ mesh }, 'plain'));
  if (!model.parts.length) throw new ModelFault('a glTF file whose scene has no mesh');
  if (file.json.extensionsUsed?.includes('EXT_mesh_gpu_instancing')) leaveOut('its GPU instances');
  return { ...model, animations: moves.animations };
}
