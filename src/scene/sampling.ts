import { didYouMean } from '../expression/spelling';
import { DIALECTS } from '../glsl/dialects/index';
import { contentOf, isFileAsset } from '../project/assets';
import { TEXTURE_SIZE } from '../project/defaults';
import { entry } from '../project/dictionary';
import { MADE_SKY, madeTextures, type MadeTexture } from '../project/made-textures';
import { fileNameIn, textureOfBuffer, textureOfFile } from '../project/named-files';
import { failure, success, type Outcome } from '../project/outcome';
import type { FieldProblem } from '../project/problem';
import { dialectOf } from '../project/programs';
import { KEYBOARD } from '../project/signals';
import { HDR_SKY, type MadeAsset } from '../project/texture-types';
import { isTextureBinding, textureNames } from '../project/textures';
import {
  PREVIOUS_FRAME,
  TEXTURE_NAMES,
  WEBCAM,
  type Project,
  type SamplerSettings,
  type Size,
  type Target,
  type TextureBinding,
  type TextureName,
} from '../project/types';
import { findBinding, type Bindable, type BindingContext } from './bindings';
import type { Place } from './field';
import { mapOn } from './material-maps';
import { frameAt, type Dependency, type FrameInputs } from './names';
import { signalNamed, soundTexture, type Signal } from './signals';
import type { View } from './views';

// What each sampler reads, and how.

/** A texture that does not depend on what passes draw in this frame. An asset is named by the hash of its content, and a made texture is an image. */
export type StoredTexture =
  | { kind: 'built-in'; name: TextureName }
  | { kind: 'image'; content: string }
  | { kind: 'cube'; faces: string[] }
  | { kind: 'video'; content: string; time: number; isShot: boolean }
  | { kind: 'webcam'; taken: number }
  | Signal
  /** What a pass drew in the frame before `frame`. With no pass, what the canvas showed. */
  | {
      kind: 'previous';
      pass: string | undefined;
      isDepth: boolean;
      output: number;
      isCube: boolean;
      frame: number;
      isShot: boolean;
      size: Size;
    };

/** The frame and view in which a sampler is read. The evaluator provides it. */
export interface SamplingContext {
  readonly project: Project;
  readonly views: readonly View[];
  readonly view: View;
  readonly canvas: FrameInputs;
  readonly frameInputs: FrameInputs;
  readonly dependencies: Set<Dependency>;
  report(place: Place, message: string, details?: Partial<FieldProblem>): void;
}

export interface NamedTexture extends Size {
  /** Of a sound, in seconds. */
  duration?: number;
  /** The description of a made texture. */
  recipe?: MadeAsset;
  source: StoredTexture | { kind: 'pass'; index: number; isDepth: boolean; output: number };
  /** The target of the pass that draws it. */
  target?: Target;
}

export interface SamplerReading extends NamedTexture {
  /** The sampler's binding, with the automatic texture filled in. */
  binding: TextureBinding;
  settings: SamplerSettings;
}

const builtIn = (name: TextureName): NamedTexture => ({
  source: { kind: 'built-in', name },
  width: TEXTURE_SIZE,
  height: TEXTURE_SIZE,
});

const made = ({ content, recipe, width, height }: MadeTexture): NamedTexture => ({
  source: { kind: 'image', content },
  recipe,
  width,
  height,
});

/** Returns what a view drew in the previous frame. With no view, it is what the canvas showed. */
export function previousFrameTexture(
  { canvas, frameInputs, dependencies }: SamplingContext,
  view: View | undefined,
  isDepth: boolean,
  output: number = 0,
): NamedTexture & { source: StoredTexture } {
  const { width, height } = view?.rectangle ?? canvas;
  dependencies.add('time').add('feedback');
  return {
    source: {
      kind: 'previous',
      pass: view?.name,
      isDepth,
      output,
      isCube: view?.target?.cube ?? false,
      frame: frameAt(frameInputs.time),
      isShot: frameInputs.isShot ?? false,
      size: { width, height },
    },
    target: view?.target,
    width,
    height,
  };
}

function assetTexture(
  { project, frameInputs, dependencies }: SamplingContext,
  name: string,
): Outcome<NamedTexture> | undefined {
  const asset = entry(project.assets, name);
  if (!asset) return undefined;
  if (asset.type === 'cube') {
    const faces = asset.faces.map((face) => contentOf(project, face, 'image') ?? '');
    const first = entry(project.assets, asset.faces[0]);
    return first?.type === 'image' && !faces.includes('')
      ? success({ source: { kind: 'cube', faces }, width: first.width ?? 1, height: first.width ?? 1 })
      : failure(
          `The cube map “${name}” has a face, “${asset.faces[faces.indexOf('')]}”, which is no image of this project.`,
        );
  }
  if (!isFileAsset(asset)) return success(made(madeTextures(project).get(name) as MadeTexture));
  const { type, content = '', width = 1, height = 1 } = asset;
  if (type === 'model') return failure(`“${name}” is a model, and no texture.`);
  if (type === 'sound') return success(soundTexture({ frameInputs, dependencies }, content));
  if (type === 'image') return success({ source: { kind: type, content }, width, height });
  dependencies.add('time');
  return success({
    source: { kind: type, content, time: frameInputs.time, isShot: frameInputs.isShot ?? false },
    width,
    height,
  });
}

