import type { GLTF } from '@gltf-transform/core';
import { clamp, roundTo } from '../math/scalar';
import { isEqual } from '../project/equality';
import type { Material, MaterialMap, TextureBinding } from '../project/types';

/** The fields of KHR_texture_transform. */
export interface UvTransform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

interface Glossy {
  diffuseFactor?: number[];
  diffuseTexture?: GLTF.ITextureInfo;
  specularGlossinessTexture?: GLTF.ITextureInfo;
}

const glossyOf = (material: GLTF.IMaterial): Glossy =>
  material.extensions?.KHR_materials_pbrSpecularGlossiness ?? {};

/** Returns a material's maps, the base colour first, each with the name for an image that has none. */
function mapsOf(material: GLTF.IMaterial): [MaterialMap, GLTF.ITextureInfo, string][] {
  const [glossy, { baseColorTexture, metallicRoughnessTexture } = {}] = [
    glossyOf(material),
    material.pbrMetallicRoughness,
  ];
  const all: [MaterialMap, GLTF.ITextureInfo | undefined, string][] = [
    ['texture', baseColorTexture ?? glossy.diffuseTexture, 'base colour'],
    ['normalMap', material.normalTexture, 'normals'],
    ['metallicRoughnessMap', metallicRoughnessTexture, 'metallic and roughness'],
    ['specularMap', glossy.specularGlossinessTexture, 'specular'],
    ['emissionMap', material.emissiveTexture, 'emission'],
    ['occlusionMap', material.occlusionTexture, 'occlusion'],
  ];
  return all.filter((row): row is [MaterialMap, GLTF.ITextureInfo, string] => Boolean(row[1]));
}

function transformOf(info: GLTF.ITextureInfo | undefined): Required<UvTransform> {
  const own: UvTransform = info?.extensions?.KHR_texture_transform ?? {};
  const { offset = [0, 0], rotation = 0, scale = [1, 1], texCoord = info?.texCoord ?? 0 } = own;
  return { offset, rotation, scale, texCoord };
}

/** A mesh has one set of uvs: that of its material's first map. */
export const uvsOf = (material: GLTF.IMaterial = {}): Required<UvTransform> =>
  transformOf(mapsOf(material).at(0)?.[1]);

const numberOr = (x: unknown, otherwise: number): number =>
  Number.isFinite(x) ? roundTo(x as number, 4) : otherwise;

/** glTF's factors are in linear light, while colours in a project are as the screen shows them. */
const shown = (linear: readonly number[]): number[] =>
  [0, 1, 2].map((i) => roundTo(clamp(linear[i] || 0, 0, 1) ** (1 / 2.2), 3));

/** `leaveOut` is told what the material has that a project's cannot hold. */
export function materialOf(
  material: GLTF.IMaterial,
  textureOf: (info: GLTF.ITextureInfo, name: string) => TextureBinding,
  leaveOut: (what: string) => void,
): Material {
  const { pbrMetallicRoughness: metal = {}, emissiveFactor = [], extensions = {} } = material;
  const color = metal.baseColorFactor ?? glossyOf(material).diffuseFactor ?? [1, 1, 1];
  const { emissiveStrength } = (extensions.KHR_materials_emissive_strength ?? {}) as Record<string, unknown>;
  const emitted = [0, 1, 2].map((i) => numberOr(emissiveFactor[i] * numberOr(emissiveStrength, 1), 0));
  const unlessOne = (x: unknown): number | undefined => (numberOr(x, 1) === 1 ? undefined : numberOr(x, 1));
  const isLit = emitted.some(Boolean);
  const result: Material = {
    diffuse: shown(color),
    // With a map, the factor only scales it. As `emission`, it would light the whole surface.
    emission: isLit && !material.emissiveTexture ? shown(emitted) : undefined,
    emissionFactor: isLit || material.emissiveTexture ? emitted : undefined,
    metallic: numberOr(metal.metallicFactor, extensions.KHR_materials_pbrSpecularGlossiness ? 0 : 1),
    roughness: numberOr(metal.roughnessFactor, 1),
    opacity: (material.alphaMode ?? 'OPAQUE') === 'OPAQUE' ? undefined : unlessOne(color[3]),
    normalScale: unlessOne(material.normalTexture?.scale),
    occlusionStrength: unlessOne(material.occlusionTexture?.strength),
  };
  for (const [map, info, name] of mapsOf(material)) {
    if (isEqual(transformOf(info), uvsOf(material))) result[map] = textureOf(info, name);
    else leaveOut('the maps that need a second set of uvs');
  }
  return result;
}
