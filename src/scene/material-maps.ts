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

/** The map that is read in place of one that a material lacks. Some exporters write a specular map as `map_Ns`. */
const STAND_INS: Partial<Record<MaterialMap, MaterialMap>> = {
  metallicMap: 'metallicRoughnessMap',
  roughnessMap: 'metallicRoughnessMap',
  specularMap: 'shininessMap',
};

/** Whether a sampler that is named after one map can read another. */
export const canRead = (named: MaterialMap, map: MaterialMap): boolean =>
  named === map || STAND_INS[named] === map;

/** Returns what an automatic sampler that is named after a map reads on a node, if the node has a say in it. */
export function mapOn(instance: Instance, map: MaterialMap): TextureBinding | undefined {
  const { material = {} } = instance;
  const own = material[map] ?? material[STAND_INS[map] ?? map];
  const missing = missingMapsOf(instance);
  return own ?? (missing && { texture: missing[map] ?? 'white' });
}
