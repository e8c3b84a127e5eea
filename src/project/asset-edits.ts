import { mapQuoted } from '../expression/edit';
import { imagesIn } from './assets';
import { entry } from './dictionary';
import type { Edit } from './edits';
import { visitExpressions } from './expressions';
import { namedFiles, textureOfFile } from './named-files';
import { allNodes, isModelMesh } from './nodes';
import { surfacesIn } from './surface-mesh';
import { materialTextures, textureBindings, unbindTexture } from './textures';
import type { Project, SceneNode } from './types';

// Finds what refers to an asset or a texture, and changes those references. The first picture needs none of it.

function namedByNodes(scene: readonly SceneNode[]): (string | undefined)[] {
  const models = allNodes(scene).flatMap(({ node: { mesh } }) => (isModelMesh(mesh) ? mesh.asset : []));
  const animated = allNodes(scene).map(({ node }) => node.animation?.asset);
  const read: string[] = [];
  for (const { surface } of surfacesIn(scene).keys())
    mapQuoted(surface, 'texture', (name) => read[read.push(name) - 1]);
  return [...models, ...animated, ...read, ...materialTextures(scene).map(({ texture }) => texture)];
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

export function renameTexture(draft: Project, from: string, to: string): void {
  for (const binding of textureBindings(draft)) if (binding.texture === from) binding.texture = to;
  visitExpressions(draft, (text, replace) =>
    replace(mapQuoted(text, 'texture', (name) => (name === from ? to : name))),
  );
}
