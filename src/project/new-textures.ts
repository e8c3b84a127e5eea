import { entry } from './dictionary';
import type { Edit } from './edits';
import { freeName } from './names';
import type { LayersAsset, MadeAsset } from './texture-types';
import { textureNames } from './textures';
import type { Project } from './types';

/** Returns layers of some images. A lone strip, whose one side is a multiple of the other, is cut into squares. */
export function layersOf({ assets }: Project, images: string[]): LayersAsset {
  const only = images.length === 1 ? entry(assets, images[0]) : undefined;
  const { width = 1, height = 1 } = only?.type === 'image' ? only : {};
  const isStrip = (count: number): boolean => Number.isInteger(count) && count > 2;
  return {
    type: 'layers',
    images,
    ...(isStrip(width / height) && { columns: width / height }),
    ...(isStrip(height / width) && { rows: height / width }),
  };
}

export function freeTextureName(project: Project, wanted: string): string {
  const taken = new Set(textureNames(project));
  return freeName(wanted, (name) => taken.has(name));
}

export const addMadeTexture =
  (name: string, asset: MadeAsset): Edit =>
  (draft) =>
    void ((draft.assets ??= {})[name] = structuredClone(asset));
