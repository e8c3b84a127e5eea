import { entry } from './dictionary';
import { FILE_ASSET_TYPES, type Asset, type FileAsset, type Project } from './types';

type HasAssets = Pick<Project, 'assets'>;

export const isFileAsset = (asset: Asset): asset is FileAsset =>
  FILE_ASSET_TYPES.some((type) => type === asset.type);

/** The names of the images that a cube map or an array texture is made of. */
export const imagesIn = (asset: Asset | undefined): string[] =>
  asset?.type === 'cube' ? asset.faces : asset?.type === 'layers' ? asset.images : [];

export function fileAssets({ assets = {} }: HasAssets): [name: string, asset: FileAsset][] {
  return Object.entries(assets).filter((pair): pair is [string, FileAsset] => isFileAsset(pair[1]));
}

export const contentsOf = (project: HasAssets): Set<string> =>
  new Set(fileAssets(project).flatMap(([, { content }]) => content ?? []));

/** Returns the hash of an asset's content, or undefined if no asset has this name and type. */
export function contentOf({ assets }: HasAssets, name: string, type: FileAsset['type']): string | undefined {
  const asset = entry(assets, name);
  return asset?.type === type ? asset.content : undefined;
}
