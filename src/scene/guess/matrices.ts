import { constantValue } from '../../expression/edit';
import { forEachElement } from '../../glsl/dialects/elements';
import type { ProgramFlow } from '../../glsl/flow';
import type { Uniform } from '../../glsl/interface';
import { isMatrix, type NumericType } from '../../glsl/types';
import { identity } from '../../math/matrix';
import { entry, type Dictionary } from '../../project/dictionary';
import type { Binding } from '../../project/types';
import { flowPath, lastName, type InferenceContext } from './inference-context';
import { readsSource } from './rigging';
import { byStem, stemOf } from './words';

export const [OBJECT, WORLD, EYE, CLIP] = [0, 1, 2, 3];

/** The spaces that a matrix maps from and to. */
export interface SpaceSpan {
  from: number;
  to: number;
}

interface MatrixMeaning extends SpaceSpan {
  /** The matrix is for normals, so it is the inverse transpose. */
  isNormal?: boolean;
  isInverse?: boolean;
  isTransposed?: boolean;
}

const productText = ({ from, to }: SpaceSpan): string =>
  ['model', 'view', 'projection'].slice(from, to).reverse().join(' * ');

/** The meanings of matrix names. The stems are names without a prefix or the word `matrix`. */
const MEANINGS = byStem<MatrixMeaning>([
  [
    { from: OBJECT, to: CLIP },
    'transform mvp pvm pmv wvp matrix modelviewprojection modelviewproj worldviewprojection worldviewproj projectionviewmodel projmodelview projectionmodelview projmodelviewmatrix',
  ],
  [{ from: OBJECT, to: EYE }, 'modelview mv mv3x3 worldview viewmodel modeltocamera modeltoview'],
  [{ from: EYE, to: CLIP }, 'projection proj p perspective pers persp ortho cameratoclip'],
  [{ from: OBJECT, to: WORLD }, 'model m world modeltoworld objecttoworld modeltransform'],
  [{ from: WORLD, to: EYE }, 'view v viewing worldtocamera worldtoview viewtransform'],
  [{ from: OBJECT, to: EYE, isNormal: true }, 'normal n norm normaltransform'],
  [{ from: WORLD, to: CLIP }, 'vp pv viewprojection viewproj projectionview projview'],
]);

const PREFIXES = ['u', 'in', 'gl', 'osg', 'ci', 'uni', 'un'];

const stemOfMatrix = (uniform: Uniform): string => stemOf(lastName(uniform), PREFIXES);

function meaningOf(uniform: Uniform): MatrixMeaning | undefined {
  const stem = stemOfMatrix(uniform);
  const [isInverse, isTransposed] = [/inv/.test(stem), /transpose/.test(stem)];
  const bare = stem.replace(/inverse|inv|transposed?/g, '');
  const meaning = MEANINGS.get(bare) ?? MEANINGS.get(bare.replace(/^mat(rix)?|(mat(rix)?|mtx)$/, ''));
  if (meaning && isInverse && isTransposed && meaning.to < CLIP && meaning.from === OBJECT)
    return { ...meaning, isNormal: true };
  return meaning && { ...meaning, isInverse, isTransposed };
}

function expressionOf(meaning: MatrixMeaning, type: NumericType): string {
  const { isNormal, isInverse, isTransposed, from, to } = meaning;
  let text = productText(meaning);
  if (isNormal) text = to === EYE ? 'normalMatrix' : 'transpose(inverse(mat3(model)))';
  else {
    if (isInverse) text = `inverse(${text})`;
    if (isTransposed) text = `transpose(${text})`;
  }
  const size = isNormal ? 3 : 4;
  if (type.rows === size && type.columns === size) return text;
  // A mat3 that maps to clip space works on 2D homogeneous points.
  return `${to === CLIP && from <= EYE && type.name === 'mat3' ? 'affine2d' : type.name}(${text})`;
}

