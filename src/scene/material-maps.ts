import { factorsOf } from '../project/materials';
import { isModelMesh } from '../project/nodes';
import type { MaterialMap, TextureBinding, TextureName } from '../project/types';
import type { Instance } from './instances';

/**
 * Returns what stands in for the maps that a model lacks, so that it looks as its file says. Any other map is white.
 * Undefined for other meshes, which keep the patterns that show what a sampler does.
 */
export function missingMapsOf({
  mesh,
  material,
}: Instance): Partial<Record<MaterialMap, TextureName>> | undefined {
  if (!isModelMesh(mesh)) return undefined;
  return {
    normalMap: (material?.texture ?? material?.metallic) === undefined ? 'normal-map' : 'flat-normal',
    emissionMap: factorsOf(material).emissionFactor.some(Boolean) ? 'white' : 'black',
  };
}

/** Returns what an automatic sampler that is named after a map reads on a node, if the node has a say in it. */
export function mapOn(instance: Instance, map: MaterialMap): TextureBinding | undefined {
  const { material = {} } = instance;
  const own =
    material[map] ?? (/^(metallic|roughness)/.test(map) ? material.metallicRoughnessMap : undefined);
  const missing = missingMapsOf(instance);
  return own ?? (missing && { texture: missing[map] ?? 'white' });
}