/**
 * Finds a texture by name. For a pass that has not yet been drawn in this frame, it is the picture of the previous
 * frame.
 */
export function textureNamed(
  evaluator: SamplingContext,
  name: string,
  isDepth: boolean = false,
  output: number = 0,
): Outcome<NamedTexture> {
  const { views, view, project, frameInputs, dependencies } = evaluator;
  const drawn = views.find((other) => other.name === name && other.target);
  if (drawn && drawn.index < view.index) {
    const { width, height } = drawn.rectangle;
    return success({
      source: { kind: 'pass', index: drawn.index, isDepth, output },
      target: drawn.target,
      width,
      height,
    });
  }
  if (drawn) return success(previousFrameTexture(evaluator, drawn, isDepth, output));
  const asset = assetTexture(evaluator, name);
  if (asset) return asset;
  if (name === PREVIOUS_FRAME)
    return success(previousFrameTexture(evaluator, view.target && view, isDepth, output));
  if (name === WEBCAM) {
    dependencies.add('webcam');
    return success(
      frameInputs.webcam
        ? { ...frameInputs.webcam, source: { kind: 'webcam', taken: frameInputs.webcam.taken } }
        : builtIn('uv-grid'),
    );
  }
  if (name === HDR_SKY) return success(made(MADE_SKY));
  const signal = signalNamed(evaluator, name);
  if (signal) return success(signal);
  const known = TEXTURE_NAMES.find((other) => other === name);
  if (known) return success(builtIn(known));
  return failure(
    views.some((other) => other.name === name)
      ? `“${name}” draws to the screen, so no sampler can read it. Give it a texture in the Passes tab.`
      : `There is no texture named “${name}”.${didYouMean(name, textureNames(project))}`,
  );
}

/** Returns the texture that the shader itself names for a sampler. One that the project lacks is reported. */
function textureNamedByShader(
  evaluator: SamplingContext,
  context: BindingContext,
  name: string,
): string | undefined {
  const { project } = evaluator;
  const { file, buffer, texture } = entry(context.program.auto.uniforms, name) ?? {};
  const found = file
    ? textureOfFile(project, file)
    : buffer && textureOfBuffer(project, context.name, buffer);
  if (found !== undefined || !(file ?? buffer) || texture === PREVIOUS_FRAME) return found;
  const program = entry(project.programs, context.name)?.copyOf ?? context.name;
  const advice = file?.includes('://')
    ? 'Nothing is fetched from the web: download it, and drop it here.'
    : 'Drop it here.';
  evaluator.report(
    { path: `programs.${program}.uniforms.${name}`, program },
    file
      ? `${name} reads “${fileNameIn(file)}”, which is not in this project. ${advice}`
      : `${name} reads what the shader draws under ${buffer}, but no pass draws that.`,
    { severity: 'warning', code: 'missing-asset' },
  );
  return undefined;
}

/**
 * Chooses the texture of an unbound sampler. A filter reads the pass before it, a shadow map reads that pass's depth,
 * and a colour sampler or a map reads the node's material.
 */
function automaticTexture(evaluator: SamplingContext, context: BindingContext, name: string): TextureBinding {
  const [{ views, view }, { program, instance }] = [evaluator, context];
  const { texture = 'checker', role, map, file, buffer, type } = entry(program.auto.uniforms, name) ?? {};
  const named = textureNamedByShader(evaluator, context, name);
  if (named !== undefined) return { texture: named };
  const before = views.findLast(
    ({ index, target, quad }) =>
      index < view.index &&
      target &&
      (!target.cube || type?.includes('Cube')) &&
      !(file ?? buffer) &&
      !(quad && role === 'depth'),
  );
  if (before && role === 'depth') return { texture: before.name, depth: true };
  if (before?.target?.cube || (before && role && view.quad)) return { texture: before.name };
  const own = (map && instance && mapOn(instance, map)) ?? (role === 'color' && instance?.material?.texture);
  return { texture, ...own };
}

/** The built-in textures that may be flipped. The other patterns have no top, or their colours encode directions. */
const UPRIGHT_TEXTURES: readonly TextureName[] = ['uv-grid', 'landscape', 'sky'];

