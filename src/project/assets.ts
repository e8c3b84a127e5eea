import { entry } from './dictionary';
import type { Edit } from './edits';
import { namedFiles, textureOfFile } from './named-files';
import { allNodes, isModelMesh } from './nodes';
import { materialTextures, textureBindings, unbindTexture } from './textures';
import { FILE_ASSET_TYPES, type Asset, type FileAsset, type Project, type SceneNode } from './types';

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

function namedByNodes(scene: readonly SceneNode[]): (string | undefined)[] {
  const models = allNodes(scene).flatMap(({ node: { mesh } }) => (isModelMesh(mesh) ? mesh.asset : []));
  const animated = allNodes(scene).map(({ node }) => node.animation?.asset);
  return [...models, ...animated, ...materialTextures(scene).map(({ texture }) => texture)];
}

/** Returns the names of the assets that a node, a sampler or another asset refers to. */
export function assetsInUse(project: Project): Set<string | undefined> {
  return new Set([
    ...(project.exercise ? assetsInUse(project.exercise.target) : []),
    ...namedByNodes(project.scene),
    ...textureBindings(project).map(({ texture }) => texture),
    ...namedFiles(project).map((path) => textureOfFile(project, path)),
    ...Object.values(project.assets ?? {}).flatMap(imagesIn),
  ]);
}

/** Removes the models and textures whose last node an edit has removed. */
export function withoutOrphans(before: Project, after: Project): Project {
  if (!after.assets || before.scene === after.scene) return after;
  const [old, used] = [new Set(namedByNodes(before.scene)), assetsInUse(after)];
  const kept = Object.entries(after.assets).filter(([name]) => used.has(name) || !old.has(name));
  return kept.length === Object.keys(after.assets).length
    ? after
    : { ...after, assets: Object.fromEntries(kept) };
}

/**
 * Deletes an asset. Nodes that used it lose their mesh, and samplers become automatic. Deleting a cube map deletes its
 * unused faces, and deleting a face deletes its cube map. Deleting an image takes it out of array textures.
 */
export function removeAsset(name: string): Edit {
  return (draft) => {
    const { assets = {} } = draft;
    const asset = entry(assets, name);
    delete assets[name];
    unbindTexture(draft, name);
    for (const { node } of allNodes(draft.scene))
      if (isModelMesh(node.mesh) && node.mesh.asset === name) delete node.mesh;
    for (const [whole, other] of Object.entries(assets)) {
      if (!imagesIn(other).includes(name)) continue;
      if (other.type === 'layers' && other.images.some((image) => image !== name))
        other.images = other.images.filter((image) => image !== name);
      else removeAsset(whole)(draft);
    }
    const used = assetsInUse(draft);
    for (const face of asset?.type === 'cube' ? asset.faces : []) if (!used.has(face)) delete assets[face];
  };
}

/** The names of the images that cube maps are made of. */
export function facesOfCubes({ assets }: Project): Set<string> {
  return new Set(Object.values(assets ?? {}).flatMap((asset) => (asset.type === 'cube' ? asset.faces : [])));
}
