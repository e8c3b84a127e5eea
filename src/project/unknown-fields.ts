import { weakMemo } from '../base/weak-memo';
import { didYouMean } from '../expression/spelling';
import { isFileAsset } from './assets';
import { isDictionary, type Dictionary } from './dictionary';
import { mapsOf } from './materials';
import { allNodes } from './nodes';
import { allCameras } from './passes';
import type { Problem } from './problem';
import { blendSchema } from './render-state/blend';
import { stateSchema, type StateOverride } from './render-state/registry';
import { stencilFaceSchema, stencilSchema } from './render-state/stencil';
import * as schemas from './schema';
import { madeAssetSchemas } from './texture-schema';
import type { Project } from './types';

/** A warning for each field that the format does not have. Such fields are kept, and have no effect. */
function findUnknownFields(project: Project): Problem[] {
  const problems: Problem[] = [];
  const inspect = (value: unknown, { entries }: { entries: object }, prefix: string): void => {
    if (!isDictionary(value)) return;
    for (const key of Object.keys(value)) {
      if (Object.hasOwn(entries, key)) continue;
      const path = prefix + key;
      const message = `${path} is not a field that this Clipspace knows, so it has no effect.${didYouMean(key, Object.keys(entries))}`;
      problems.push({ severity: 'warning', code: 'unknown-field', message, path, fixes: [] });
    }
  };
  const inspectEach = (
    items: Dictionary<unknown> | undefined,
    schema: { entries: object },
    path: string,
  ): void => {
    for (const [name, item] of Object.entries(items ?? {})) inspect(item, schema, `${path}.${name}.`);
  };
  const inspectState = (state: StateOverride | undefined, path: string): void => {
    inspect(state, stateSchema, `${path}.state.`);
    inspect(state?.blend, blendSchema, `${path}.state.blend.`);
    if (Array.isArray(state?.blend))
      state.blend.forEach((each, output) => inspect(each, blendSchema, `${path}.state.blend[${output}].`));
    inspect(state?.stencil, stencilSchema, `${path}.state.stencil.`);
    inspect(state?.stencil && state.stencil.back, stencilFaceSchema, `${path}.state.stencil.back.`);
  };
  inspect(project, schemas.projectSchema, '');
  for (const { camera, path } of allCameras(project)) {
    inspect(camera, schemas.cameraSchema, `${path}.`);
    inspect(camera.clip, schemas.clipSchema, `${path}.clip.`);
  }
  project.passes?.forEach((pass, index) => {
    inspect(pass, schemas.passSchema, `passes[${index}].`);
    inspectState(pass.state, `passes[${index}]`);
    inspect(pass.target, schemas.targetSchema, `passes[${index}].target.`);
    inspectEach(pass.uniforms, schemas.textureSchema, `passes[${index}].uniforms`);
  });
  for (const [name, asset] of Object.entries(project.assets ?? {}))
    inspect(
      asset,
      isFileAsset(asset)
        ? schemas.fileAssetSchema
        : { ...madeAssetSchemas, cube: schemas.cubeAssetSchema }[asset.type],
      `assets.${name}.`,
    );
  inspect(project.exercise, schemas.exerciseSchema, 'exercise.');
  project.exercise?.checks.forEach((check, index) =>
    inspect(check, schemas.checkSchema, `exercise.checks[${index}].`),
  );
  inspect(project.canvas, schemas.canvasSchema, 'canvas.');
  inspect(project.start, schemas.startSchema, 'start.');
  inspectEach(project.variables, schemas.sliderSchema, 'variables');
  inspectEach(project.programs, schemas.programSchema, 'programs');
  for (const [name, { state, uniforms }] of Object.entries(project.programs)) {
    inspectState(state, `programs.${name}`);
    inspectEach(uniforms, schemas.textureSchema, `programs.${name}.uniforms`);
  }
  for (const { node, path } of allNodes(project.scene)) {
    inspect(node, schemas.nodeSchema, `${path}.`);
    inspectState(node.state, path);
    inspect(node.light, schemas.lightSchema, `${path}.light.`);
    inspect(node.material, schemas.materialSchema, `${path}.material.`);
    inspect(node.material?.back, schemas.surfaceSchema, `${path}.material.back.`);
    inspectEach(Object.fromEntries(mapsOf(node.material)), schemas.textureSchema, `${path}.material`);
    inspect(node.skin, schemas.skinSchema, `${path}.skin.`);
    inspect(node.animation, schemas.animationSchema, `${path}.animation.`);
    if (typeof node.mesh === 'object') inspect(node.mesh, schemas.schemaOfMesh(node.mesh), `${path}.mesh.`);
    inspectEach(node.attributes, schemas.attributeSchema, `${path}.attributes`);
    if (typeof node.mesh === 'object' && 'attributes' in node.mesh)
      inspectEach(node.mesh.attributes, schemas.attributeSchema, `${path}.mesh.attributes`);
    inspectEach(node.uniforms, schemas.textureSchema, `${path}.uniforms`);
    node.transform?.forEach((step, index) =>
      inspect(step, schemas.stepSchema, `${path}.transform[${index}].`),
    );
  }
  return problems;
}

export const unknownFields: (project: Project) => readonly Problem[] = weakMemo(findUnknownFields);
