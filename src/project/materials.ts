import {
  MATERIAL_MAPS,
  type Material,
  type MaterialFactors,
  type MaterialMap,
  type TextureBinding,
} from './types';

/** Returns the maps that a material has, the base colour first. */
export function mapsOf(material: Material = {}): [MaterialMap, TextureBinding][] {
  return MATERIAL_MAPS.flatMap((map) => (material[map] ? [[map, material[map]]] : []));
}

/** Returns the numbers that go with a material's maps, with their defaults filled in. */
export function factorsOf({
  metallic = 0,
  roughness = 1,
  opacity = 1,
  normalScale = 1,
  occlusionStrength = 1,
  emissionMap,
  emission = [0, 0, 0],
  emissionFactor = emissionMap ? [1, 1, 1] : emission,
}: Material = {}): Required<MaterialFactors> {
  return { metallic, roughness, opacity, normalScale, occlusionStrength, emissionFactor };
}