/** The bindings that the menu of a matrix uniform offers. */
export const STANDARD_MATRICES: readonly { name: string; expression(type: NumericType): string }[] =
  Object.entries<MatrixMeaning>({
    transform: { from: OBJECT, to: CLIP },
    modelview: { from: OBJECT, to: EYE },
    projection: { from: EYE, to: CLIP },
    model: { from: OBJECT, to: WORLD },
    view: { from: WORLD, to: EYE },
    normalMatrix: { from: OBJECT, to: EYE, isNormal: true },
    'view, then projection': { from: WORLD, to: CLIP },
    'the camera’s frame': { from: WORLD, to: EYE, isInverse: true },
    'normals to the world': { from: OBJECT, to: WORLD, isNormal: true },
  }).map(([name, meaning]) => ({ name, expression: (type) => expressionOf(meaning, type) }));

/** Returns the spaces that the user's own binding maps between, judging by the names in it. */
function spanOfBinding(binding: Binding): SpaceSpan | undefined {
  const spans = (
    typeof binding === 'string'
      ? (binding.match(/\b(transform|modelview|model|view|projection)\b/g) ?? [])
      : []
  ).flatMap((word) => MEANINGS.get(word) ?? []);
  return spans.length
    ? {
        from: Math.min(...spans.map(({ from }) => from)),
        to: Math.max(...spans.map(({ to }) => to)),
      }
    : undefined;
}

/**
 * Divides the spaces between `from` and `to` among matrices with unknown names. Starting at `to`, each matrix
 * gets one step, and the matrix that is applied first gets all that remain.
 */
function distributeSpaces(
  paths: readonly string[],
  { from, to }: SpaceSpan,
  meanings: Map<string, MatrixMeaning | undefined>,
): void {
  paths.toReversed().forEach((path, i) => {
    const end = to - i;
    meanings.set(path, end > from ? { from: i === paths.length - 1 ? from : end - 1, to: end } : undefined);
  });
}

/**
 * Assigns meanings to the factors of the product that reaches `gl_Position`, so that together they map to
 * clip space.
 */
function resolveProduct(
  chain: readonly Uniform[],
  own: Dictionary<Binding>,
  meanings: Map<string, MatrixMeaning | undefined>,
): void {
  const bindings = chain.map(({ name }) => entry(own, name));
  let reached = OBJECT;
  let unnamed: string[] = [];
  let previous: string | undefined;
  chain.forEach((uniform, i) => {
    const path = flowPath(uniform);
    const binding = bindings[i];
    // In a product with other matrices, `transform` stands only for the steps that they do not cover.
    const isVague = chain.length > 1 && /^(transform|matrix)(matrix)?$/.test(stemOfMatrix(uniform));
    const span = binding === undefined ? (isVague ? undefined : meanings.get(path)) : spanOfBinding(binding);
    if (!span) return void (binding === undefined && unnamed.push(path));
    const last = meanings.get(previous ?? '');
    // `projection * model` has no view matrix, so its `model` includes the view.
    if (
      !unnamed.length &&
      last &&
      previous &&
      reached < span.from &&
      bindings.every((other) => other === undefined)
    )
      meanings.set(previous, { ...last, to: span.from });
    distributeSpaces(unnamed, { from: reached, to: span.from }, meanings);
    [reached, unnamed, previous] = [span.to, [], path];
  });
  distributeSpaces(unnamed, { from: reached, to: CLIP }, meanings);
}

/**
 * Whether a matrix's initialiser is the value that its author wanted. It only stands in for a value from the host if
 * the matrix reaches `gl_Position`, or if it is the identity and the vertex shader declares it.
 */
export function keepsInitializer({ flow, vertex }: InferenceContext, uniform: Uniform): boolean {
  const { initializer, name, type } = uniform;
  if (
    initializer === undefined ||
    type.kind !== 'numeric' ||
    flow.position.factors.includes(flowPath(uniform))
  )
    return false;
  const isIdentity = constantValue(initializer)?.data.join() === identity(type.columns, type.rows).join();
  return !isIdentity || !vertex.globals.some((global) => global.name === name);
}

