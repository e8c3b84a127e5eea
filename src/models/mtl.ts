import type { Bytes } from '../base/bytes';
import { entry } from '../project/dictionary';
import type { Material, MaterialMap } from '../project/types';
import { Scanner, toUtf8 } from './scanner';

/** Matches the options before a texture map's path, each with the numbers or words that it takes. */
const OPTIONS: RegExp =
  /^(-(blend[uv]|cc|clamp|imfchan|texres|bm|boost|type)\s+\S+\s+|-(mm|[ost])(\s+[-+]?[\d.]+(e[-+]?\d+)?){1,3}\s+)*/i;

/** The maps by their keywords. `map_Bump` was meant for heights, but nearly every exporter writes normals there. */
const MAPS: Readonly<Record<string, MaterialMap>> = {
  map_kd: 'texture',
  map_ks: 'specularMap',
  map_ke: 'emissionMap',
  map_d: 'opacityMap',
  map_ns: 'shininessMap',
  map_pm: 'metallicMap',
  map_pr: 'roughnessMap',
  map_bump: 'normalMap',
  bump: 'normalMap',
  map_kn: 'normalMap',
  norm: 'normalMap',
};

/**
 * Returns the materials of a `.mtl` file by name. A texture is named by its path in the file. Invalid lines are
 * skipped.
 */
export function readMaterials(bytes: Bytes): Map<string, Material> {
  const materials = new Map<string, Material>();
  const scanner = new Scanner(toUtf8(bytes));
  let material: Material = {};
  for (; scanner.skipBlank(); scanner.nextLine()) {
    const [keyword, rest] = [scanner.word(), scanner.rest()];
    const [r, g = r, b = r] = rest.split(/\s+/).map(Number);
    const term = entry({ kd: 'diffuse', ks: 'specular', ke: 'emission' } as const, keyword);
    const factor = entry({ d: 'opacity', pm: 'metallic', pr: 'roughness' } as const, keyword);
    const map = entry(MAPS, keyword);
    if (keyword === 'newmtl') materials.set(rest, (material = {}));
    else if (map && rest) {
      // A file that has both means `norm` for its normals.
      if (keyword.endsWith('bump') && material.normalMap) continue;
      material[map] = {
        texture: rest.replace(OPTIONS, ''),
        ...(/-clamp on/.test(rest) && { wrap: 'clamp' }),
      };
      const scale = Number(/-bm\s+(\S+)/.exec(rest)?.[1]);
      if (map === 'normalMap' && Number.isFinite(scale) && scale !== 1) material.normalScale = scale;
    } else if (factor && rest && r >= 0 && r <= 1 && !(factor === 'opacity' && r === 1)) material[factor] = r;
    else if (keyword === 'ns' && r >= 1 && r < Infinity) material.shininess = r;
    else if (term && rest && Number.isFinite(r + g + b)) material[term] = [r, g, b];
  }
  // Exporters write an arbitrary diffuse colour beside a texture, and mean the texture to replace it.
  for (const own of materials.values()) {
    if (own.texture) delete own.diffuse;
    if (!own.emissionMap) continue;
    // Beside a map, `Ke` only scales it, and is often left at 0.
    if (own.emission?.some(Boolean)) own.emissionFactor = own.emission;
    delete own.emission;
  }
  return materials;
}
