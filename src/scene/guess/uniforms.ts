import { uniformTypeName, type Uniform } from '../../glsl/interface';
import { isMatrix } from '../../glsl/types';
import type { Dictionary } from '../../project/dictionary';
import type { Binding, UniformGuess } from '../../project/types';
import type { InferenceContext } from './inference-context';
import { guessInput, guessStart } from './inputs';
import { guessLights } from './lights';
import { guessFactor } from './material-maps';
import { guessMaterial } from './materials';
import { guessMatrices, keepsInitializer } from './matrices';
import { guessRigging } from './rigging';
import { guessTexture, guessTextureSize } from './textures';
import { KNOWN_UNIFORMS } from './vocabulary';

/** Guesses each uniform's binding, by its name and type and then by its use. `own` has the user's own bindings. */
export function guessUniforms(
  context: InferenceContext,
  own: Dictionary<Binding>,
): Map<string, UniformGuess> {
  const matrices = guessMatrices(context, own);
  const lights = guessLights(context, matrices);
  const guess = (uniform: Uniform): Omit<UniformGuess, 'type'> => {
    if (uniform.type.kind === 'sampler') return guessTexture(context, uniform);
    if (isMatrix(uniform.type) && keepsInitializer(context, uniform)) return {};
    const known =
      guessRigging(context, uniform) ??
      context.dialect.uniformExpression?.(uniform, context) ??
      KNOWN_UNIFORMS.get(`${uniform.type.name} ${uniform.name}`) ??
      KNOWN_UNIFORMS.get(uniform.name);
    if (known) return { expression: known };
    if (isMatrix(uniform.type)) return { expression: matrices.expression(uniform) };
    const input = guessInput(context, matrices, uniform) ?? guessTextureSize(context, uniform);
    // A uniform's initialiser is the value that the author wanted, so no light or material replaces it.
    if (input !== undefined || uniform.initializer !== undefined) return { expression: input };
    const expression =
      guessFactor(context, uniform) ?? lights.expression(uniform) ?? guessMaterial(context, uniform);
    return expression === undefined ? { start: guessStart(context, uniform) } : { expression };
  };
  return new Map(
    context.uniforms.map((uniform) => {
      const fields = Object.entries(guess(uniform)).filter(([, value]) => value !== undefined);
      return [uniform.name, { type: uniformTypeName(uniform), ...Object.fromEntries(fields) }];
    }),
  );
}
