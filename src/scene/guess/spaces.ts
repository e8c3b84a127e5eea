import type { Uniform } from '../../glsl/interface';
import { flowPath, normalizedName, type InferenceContext } from './inference-context';
import { CLIP, EYE, OBJECT, spaceAfter, WORLD, type MatrixGuesses } from './matrices';

// Guesses which space a shader expects a position or a direction in, and writes the expression that converts
// from world space.

function spaceInName(name: string): number | undefined {
  const words = normalizedName(name);
  if (name.startsWith('gl_') || /(eye|view|camera)space|^u?eclight|light\w*(eye|ec|vs)$/.test(words))
    return EYE;
  if (/world|light\w*ws$/.test(words)) return WORLD;
  return /(model|object)space/.test(words) ? OBJECT : undefined;
}

/**
 * Returns the space that a uniform's use suggests: from the matrix applied to it, or else from what it is
 * compared with.
 */
function spaceInUse({ flow }: InferenceContext, { spans }: MatrixGuesses, path: string): number | undefined {
  for (const { a, b } of flow.comparisons) {
    if (a.uniform !== path || a.attribute) continue;
    const own = a.factors.map((factor) => spans.get(factor)).find((span) => span);
    const space = own?.from ?? spaceAfter(spans, b.factors);
    if (space < CLIP) return space;
  }
  return undefined;
}

/**
 * Returns a uniform's space. If the shader gives no sign of it, returns `fallback`, or else the dialect's
 * light space.
 */
export function spaceOf(
  context: InferenceContext,
  matrices: MatrixGuesses,
  uniform: Uniform,
  fallback?: number,
): number {
  const used = spaceInUse(context, matrices, flowPath(uniform));
  // A value that went through no known matrix also seems to be in object space, so in that case the name is
  // trusted more.
  const named = spaceInName(uniform.name);
  if (uniform.name.startsWith('gl_') || used === undefined || used === OBJECT)
    return named ?? used ?? fallback ?? (context.dialect.lightSpace === 'eye' ? EYE : WORLD);
  return used;
}

const FROM_WORLD = ['inverse(model)', '', 'view'];

/** Returns an expression for `point`, a vec4 in world space, in another space. */
export function homogeneousIn(space: number, point: string): string {
  return space === WORLD ? point : `${FROM_WORLD[space]} * ${point}`;
}

export function pointIn(space: number, point: string): string {
  return space === WORLD ? point : `(${FROM_WORLD[space]} * vec4(${point}, 1)).xyz`;
}

export function directionIn(space: number, direction: string): string {
  return space === WORLD ? direction : `normalize(mat3(${FROM_WORLD[space]}) * ${direction})`;
}
