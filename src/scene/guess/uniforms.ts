import { uniformTypeName, type Uniform } from '../../glsl/interface';
import { isMatrix } from '../../glsl/types';
import type { Dictionary } from '../../project/dictionary';
import type { Binding, UniformGuess } from '../../project/types';
import type { Clues } from './clues';
import { guessInput, guessStart } from './inputs';
import { guessLights } from './lights';
import { guessMaterial } from './materials';
import { guessMatrices } from './matrices';
import { guessTexture, guessTextureSize, TEXTURE_MATRIX } from './textures';

/** A guess for each uniform, by its name and type and then by its use. `own` is what the user has bound. */
export function guessUniforms(clues: Clues, own: Dictionary<Binding>): Map<string, UniformGuess> {
  const matrices = guessMatrices(clues, own);
  const lights = guessLights(clues, matrices);
  const guess = (uniform: Uniform): Omit<UniformGuess, 'type'> => {
    if (uniform.type.kind === 'sampler') return guessTexture(clues, uniform);
    if (uniform.name === 'texMatrix' && uniform.type.name === 'mat4') return { expression: TEXTURE_MATRIX };
    if (isMatrix(uniform.type)) return { expression: matrices.expression(uniform) };
    const input = guessInput(clues, matrices, uniform) ?? guessTextureSize(clues, uniform);
    // A value that the shader itself gives is what its author wanted to see.
    if (input !== undefined || uniform.initializer !== undefined) return { expression: input };
    const expression = lights.expression(uniform) ?? guessMaterial(clues, uniform);
    return expression === undefined ? { start: guessStart(clues, uniform) } : { expression };
  };
  return new Map(
    clues.uniforms.map((uniform) => {
      const fields = Object.entries(guess(uniform)).filter(([, value]) => value !== undefined);
      return [uniform.name, { type: uniformTypeName(uniform), ...Object.fromEntries(fields) }];
    }),
  );
}
