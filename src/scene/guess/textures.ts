import { forEachElement } from '../../glsl/dialects/elements';
import type { Uniform } from '../../glsl/interface';
import { TEXTURE_SIZE } from '../../project/defaults';
import { PREVIOUS_FRAME, type UniformGuess } from '../../project/types';
import { isDefaultShader } from './default-shaders';
import { isFilter, readsItsPlace, readsOnlyScreen } from './default-varyings';
import { lastName, normalizedName, type InferenceContext } from './inference-context';
import { mapNamed, NORMAL_MAP_NAME } from './material-maps';
import { guessSignal } from './signals';
import { SAMPLER_SIZE_ARRAYS, TEXEL_SIZE_UNIFORMS } from './vocabulary';
import { stemOf } from './words';

// Guesses the textures that samplers start with, and the uniforms that hold the sizes of those textures.

type TextureGuess = Pick<UniformGuess, 'texture' | 'role' | 'map' | 'flip'>;

/** Textures by sampler name. The first pattern that matches decides. */
const BY_NAME: readonly (readonly [RegExp, TextureGuess])[] = [
  [/^u?(ppixels|backbuffer|(prev(ious)?|last)(frame|pass)(tex(ture)?)?)$/, { texture: PREVIOUS_FRAME }],
  [NORMAL_MAP_NAME, { texture: 'normal-map' }],
  [/shadow|depth(map|tex|buffer)|^[tu]?depth$/, { texture: 'white', role: 'depth' }],
  [/occlusion|^u?(ss)?ao(map)?$/, { texture: 'white' }],
  [/matcap|litsphere/, { texture: 'landscape', role: 'color' }],
  [/noise/, { texture: 'noise' }],
];

function namedTexture({ name, type }: Uniform): TextureGuess | undefined {
  if (type.name === 'samplerCube') return { texture: /shadow|depth/i.test(name) ? 'white' : 'sky' };
  if (type.name.endsWith('Shadow'))
    return { texture: 'white', ...(type.name === 'sampler2DShadow' && { role: 'depth' }) };
  return type.name === 'sampler2D'
    ? BY_NAME.find(([pattern]) => pattern.test(normalizedName(name)))?.[1]
    : { texture: 'checker' };
}

/** Returns the sampler that supplies the colour of the surface, or the input of a filter. */
function colorSampler({ uniforms }: InferenceContext): Uniform | undefined {
  const plain = uniforms.filter((uniform) => uniform.type.name === 'sampler2D' && !namedTexture(uniform));
  return (
    plain.find(({ name }) => /diffuse|albedo|basecolor/.test(normalizedName(name))) ??
    plain.find((uniform) => uniform.used && !mapNamed(uniform)) ??
    plain.find(({ used }) => used) ??
    plain.at(0)
  );
}

/** Whether a program works on a flat picture, and not on a shape that a camera looks at. */
const isImageFilter = ({ vertex, fragment, flow }: InferenceContext): boolean =>
  readsOnlyScreen(fragment) &&
  readsItsPlace(fragment) &&
  (isDefaultShader(vertex) || !flow.position.factors.length || isFilter(fragment));

/** Guesses a sampler's texture. Integer samplers get none. */
export function guessTexture(context: InferenceContext, uniform: Uniform): TextureGuess {
  if (!uniform.type.name.startsWith('sampler')) return {};
  const signal = uniform.type.name === 'sampler2D' && guessSignal(uniform.name, context.fragment.source);
  if (signal) return { texture: signal };
  // A base colour is multiplied by a material's, so with no texture it is white.
  const isColor = uniform === colorSampler(context);
  const plain = /basecolor/.test(normalizedName(uniform.name))
    ? 'white'
    : isColor && isImageFilter(context)
      ? 'landscape'
      : 'checker';
  const guess = namedTexture(uniform) ?? {
    texture: plain,
    ...(isColor && { role: 'color' }),
  };
  const isTopFirst = context.dialect.readsTopFirst?.(context) ?? context.dialect.drawsTopFirst;
  return { ...guess, map: mapNamed(uniform), ...(isTopFirst && { flip: false }) };
}

/** Returns the expression for a uniform that holds the size of a texture or of one texel. */
export function guessTextureSize(context: InferenceContext, uniform: Uniform): string | undefined {
  const { name, type } = uniform;
  const samplers = context.uniforms.filter(
    (other) => other.type.kind === 'sampler' && other.length === undefined,
  );
  const stem = stemOf(lastName(uniform), ['u', 'i']);
  const named = samplers.find((other) =>
    new RegExp(`^${stemOf(lastName(other), ['u', 'i'])}(resolution|size)$`).test(stem),
  );
  const sizeOf = (sampler: Uniform | undefined): string =>
    sampler ? `textureSize("${sampler.name}")` : `vec2(${TEXTURE_SIZE})`;
  const samplerPrefix = SAMPLER_SIZE_ARRAYS.get(name);
  const size = (element: number | undefined): string | undefined => {
    if (samplerPrefix) return sizeOf(samplers.find((other) => other.name === `${samplerPrefix}${element}`));
    if (
      TEXEL_SIZE_UNIFORMS.some((known) => normalizedName(known) === stem) ||
      /^(texelstep|inv(erse)?tex(ture)?size)$/.test(stem)
    )
      return `1 / ${sizeOf(colorSampler(context) ?? samplers.at(0))}`;
    return named || /^(tex[01]?resolution|tex(ture)?size|channelresolution|imagesize)$/.test(stem)
      ? sizeOf(named ?? colorSampler(context))
      : undefined;
  };
  if (type.name !== 'vec2' && type.name !== 'vec3') return undefined;
  return forEachElement(uniform, (element) =>
    type.name === 'vec2' ? size(element) : size(element) && `vec3(${size(element)}, 1)`,
  );
}
