import { weakMemo } from '../base/weak-memo';
import { contentOf, isFileAsset } from './assets';
import { entry } from './dictionary';
import { HDR_SKY, type MadeAsset } from './texture-types';
import { textureBindings } from './textures';
import type { Project, Size } from './types';

/** A texture that is made from its description, by code that is fetched when a project first has one. */
export interface MadeTexture extends Size {
  /** Stands in for a file's hash: equal descriptions have equal keys. */
  content: string;
  /** Undefined for the HDR sky. */
  recipe?: MadeAsset;
  /** The hashes of the images that layers are cut from. */
  parts?: (string | undefined)[];
}

/** Two 32-bit hashes. A frame needs the key at once, and SHA-256 would have to be awaited. */
const keyOf = weakMemo((asset: MadeAsset): string => {
  const text = JSON.stringify(asset);
  let [a, b] = [1, 2];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b ^ (b >>> 15) ^ a, 0x9e3779b1);
  }
  return `${a} ${b}`;
});

function madeTexture(project: Project, recipe: MadeAsset): MadeTexture {
  const content = keyOf(recipe);
  if (recipe.type !== 'layers') return { content, recipe, width: recipe.width, height: recipe.height };
  const { images, columns = 1, rows = 1 } = recipe;
  const parts = images.map((name) => contentOf(project, name, 'image'));
  const first = entry(project.assets, images[0]);
  const { width = 1, height = 1 } = first?.type === 'image' ? first : {};
  return {
    content: content + parts.join(),
    recipe,
    parts,
    width: Math.floor(width / columns) || 1,
    height: Math.floor(height / rows) || 1,
  };
}

export const MADE_SKY: MadeTexture = { content: HDR_SKY, width: 1024, height: 512 };

/** The made textures of a project, by name. */
export const madeTextures: (project: Project) => ReadonlyMap<string, MadeTexture> = weakMemo(
  (project: Project) => {
    const made = new Map<string, MadeTexture>();
    if (textureBindings(project).some(({ texture }) => texture === HDR_SKY)) made.set(HDR_SKY, MADE_SKY);
    for (const [name, asset] of Object.entries(project.assets ?? {}))
      if (!isFileAsset(asset) && asset.type !== 'cube') made.set(name, madeTexture(project, asset));
    return made;
  },
);
