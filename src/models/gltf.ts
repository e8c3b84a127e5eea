import type { Accessor, GLTF, Primitive } from '@gltf-transform/core';
import type { Bytes } from '../base/bytes';
import { weakMemo } from '../base/weak-memo';
import { IDENTITY, transpose } from '../math/matrix';
import { clamp, roundTo, significant } from '../math/scalar';
import { freeName } from '../project/names';
import type { Material, TextureBinding } from '../project/types';
import { perVertexChannels } from './channels';
import { hasEveryNormal, partOfFaces } from './faces';
import { openGltf } from './gltf-file';
import {
  ATTRIBUTE_SIZES,
  checkNodes,
  damaged,
  ModelFault,
  partFault,
  type MeshPart,
  type Model,
  type ModelNode,
  type ReaderContext,
} from './model';
import { flipV, GLTF_ATTRIBUTES, GLTF_MODES } from './packed';

const WRAPS_BY_NUMBER: Readonly<Record<number, TextureBinding['wrap']>> = { 33071: 'clamp', 33648: 'mirror' };
const NEAREST = 9728;

interface UvTransform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

function baseColorOf(material: GLTF.IMaterial | undefined): {
  factor: number[];
  info: GLTF.ITextureInfo | undefined;
  transform: UvTransform;
} {
  const glossy = material?.extensions?.KHR_materials_pbrSpecularGlossiness as
    { diffuseFactor?: number[]; diffuseTexture?: GLTF.ITextureInfo } | undefined;
  const {
    baseColorFactor = glossy?.diffuseFactor ?? [1, 1, 1],
    baseColorTexture: info = glossy?.diffuseTexture,
  } = material?.pbrMetallicRoughness ?? {};
  return { factor: baseColorFactor, info, transform: info?.extensions?.KHR_texture_transform ?? {} };
}

/** Returns an accessor's data as floats, whatever type it is stored in. A colour with no alpha gets an alpha of 1. */
function floatsOf(accessor: Accessor, size: number): Float32Array {
  const array: unknown = accessor.getArray();
  if (array instanceof Float32Array && accessor.getElementSize() === size) return array;
  const [data, element] = [new Float32Array(size * accessor.getCount()), [0, 0, 0, 1]];
  for (let i = 0; i < accessor.getCount(); i++)
    data.set(accessor.getElement(i, element).slice(0, size), size * i);
  return data;
}

function transformed(
  uv: Float32Array,
  { offset: [x, y] = [0, 0], rotation = 0, scale: [across, down] = [1, 1] }: UvTransform,
): Float32Array {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return uv.map((_, i) =>
    i % 2
      ? y - sin * across * uv[i - 1] + cos * down * uv[i]
      : x + cos * across * uv[i] + sin * down * uv[i + 1],
  );
}

function partOfPrimitive(primitive: Primitive, material: GLTF.IMaterial | undefined): MeshPart | undefined {
  const { info, transform } = baseColorOf(material);
  const attributes: Partial<Record<keyof typeof ATTRIBUTE_SIZES, Float32Array>> = {};
  for (const [field, name] of GLTF_ATTRIBUTES) {
    const accessor = primitive.getAttribute(
      field === 'uv' ? `TEXCOORD_${transform.texCoord ?? info?.texCoord ?? 0}` : name,
    );
    if (accessor) attributes[field] = floatsOf(accessor, ATTRIBUTE_SIZES[field]);
  }
  attributes.uv &&= flipV(transformed(attributes.uv, transform));
  const { position, ...others } = attributes;
  if (!position?.length) return undefined;
  const indices = new Uint32Array(
    (primitive.getIndices()?.getArray() as Uint32Array | undefined) ??
      new Uint32Array(position.length / 3).keys(),
  );
  const part = { ...others, position, indices, mode: GLTF_MODES[primitive.getMode()] };
  const fault = partFault(part);
  if (fault) throw new ModelFault(fault);
  if (!indices.length) return undefined;
  if (hasEveryNormal({ corners: indices, channels: { normal: part.normal && { values: part.normal } } }))
    return part;
  if (part.mode !== 'triangles' || indices.length < 3) return { ...part, normal: undefined };
  return partOfFaces({
    position,
    corners: new Int32Array(indices.subarray(0, indices.length - (indices.length % 3))),
    mode: 'triangles',
    channels: perVertexChannels(others),
  });
}