/**
 * Whether a normal matrix is meant to stop in world space: the view matrix is applied after it, or the shader lights in
 * world space and never in eye space.
 */
function leadsToWorld(
  path: string,
  { comparisons, turnings }: ProgramFlow,
  meanings: ReadonlyMap<string, MatrixMeaning | undefined>,
): boolean {
  const vectors = comparisons.flatMap(({ a, b }) => [a.factors, b.factors]);
  const products = [...vectors, ...turnings.map(({ factors }) => factors)];
  if (
    products.some(
      (factors) => factors.includes(path) && meanings.get(factors[factors.indexOf(path) + 1])?.from === WORLD,
    )
  )
    return true;
  const spaces = comparisons.flatMap(({ b }) =>
    meanings.get(b.factors.at(-1) ?? '')?.isNormal ? [] : spaceAfter(meanings, b.factors),
  );
  return spaces.includes(WORLD) && !spaces.includes(EYE);
}

export interface MatrixGuesses {
  /** The spaces of each matrix, by its `flowPath`. */
  spans: ReadonlyMap<string, SpaceSpan | undefined>;
  expression(uniform: Uniform): string | undefined;
}

/** Returns the space that a value is in after it is multiplied by some matrices. */
export function spaceAfter(spans: MatrixGuesses['spans'], factors: readonly string[]): number {
  return factors.map((path) => spans.get(path)).findLast((span) => span)?.to ?? OBJECT;
}

/** Guesses the meaning of each matrix uniform. `own` has the user's own bindings. */
export function guessMatrices(context: InferenceContext, own: Dictionary<Binding>): MatrixGuesses {
  const { uniforms, flow } = context;
  const matrices = uniforms
    .filter(({ type }) => type.kind === 'numeric' && type.rows > 2 && type.columns > 2)
    .filter((uniform) => !keepsInitializer(context, uniform));
  const meanings = new Map(matrices.map((uniform) => [flowPath(uniform), meaningOf(uniform)]));
  // A shader that divides by the resolution works in pixels, and needs no camera.
  const worksInPixels = [...flow.divisors.keys()].some((path) => /resolution/i.test(path));
  const chain = [...new Set(flow.position.factors)].flatMap(
    (path) =>
      matrices.find(
        (uniform) => flowPath(uniform) === path && (uniform.length === undefined || meanings.get(path)),
      ) ?? [],
  );
  if (worksInPixels) for (const uniform of chain) meanings.set(flowPath(uniform), undefined);
  else resolveProduct(chain, own, meanings);
  // `jointMatrices` stay in object space, so a skinning shader with no model matrix gets it in its first one.
  const first = chain.length ? meanings.get(flowPath(chain[0])) : undefined;
  if (
    first &&
    readsSource(context, 'joints') &&
    ![...meanings.values()].some((other) => other?.from === OBJECT)
  )
    meanings.set(flowPath(chain[0]), { ...first, from: OBJECT });
  for (const [path, meaning] of meanings)
    if (
      meaning?.isNormal &&
      meaning.to === EYE &&
      !path.startsWith('gl_') &&
      leadsToWorld(path, flow, meanings)
    )
      meanings.set(path, { ...meaning, to: WORLD });
  for (const uniform of matrices) {
    const binding = entry(own, uniform.name);
    const span = binding === undefined ? undefined : spanOfBinding(binding);
    if (span && !meanings.get(flowPath(uniform))) meanings.set(flowPath(uniform), span);
  }
  return {
    spans: meanings,
    expression(uniform) {
      const { type } = uniform;
      const meaning = meanings.get(flowPath(uniform));
      if (type.kind !== 'numeric' || !isMatrix(type)) return undefined;
      if (/^viewdirectionprojectioninverse/.test(stemOfMatrix(uniform)))
        return 'inverse(projection * mat4(mat3(view)))';
      if (/^tex(ture)?matrix$/.test(stemOfMatrix(uniform)))
        return forEachElement(uniform, () => `${type.name}(1)`);
      return meaning && forEachElement(uniform, () => expressionOf(meaning, type));
    },
  };
}
