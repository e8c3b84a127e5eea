import type { GLTF, Primitive } from '@gltf-transform/core';
import { DEFORMED, morphed, type Influences, type MorphTarget, type Rig } from '../scene/meshes/deforming';
import { perVertexChannels } from './channels';
import { hasEveryNormal, partOfFaces } from './faces';
import { floatsOf } from './gltf-accessors';
import { uvsOf, type UvTransform } from './gltf-material';
import type { SkinAtRest } from './gltf-transforms';
import { ATTRIBUTE_SIZES, damaged, ModelFault, partFault, type MeshPart } from './model';
import { flipV, GLTF_ATTRIBUTES, GLTF_MODES } from './packed';
import { skinned } from './skinning';
import { forMirroredNode } from './winding';

// Converts a glTF primitive into the geometry that one node draws.

/** How a node instantiates its mesh: sections 3.7.3 and 3.7.4 of glTF 2.0. */
export interface Instantiation {
  /** The weight of each morph target. */
  weights: readonly number[];
  /** Its skin, whose joints take the place of its own transform. */
  skin: SkinAtRest | undefined;
  /** True when its global transform has a negative determinant, so that clockwise triangles face the front. */
  isMirrored: boolean;
}

function transformed(
  uv: Float32Array,
  { offset: [x, y], rotation, scale: [across, down] }: Required<UvTransform>,
): Float32Array {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return uv.map((_, i) =>
    i % 2
      ? y - sin * across * uv[i - 1] + cos * down * uv[i]
      : x + cos * across * uv[i] + sin * down * uv[i + 1],
  );
}

/** Returns how far each morph target moves an attribute. Undefined for a target that leaves it as it is. */
function displacementsOf(primitive: Primitive, name: string, size?: number): (Float32Array | undefined)[] {
  return primitive.listTargets().map((target) => {
    const accessor = target.getAttribute(name);
    const moves = accessor && floatsOf(accessor, size);
    if (!moves?.some(Boolean)) return undefined;
    if (accessor?.getCount() !== primitive.getAttribute(name)?.getCount())
      damaged('a morph target does not have a value for each vertex');
    return moves;
  });
}

export const hasJoints = (primitive: Primitive): boolean => primitive.getAttribute('JOINTS_0') !== null;

function influencesOf(primitive: Primitive): Influences[] {
  const vertices = primitive.getAttribute('POSITION')?.getCount();
  return primitive
    .listSemantics()
    .filter((name) => name.startsWith('JOINTS_'))
    .map((name) => {
      const [joints, weights] = [name, name.replace('JOINTS', 'WEIGHTS')].map((semantic) => {
        const accessor = primitive.getAttribute(semantic);
        return accessor && accessor.getCount() === vertices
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

/** Returns the rig of a primitive that has become `part`. `sources` has the file's vertex for each of the part's. */
function rigOf(
  primitive: Primitive,
  part: MeshPart,
  sources: Uint32Array | undefined,
  { skin, isMirrored }: Instantiation,
): Rig {
  const gathered = (values: Float32Array, size: number): Float32Array =>
    sources
      ? new Float32Array(size * sources.length).map(
          (_, i) => values[size * sources[Math.floor(i / size)] + (i % size)],
        )
      : values;
  const rig: Rig = {
    position: part.position,
    // The normals that `forMirroredNode` stored cannot be computed again from the reversed triangles.
    normal: isMirrored ? part.normal : undefined,
    influences: (skin ? influencesOf(primitive) : []).map(({ joints, weights }) => ({
      joints: gathered(joints, 4),
      weights: gathered(weights, 4),
    })),
    targets: primitive.listTargets().map((): MorphTarget => ({})),
    inverseBind: skin?.inverseBind,
  };
  for (const field of DEFORMED) {
    const accessor = primitive.getAttribute(field.toUpperCase());
    if (!accessor || (field !== 'position' && (sources ?? !part[field]))) continue;
    rig[field] = gathered(floatsOf(accessor, ATTRIBUTE_SIZES[field]), ATTRIBUTE_SIZES[field]);
    displacementsOf(primitive, field.toUpperCase(), 3).forEach((moves, target) => {
      rig.targets[target][field] = moves && gathered(moves, 3);
    });
  }
  return rig;
}

/** Returns, for each vertex of a part whose edges were split, the vertex that it is a copy of. */
function sourcesOf(whole: MeshPart, split: MeshPart): Uint32Array | undefined {
  if (split.indices === whole.indices) return undefined;
  const sources = new Uint32Array(split.position.length / 3);
  split.indices.forEach((vertex, corner) => (sources[vertex] = whole.indices[corner]));
  return sources;
}

/** Returns undefined for a primitive that draws nothing. */
export function partOfPrimitive(
  primitive: Primitive,
  material: GLTF.IMaterial | undefined,
  instantiation: Instantiation,
): MeshPart | undefined {
  const { weights, skin, isMirrored } = instantiation;
  const uvs = uvsOf(material);
  const attributes: Partial<Record<keyof typeof ATTRIBUTE_SIZES, Float32Array>> = {};
  for (const [field, name] of GLTF_ATTRIBUTES) {
    const [semantic, size] = [field === 'uv' ? `TEXCOORD_${uvs.texCoord}` : name, ATTRIBUTE_SIZES[field]];
    const base = primitive.getAttribute(semantic);
    if (base)
      attributes[field] = morphed(floatsOf(base, size), size, displacementsOf(primitive, semantic), weights);
  }
  attributes.uv &&= flipV(transformed(attributes.uv, uvs));
  const { position } = attributes;
  if (!position?.length) return undefined;
  const indices = new Uint32Array(
    (primitive.getIndices()?.getArray() as Uint32Array | undefined) ??
      new Uint32Array(position.length / 3).keys(),
  );
  const given = { ...attributes, position, indices, mode: GLTF_MODES[primitive.getMode()] };
  const fault = partFault(given);
  if (fault) throw new ModelFault(fault);
  if (!indices.length) return undefined;
  const whole = skin ? skinned(given, influencesOf(primitive), skin.matrices) : given;
  const split = withSharpEdges(whole);
  const part = isMirrored ? forMirroredNode(split) : split;
  if (!skin && !primitive.listTargets().length) return part;
  return { ...part, rig: rigOf(primitive, part, sourcesOf(whole, split), instantiation) };
}
