import type { Vocabulary } from '../../glsl/dialects/dialect';
import { VOCABULARIES } from '../../glsl/dialects';

// The vocabularies of all dialects, merged for lookup. `Vocabulary` describes each field.

const merged = <T>(
  field: (vocabulary: Vocabulary) => Readonly<Record<string, T>> | undefined,
): ReadonlyMap<string, T> =>
  new Map(VOCABULARIES.flatMap((vocabulary) => Object.entries(field(vocabulary) ?? {})));

export const KNOWN_UNIFORMS = merged(({ uniforms }) => uniforms);
export const KNOWN_VARYINGS = merged(({ varyings }) => varyings);
export const SAMPLER_SIZE_ARRAYS = merged(({ samplerSizeArrays }) => samplerSizeArrays);
export const KNOWN_UNIFORM_STEMS = VOCABULARIES.flatMap(({ uniformStems }) => uniformStems ?? []);
export const TEXEL_SIZE_UNIFORMS = VOCABULARIES.flatMap(({ texelSizeUniform }) => texelSizeUniform ?? []);
