import type { Uniform } from '../../glsl/interface';
import { RIG_SOURCES, type Supply } from '../../project/types';
import { lastName, normalizedName, type InferenceContext } from './inference-context';

// Guesses for shaders that skin or morph a mesh themselves.

/** Returns the source that an attribute's name suggests: the joints, their weights, or a morph target. */
export function rigSourceNamed(name: string): Supply | undefined {
  const plain = normalizedName(name);
  if (/(bone|joint|(skin|blend|matrix)(?=i))s?(ids?|ind(ex|ices)|[in]dx)?0?$/.test(plain)) return 'joints';
  if (/weights?0?$/.test(plain)) return 'weights';
  const found = /(?:morph(?!.*tangent)|target(?=(?:position|normal)\d))\D*(\d*)/.exec(plain);
  const source = found && `morph${plain.includes('normal') ? 'Normal' : ''}${found[1] || 0}`;
  return RIG_SOURCES.find((other) => other === source);
}

export const readsSource = ({ attributes }: InferenceContext, source: Supply): boolean =>
  attributes.some(({ name }) => rigSourceNamed(name) === source);

/** Returns the expression for the joints' matrices or for morph weights, in a shader that has their attributes. */
export function guessRigging(context: InferenceContext, uniform: Uniform): string | undefined {
  const { type, length } = uniform;
  const name = normalizedName(lastName(uniform));
  if (type.name === 'mat4' && length && /bone|joint|skin|pal/.test(name) && !/bind|offset/.test(name))
    return readsSource(context, 'joints') ? 'jointMatrices' : undefined;
  if (!/weight|influence/.test(name) || /base/.test(name) || !readsSource(context, 'morph0'))
    return undefined;
  if (type.name === 'float')
    return length ? 'morphWeights' : `morphWeights[${/[0-7]$/.exec(name)?.[0] ?? 0}]`;
  if (length || type.kind !== 'numeric' || !type.name.startsWith('vec')) return undefined;
  return `${type.name}(${Array.from({ length: type.rows }, (_, i) => `morphWeights[${i}]`).join(', ')})`;
}
