import { weakMemo } from '../base/weak-memo';
import { entry, isDictionary, type Dictionary } from './dictionary';
import { mapsOf } from './materials';
import { allNodes } from './nodes';
import { MUSIC, SIGNAL_NAMES } from './signals';
import { HDR_SKY } from './texture-types';
import {
  PREVIOUS_FRAME,
  TEXTURE_NAMES,
  WEBCAM,
  type Binding,
  type Project,
  type SceneNode,
  type TextureBinding,
} from './types';

// Passes, assets and built-in textures share one set of names.

export const isTextureBinding = (binding: Binding | undefined): binding is TextureBinding =>
  isDictionary(binding);

export function textureNames({ passes = [], assets = {} }: Project): string[] {
  return [
    ...passes.map(({ name }) => name),
    ...Object.keys(assets),
    ...TEXTURE_NAMES,
    HDR_SKY,
    ...SIGNAL_NAMES,
    WEBCAM,
    PREVIOUS_FRAME,
  ];
}

export function materialTextures(scene: readonly SceneNode[]): TextureBinding[] {
  return allNodes(scene).flatMap(({ node }) => mapsOf(node.material).map(([, binding]) => binding));
}

function uniformLists({ programs, passes = [], scene }: Project): Dictionary<Binding>[] {
  return [...Object.values(programs), ...passes, ...allNodes(scene).map(({ node }) => node)].flatMap(
    ({ uniforms }) => (uniforms ? [uniforms] : []),
  );
}

export function textureBindings(project: Project): TextureBinding[] {
  return [
    ...uniformLists(project).flatMap((uniforms) => Object.values(uniforms).filter(isTextureBinding)),
    ...materialTextures(project.scene),
  ];
}

/** Whether a binding or a guess names the built-in music. */
export const readsMusic: (project: Project) => boolean = weakMemo((project: Project) =>
  [
    ...textureBindings(project),
    ...Object.values(project.programs).flatMap(({ auto }) => Object.values(auto.uniforms)),
  ].some(({ texture }) => texture === MUSIC),
);

/** Removes every binding to a texture, so that the samplers that read it become automatic. */
export function unbindTexture(draft: Project, name: string): void {
  for (const uniforms of uniformLists(draft)) {
    for (const key of Object.keys(uniforms)) {
      const binding = entry(uniforms, key);
      if (isTextureBinding(binding) && binding.texture === name) delete uniforms[key];
    }
  }
  for (const { node } of allNodes(draft.scene))
    for (const [map, { texture }] of mapsOf(node.material)) if (texture === name) delete node.material?.[map];
}
