import type { Accessor, GLTF, Primitive } from '@gltf-transform/core';
import type { Matrix } from '../math/matrix';
import { perVertexChannels } from './channels';
import { hasEveryNormal, partOfFaces } from './faces';
import { ATTRIBUTE_SIZES, damaged, ModelFault, partFault, type MeshPart } from './model';
import { flipV, GLTF_ATTRIBUTES, GLTF_MODES } from './packed';
import { skinned, type Influences } from './skinning';
import { forMirroredNode } from './winding';

// Converts a glTF primitive into the geometry that one node draws.

/** How a node instantiates its mesh: sections 3.7.3 and 3.7.4 of glTF 2.0. */
export interface Instantiation {
  /** The weight of each morph target. */
  weights: readonly number[];
  /** The matrices of its skin's joints, which take the place of its own transform. */
  joints: readonly Matrix[] | undefined;
  /** True when its global transform has a negative determinant, so that clockwise triangles face the front. */
  isMirrored: boolean;
}

interface UvTransform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

export function baseColorOf(material: GLTF.IMaterial | undefined): {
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

/** Returns an attribute's data, with the weighted displacements of the morph targets added. */
function morphed(
  primitive: Primitive,
  name: string,
  size: number,
  weights: readonly number[],
): Float32Array | undefined {
  const base = primitive.getAttribute(name);
  if (!base) return undefined;
  return primitive.listTargets().reduce(
    (values, target, index) => {
      const accessor = target.getAttribute(name);
      if (!accessor || !weights[index]) return values;
      if (accessor.getCount() !== base.getCount())
        damaged('a morph target does not have a value for each vertex');
      // A displacement has no w for a tangent, and may have no alpha for a colour.
      const stride = accessor.getElementSize();
      const moves = floatsOf(accessor, stride);
      return values.map((x, i) =>
        i % size < stride ? x + weights[index] * moves[stride * Math.floor(i / size) + (i % size)] : x,
      );
    },
    floatsOf(base, size),
  );
}

export const hasJoints = (primitive: Primitive): boolean => primitive.getAttribute('JOINTS_0') !== null;

function influencesOf(primitive: Primitive, vertices: number): Influences[] {
  return primitive
    .listSemantics()
    .filter((name) => name.startsWith('JOINTS_'))
    .map((name) => {
      const [joints, weights] = [name, name.replace('JOINTS', 'WEIGHTS')].map((semantic) => {
        const accessor = primitive.getAttribute(semantic);
        return accessor?.getCount() === vertices
          ? floatsOf(accessor, 4)
          : damaged(`a skinned mesh does not have ${semantic} for each vertex`);
      });
      return { joints, weights };
    });
}

/** Splits the sharp edges of a part that has no normals. Its tangents are then ignored, as glTF requires. */
function withSharpEdges(part: MeshPart): MeshPart {
  const { position, indices, mode, normal, uv, color } = part;
  if (hasEveryNormal({ corners: indices, channels: { normal: normal && { values: normal } } })) return part;
  if (mode !== 'triangles' || indices.length < 3) return { position, indices, mode, uv, color };
  return partOfFaces({
    position,
    corners: new Int32Array(indices.subarray(0, indices.length - (indices.length % 3))),
    mode,
    channels: perVertexChannels({ uv, color }),
  });
}

/** Returns undefined for a primitive that draws nothing. */
export function partOfPrimitive(
  primitive: Primitive,
  material: GLTF.IMaterial | undefined,
  { weights, joints, isMirrored }: Instantiation,
): MeshPart | undefined {
  const { info, transform } = baseColorOf(material);
  const attributes: Partial<Record<keyof typeof ATTRIBUTE_SIZES, Float32Array>> = {};
  for (const [field, name] of GLTF_ATTRIBUTES) {
    const semantic = field === 'uv' ? `TEXCOORD_${transform.texCoord ?? info?.texCoord ?? 0}` : name;
    attributes[field] = morphed(primitive, semantic, ATTRIBUTE_SIZES[field], weights);
  }
  attributes.uv &&= flipV(transformed(attributes.uv, transform));
  const { position } = attributes;
  if (!position?.length) return undefined;
  const indices = new Uint32Array(
    (primitive.getIndices()?.getArray() as Uint32Array | undefined) ??
      new Uint32Array(position.length / 3).keys(),
  );
  const part = { ...attributes, position, indices, mode: GLTF_MODES[primitive.getMode()] };
  const fault = partFault(part);
  if (fault) throw new ModelFault(fault);
  if (!indices.length) return undefined;
  if (joints) return withSharpEdges(skinned(part, influencesOf(primitive, position.length / 3), joints));
  return isMirrored ? forMirroredNode(withSharpEdges(part)) : withSharpEdges(part);
}
