import type { GLTF } from '@gltf-transform/core';
import type { Bytes } from '../base/bytes';
import { weakMemo } from '../base/weak-memo';
import { determinant } from '../math/matrix';
import { clamp, roundTo } from '../math/scalar';
import { freeName } from '../project/names';
import type { Material, TextureBinding } from '../project/types';
import { checkUnpackedSize, openGltf } from './gltf-file';
import { baseColorOf, hasJoints, partOfPrimitive } from './gltf-primitive';
import { jointMatricesOf, localMatrixOf, stepsOf } from './gltf-transforms';
import { checkNodes, damaged, ModelFault, type Model, type ModelNode, type ReaderContext } from './model';

const WRAPS_BY_NUMBER: Readonly<Record<number, TextureBinding['wrap']>> = { 33071: 'clamp', 33648: 'mirror' };
const NEAREST = 9728;

/** Returns one node that holds primitives and children. Cameras, lights and bones draw nothing, and get no node. */
function groupOf(
  name: string,
  transform: string[],
  primitives: readonly ModelNode[],
  children: ModelNode[],
): ModelNode[] {
  if (!primitives.length && !children.length) return [];
  return primitives.length === 1
    ? [{ ...primitives[0], name, transform, children }]
    : [{ name, transform, children: [...primitives, ...children] }];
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
  const imageNames = new Map<number, string>();

  const textureOf = ({ index }: GLTF.ITextureInfo): TextureBinding => {
    const { source, sampler = -1, extensions = {} } = textures[index] ?? {};
    const image = source ?? (Object.values(extensions) as { source?: number }[]).at(0)?.source ?? -1;
    const { name, uri } = images[image] ?? {};
    const wanted = uri && !uri.startsWith('data:') ? uri : name || 'base colour';
    const texture = imageNames.get(image) ?? freeName(wanted, (other) => model.images.has(other));
    const data = imageNames.has(image) ? undefined : file.image(image);
    imageNames.set(image, texture);
    if (data) model.images.set(texture, data);
    const { wrapS = 0, magFilter } = samplers[sampler] ?? {};
    return { texture, wrap: WRAPS_BY_NUMBER[wrapS], filter: magFilter === NEAREST ? 'nearest' : undefined };
  };

  const materialOf = (material: GLTF.IMaterial): Material => {
    const { factor, info } = baseColorOf(material);
    // glTF's factor is in linear light, while colours in a project are as the screen shows them.
    return {
      diffuse: [0, 1, 2].map((i) => roundTo(clamp(factor[i] || 0, 0, 1) ** (1 / 2.2), 3)),
      texture: info && textureOf(info),
    };
  };

  const listed = file.document.getRoot().listMeshes();
  const jointsOf = weakMemo((skin: GLTF.ISkin) => jointMatricesOf(file, skin));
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
      const joints = skin && hasJoints(primitive) ? jointsOf(skin) : undefined;
      if ((way === 'skinned') !== (joints !== undefined)) return [];
      const key = `${node.mesh} ${i} ${joints ? node.skin : way} ${weights.some(Boolean) && weights.join()}`;
      const known = made.get(key);
      if (known) return known;
      const material = materials[mesh.primitives[i].material ?? -1] as GLTF.IMaterial | undefined;
      const part = partOfPrimitive(primitive, material, { weights, joints, isMirrored: way === 'mirrored' });
      checkUnpackedSize((size += part ? part.position.byteLength + part.indices.byteLength : 0));
      context.progress(model.parts.length / (model.parts.length + 4));
      const own = part
        ? [
            {
              name: material?.name ?? mesh.name ?? '',
              part: model.parts.push(part) - 1,
              material: material && materialOf(material),
            },
          ]
        : [];
      made.set(key, own);
      return own;
    });
  };

  /** A skinned mesh ignores the transforms of its node and of that node's ancestors, so it stands beside the roots. */
  const skinnedNodes: ModelNode[] = [];
  let count = 0;
  const nodeOf = (index: number, isParentMirrored: boolean): ModelNode[] => {
    const node = nodes[index] ?? damaged(`it names node ${index}, which is not there`);
    const isMirrored = isParentMirrored !== determinant(localMatrixOf(node)) < 0;
    const own = primitiveNodesOf(node, isMirrored ? 'mirrored' : 'plain');
    const skinned = primitiveNodesOf(node, 'skinned');
    checkNodes((count += Math.max(1, own.length + skinned.length)));
    const name = node.name ?? meshes[node.mesh ?? -1]?.name ?? '';
    skinnedNodes.push(...groupOf(name, [], skinned, []));
    return groupOf(
      name,
      stepsOf(node),
      own,
      (node.children ?? []).flatMap((child) => nodeOf(child, isMirrored)),
    );
  };

  const childIndices = new Set(nodes.flatMap(({ children = [] }) => children));
  const roots =
    (scenes[file.json.scene ?? 0] ?? scenes.at(0))?.nodes ??
    [...nodes.keys()].filter((index) => !childIndices.has(index));
  model.nodes = nodes.length
    ? roots.flatMap((root) => nodeOf(root, false)).concat(skinnedNodes)
    : meshes.flatMap((_, mesh) => primitiveNodesOf({ mesh }, 'plain'));
  if (!model.nodes.length) throw new ModelFault('a glTF file whose scene has no mesh');
  if (file.json.animations?.length) model.notes.push('its animation');
  if (file.json.extensionsUsed?.includes('EXT_mesh_gpu_instancing')) model.notes.push('its GPU instances');
  return model;
}
