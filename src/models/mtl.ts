import type { Bytes } from '../base/bytes';
import { entry } from '../project/dictionary';
import type { Material } from '../project/types';
import { Scanner, toUtf8 } from './scanner';

/** Matches the options before a texture map's path, each with the numbers or words that it takes. */
const OPTIONS: RegExp =
  /^(-(blend[uv]|cc|clamp|imfchan|texres|bm|boost|type)\s+\S+\s+|-(mm|[ost])(\s+[-+]?[\d.]+(e[-+]?\d+)?){1,3}\s+)*/i;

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
    if (keyword === 'newmtl') materials.set(rest, (material = {}));
    else if (keyword === 'map_kd')
      material.texture = {
        texture: rest.replace(OPTIONS, ''),
        ...(/-clamp on/.test(rest) && { wrap: 'clamp' }),
      };
    else if (keyword === 'ns' && r >= 1 && r < Infinity) material.shininess = r;
    else if (term && rest && Number.isFinite(r + g + b)) material[term] = [r, g, b];
  }
  // Exporters write an arbitrary diffuse colour beside a texture, and mean the texture to replace it.
  for (const own of materials.values()) if (own.texture) delete own.diffuse;
  return materials;
}