/** Returns a node's transform as steps, without the steps that change nothing. */
function stepsOf({ matrix, translation = [], rotation = [], scale = [] }: GLTF.INode): string[] {
  if (![matrix ?? [], translation, rotation, scale].flat().every(Number.isFinite))
    damaged('a node’s transform is not made of numbers');
  const list = (numbers: readonly number[]): string => numbers.map((x) => significant(x, 8)).join(', ');
  if (matrix?.length === 16)
    return matrix.every((x, i) => x === IDENTITY[i]) ? [] : [`rows(${list(transpose(matrix))})`];
  return [
    translation.length === 3 && translation.some(Boolean) && `translate(${list(translation)})`,
    rotation.length === 4 && rotation.slice(0, 3).some(Boolean) && `fromQuat(vec4(${list(rotation)}))`,
    scale.length === 3 && scale.some((x) => x !== 1) && `scale(${list(scale)})`,
  ].filter((step) => step !== false);
}

export async function readGltf(bytes: Bytes, context: ReaderContext): Promise<Model> {
  const file = await openGltf(bytes, context);
  const {
    nodes = [],
    scenes = [],
    meshes = [],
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
  const primitiveNodesOf = weakMemo((mesh: GLTF.IMesh): ModelNode[] =>
    listed[meshes.indexOf(mesh)].listPrimitives().flatMap((primitive, i) => {
      const material = materials[mesh.primitives[i].material ?? -1] as GLTF.IMaterial | undefined;
      const part = partOfPrimitive(primitive, material);
      context.progress(model.parts.length / (model.parts.length + 4));
      return part
        ? {
            name: material?.name ?? mesh.name ?? '',
            part: model.parts.push(part) - 1,
            material: material && materialOf(material),
          }
        : [];
    }),
  );

  let count = 0;
  const nodeOf = (index: number): ModelNode[] => {
    const node = nodes[index] ?? damaged(`it names node ${index}, which is not there`);
    const mesh =
      node.mesh === undefined
        ? undefined
        : (meshes[node.mesh] ?? damaged(`it names mesh ${node.mesh}, which is not there`));
    const primitiveNodes = mesh ? primitiveNodesOf(mesh) : [];
    count += Math.max(1, primitiveNodes.length);
    checkNodes(count);
    const children = [
      ...(primitiveNodes.length > 1 ? primitiveNodes : []),
      ...(node.children ?? []).flatMap(nodeOf),
    ];
    // Cameras, lights and bones draw nothing.
    if (!primitiveNodes.length && !children.length) return [];
    return [
      {
        ...(primitiveNodes.length === 1 && primitiveNodes[0]),
        name: node.name ?? mesh?.name ?? '',
        transform: stepsOf(node),
        children,
      },
    ];
  };

  const childIndices = new Set(nodes.flatMap(({ children = [] }) => children));
  const roots =
    (scenes[file.json.scene ?? 0] ?? scenes.at(0))?.nodes ??
    [...nodes.keys()].filter((index) => !childIndices.has(index));
  model.nodes = nodes.length ? roots.flatMap(nodeOf) : meshes.flatMap(primitiveNodesOf);
  if (!model.nodes.length) throw new ModelFault('a glTF file whose scene has no mesh');
  if (file.json.animations?.length || file.json.skins?.length) model.notes.push('its animation');
  if (file.json.extensionsUsed?.includes('EXT_mesh_gpu_instancing')) model.notes.push('its GPU instances');
  return model;
}
