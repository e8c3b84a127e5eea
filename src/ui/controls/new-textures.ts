import { facesOfCubes } from '../../project/asset-edits';
import type { Edit } from '../../project/edits';
import { NEW_TEXTURES } from '../../project/made-edits';
import { addMadeTexture, freeTextureName, layersOf } from '../../project/new-textures';
import type { MadeAsset } from '../../project/texture-types';
import type { Project } from '../../project/types';

interface NewTexture {
  label: string;
  detail?: string;
  /** The name that the asset gets. */
  name: string;
  add: Edit;
}

/** Returns the textures that a menu offers to make: all, or those that a sampler of one type can read. */
export function newTextures(project: Project, samplerType?: string): NewTexture[] {
  const offer = (wanted: string, label: string, asset: MadeAsset, detail?: string): NewTexture => {
    const name = freeTextureName(project, wanted);
    return { label, detail, name, add: addMadeTexture(name, asset) };
  };
  const type = samplerType ?? 'sampler2D';
  if (/Cube|Shadow/.test(type)) return [];
  const hasLayers = /3D|Array/.test(type);
  const data = offer(
    'data',
    'New data texture',
    { ...NEW_TEXTURES.data, ...(hasLayers && { depth: 1 }) },
    'typed numbers',
  );
  if (!type.startsWith('sampler')) return [data];
  const faces = facesOfCubes(project);
  const layers = Object.entries(project.assets ?? {}).flatMap(([image, asset]) =>
    asset.type === 'image' && !faces.has(image)
      ? offer('layers', 'New layers', layersOf(project, [image]), `from ${image}`)
      : [],
  );
  const texts = (['text', 'glyph atlas'] as const).map((name) =>
    offer(name, `New ${name}`, NEW_TEXTURES[name]),
  );
  return [data, ...(hasLayers ? [] : texts), ...(hasLayers || !samplerType ? layers : [])];
}
