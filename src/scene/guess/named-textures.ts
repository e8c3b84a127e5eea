import { book, buffersIn, fileInComment } from '../../glsl/dialects/book';
import type { Uniform } from '../../glsl/interface';
import { MUSIC, SOUND_FILE } from '../../project/signals';
import { PREVIOUS_FRAME, type UniformGuess } from '../../project/types';
import type { InferenceContext } from './inference-context';

/** The macro of the copy of a program that keeps its last frame as floats. */
export const FEEDBACK_MACRO = 'FEEDBACK_BUFFER';

/** Guesses a sampler whose texture the shader itself names, or whose host reads textures in a way of its own. */
function guessNamedTexture({ fragment, dialect }: InferenceContext, uniform: Uniform): Partial<UniformGuess> {
  if (uniform.hints) {
    const { file, ...settings } = uniform.hints;
    const sampling = { wrap: 'repeat', mipmap: false, ...settings } as const;
    return file === 'self'
      ? { texture: PREVIOUS_FRAME, buffer: FEEDBACK_MACRO, sampling }
      : { ...(file && { file }), ...(SOUND_FILE.test(file ?? '') && { texture: MUSIC }), sampling };
  }
  const buffers = uniform.name.startsWith('u_') ? buffersIn(fragment.files[0].text) : [];
  const buffer = buffers.find(({ sampler }) => sampler === uniform.name)?.macro;
  // glslCanvas does not filter its buffers. glslViewer does, and only it has sizes and double buffers.
  const isFiltered = buffers.some(({ macro, size }) => size ?? macro.startsWith('DOUBLE'));
  if (buffer) return { texture: 'black', buffer, sampling: { filter: isFiltered ? 'linear' : 'nearest' } };
  const file = fileInComment(uniform);
  return {
    ...(file && { file }),
    ...(dialect === book && { sampling: { mipmap: false, clampsOddSizes: true } }),
  };
}

/** Returns the guesses with what the shader's text and its host say about each sampler. */
export function withNamedTextures(
  context: InferenceContext,
  guesses: ReadonlyMap<string, UniformGuess>,
): Map<string, UniformGuess> {
  const result = new Map(guesses);
  for (const uniform of context.uniforms) {
    const guess = guesses.get(uniform.name);
    if (guess?.texture) result.set(uniform.name, { ...guess, ...guessNamedTexture(context, uniform) });
  }
  return result;
}
