import type { SpaceFrame } from '../../guides/placed-vector';
import { scaling, translation } from '../../math/affine';
import { IDENTITY, inverse, multiply, type Matrix } from '../../math/matrix';
import { eyeToGlClip } from '../../scene/camera/optics';
import { clipToGl } from '../../scene/camera/conventions';
import type { Evaluator } from '../../scene/evaluator';
import type { Draw } from '../../scene/frame';
import { uniformsOf } from '../../scene/uniform-columns';
import type { ProgramSpaces } from '../../spaces/infer';

/** The world is the one that the Spaces view shows: `gl_Position` with the camera undone. */
export const worldToGlClip = (evaluator: Evaluator): Matrix =>
  multiply(eyeToGlClip(evaluator), evaluator.matrix('view'));

/**
 * Returns the matrix to clip space from each space on the way to `gl_Position`. These count before the scene's own
 * matrices, since a program may leave one out or have a camera of its own.
 */
function chainOf({ position }: ProgramSpaces, matrices: ReadonlyMap<string, Matrix>): Map<string, Matrix> {
  const toClip = new Map<string, Matrix>();
  const factors = position?.factors ?? [];
  if (factors.length ? factors.at(-1)?.to !== 'clip' : position?.space !== 'object') return toClip;
  let rest = IDENTITY;
  for (const { name, from, to } of factors.toReversed()) {
    const matrix = matrices.get(name);
    if (to !== undefined && !toClip.has(to)) toClip.set(to, rest);
    if (!matrix) return toClip;
    rest = multiply(rest, matrix);
    if (from !== undefined) toClip.set(from, rest);
  }
  return position?.start?.space === 'object' ? toClip.set('object', rest) : toClip;
}

/** Returns how a space of one draw lies in the world. Undefined where no matrix tells. */
export function frameOfSpace(
  evaluator: Evaluator,
  draw: Draw,
  spaces: ProgramSpaces,
  wanted: string,
): SpaceFrame | undefined {
  const fromGlClip = inverse(worldToGlClip(evaluator));
  if (!fromGlClip) return undefined;
  const fromClip = multiply(fromGlClip, clipToGl(evaluator.view.camera.clip));
  const matrices = new Map(
    uniformsOf(draw).flatMap(([{ name }, numbers]) =>
      numbers.length === 16 ? [[name, numbers] as const] : [],
    ),
  );
  const chain = chainOf(spaces, matrices);
  const { width, height } = evaluator.view.rectangle;

  /** A space of the project's own, such as that of a light's camera, is reached through a uniform. */
  const throughUniform = (space: string, visited: readonly string[]): Matrix | undefined => {
    for (const [name, numbers] of matrices) {
      const value = spaces.uniforms.get(name);
      if (value?.shape !== 'matrix' || value.isTransposed) continue;
      const other = value.from === space ? value.to : value.to === space ? value.from : undefined;
      const step = value.from === space ? numbers : inverse(numbers);
      if (other === undefined || visited.includes(other) || !step) continue;
      const rest = toWorld(other, [...visited, other]);
      if (rest) return multiply(rest, step);
    }
    return undefined;
  };

  const toWorld = (space: string, visited: readonly string[]): Matrix | undefined => {
    if (space === 'clip' || space === 'ndc') return fromClip;
    if (space === 'screen')
      return multiply(fromGlClip, multiply(translation([-1, -1, -1]), scaling([2 / width, 2 / height, 2])));
    const own = chain.get(space);
    if (own) return multiply(fromClip, own);
    if (space === 'world') return IDENTITY;
    if (space === 'eye') return inverse(evaluator.matrix('view'));
    const node =
      space === 'object'
        ? (evaluator.quad ?? evaluator.graph.find(draw.address ?? ''))
        : evaluator.graph.find(space);
    return node ? evaluator.matrix('model', node) : throughUniform(space, visited);
  };

  const matrix = toWorld(wanted, [wanted]);
  return matrix && { toWorld: matrix, fromWorld: inverse(matrix) };
}