function defaultSettings(
  { project }: SamplingContext,
  context: BindingContext,
  name: string,
  { source, recipe, target }: NamedTexture,
): SamplerSettings {
  if (recipe?.type === 'data') return { filter: 'nearest', wrap: 'clamp', mipmap: false, flip: false };
  const flip = entry(context.program.auto.uniforms, name)?.flip ?? true;
  switch (source.kind) {
    case 'built-in':
      return {
        filter: 'linear',
        wrap: 'repeat',
        mipmap: true,
        flip: flip || !UPRIGHT_TEXTURES.includes(source.name),
      };
    case 'image':
    case 'cube':
      return { filter: 'linear', wrap: recipe?.type === 'text' ? 'clamp' : 'repeat', mipmap: true, flip };
    case 'signal':
      return {
        filter: source.name.startsWith(KEYBOARD) ? 'nearest' : 'linear',
        wrap: 'clamp',
        mipmap: false,
        flip: true,
      };
    case 'video':
    case 'webcam':
      return { filter: 'linear', wrap: 'clamp', mipmap: false, flip };
    case 'pass':
    case 'previous':
      return {
        filter: 'linear',
        wrap: 'clamp',
        mipmap: (target?.levels ?? 1) > 1,
        flip: !DIALECTS[dialectOf(project.programs[context.name])].drawsTopFirst,
      };
  }
}

const isPowerOfTwo = (size: number): boolean => (size & (size - 1)) === 0;

/** Returns the settings in which the shader's host differs from the defaults. */
function hostSettings(
  { program }: BindingContext,
  name: string,
  { source, recipe, width, height }: NamedTexture,
): Partial<SamplerSettings> {
  if (source.kind === 'built-in' || source.kind === 'signal' || recipe?.type === 'data') return {};
  const { clampsOddSizes, ...settings } = entry(program.auto.uniforms, name)?.sampling ?? {};
  return {
    ...settings,
    ...(settings.minFilter && { mipmap: settings.minFilter.includes('mipmap') }),
    ...(clampsOddSizes && ![width, height].every(isPowerOfTwo) && { wrap: 'clamp' }),
  };
}

/** Returns the type of sampler that a texture needs, if the declared type cannot read it. */
function neededSampler(declared: string, { source, recipe }: NamedTexture): string | undefined {
  const data = recipe?.type === 'data' ? recipe : undefined;
  const hasLayers = recipe?.type === 'layers' || data?.depth !== undefined;
  const fits =
    /3D|Array/.test(declared) === hasLayers &&
    (!/^[iu]/.test(declared) || (data && !declared.includes('Cube')));
  if (fits || source.kind === 'built-in') return undefined;
  return hasLayers ? 'sampler2DArray or a sampler3D' : 'sampler2D';
}

/** Lays a binding over the defaults. A field with WebGL's name ranks above a shorthand. */
function settingsOf(defaults: SamplerSettings, binding: TextureBinding): SamplerSettings {
  const settings = { ...defaults, ...binding };
  const { filter, mipmap, magFilter } = settings;
  const minFilter =
    binding.minFilter ??
    ((binding.filter ?? binding.mipmap) === undefined ? defaults.minFilter : undefined) ??
    (magFilter && (mipmap ? (`${filter}-mipmap-${filter}` as const) : filter));
  for (const key of ['texture', 'depth', 'minFilter', 'magFilter'] as const) delete settings[key];
  return {
    ...settings,
    filter: magFilter ?? filter,
    ...(minFilter && { minFilter, mipmap: minFilter.includes('mipmap') }),
  };
}

/**
 * Returns what one sampler, or one element of an array of samplers, reads. A faulty binding is reported, and reads the
 * checker.
 */
export function samplerReading(
  evaluator: SamplingContext,
  context: BindingContext,
  uniform: Bindable,
  element: number = 0,
): SamplerReading {
  const found = findBinding(context, uniform, element);
  const given = found?.owner ? found.binding : {};
  const own = isTextureBinding(given) ? given : {};
  const binding = {
    ...(own.texture === undefined && automaticTexture(evaluator, context, uniform.name)),
    ...own,
  };
  let named = textureNamed(evaluator, binding.texture ?? '', binding.depth, binding.output);
  const needed = named.ok && uniform.type && neededSampler(uniform.type.name, named.value);
  if (own !== given)
    named = failure(`${uniform.name} is a sampler. Bind it to a texture, as in { "texture": "checker" }.`);
  else if (needed)
    named = failure(
      `${uniform.name} is a ${uniform.type?.name}, which cannot read “${binding.texture}”. Declare it as a ${needed}.`,
    );
  if (!named.ok && found) {
    const { owner, key, place } = found;
    const isImage = entry(evaluator.project.assets, binding.texture ?? '')?.type === 'image';
    const image = isImage && uniform.type?.name.startsWith('sampler') ? binding.texture : undefined;
    evaluator.report(place, named.message, needed && owner ? { misfit: { owner, key, image } } : {});
  }
  const texture = named.ok ? named.value : builtIn('checker');
  const defaults = {
    ...defaultSettings(evaluator, context, uniform.name, texture),
    ...hostSettings(context, uniform.name, texture),
  };
  return { ...texture, binding, settings: settingsOf(defaults, binding) };
}
