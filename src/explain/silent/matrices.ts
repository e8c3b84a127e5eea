import type { Expression } from '../../glsl/parse/syntax-tree';
import { allExpressions } from '../../glsl/parse/walk';
import { replacement } from '../../glsl/rewrite';
import { spanOf, textOf } from '../../glsl/scope';
import { constantOf } from '../../glsl/workload';
import { inverse } from '../../math/matrix';
import { rewriteShader } from '../../project/shader-edits';
import type { Draw } from '../../scene/frame';
import type { ClipPositions } from '../clip-positions';
import { quote, type Finding } from '../finding';
import type { PassInspector } from '../pass-inspector';
import { orderSuspects } from './order';
import { capitalized, matrixFields, problemAt, type MatrixField, type Suspect } from './suspect';
import { lastWrite, nameOf, nodeProblem, type TimeSampler } from './time-sampler';
import { transposedSuspects } from './transposed';

// Mistakes on the way from a vertex to `gl_Position`. Each is found by undoing it, and looking at where the vertices then go.

/** Each costs a compile. */
const MAX_TRIALS = 12;
/** Errors, as shares of the coordinates' size. */
const EXACT = 1e-3;

const W_RULE =
  'With w = 0 it is a direction: no translation moves it, and the divide by w sends it to infinity. A point has w = 1.';

function wOf(node: Expression): Expression | undefined {
  if (node.kind === 'assignment')
    return node.operator === '=' && node.target.kind === 'member' && node.target.field.text === 'w'
      ? node.value
      : undefined;
  return node.kind === 'call' &&
    node.callee.kind === 'identifier' &&
    node.callee.name === 'vec4' &&
    node.args.length > 1
    ? node.args.at(-1)
    : undefined;
}

function zeroWSuspects(inspector: PassInspector, draw: Draw, isLost: boolean): Suspect[] {
  const {
    shaders: { vertex },
    uniforms,
  } = inspector.runnable(draw);
  // A sky is meant to stay at infinity.
  if (!isLost && uniforms.some(({ type }) => type.name === 'samplerCube')) return [];
  const positions = draw.attributes.flatMap(([name, source]) => (source === 'position' ? name : []));
  return allExpressions(vertex.statements).flatMap((node) => {
    const w = wOf(node);
    const values = new Map(draw.uniforms.map(([{ name }, numbers]) => [name, numbers]));
    const symbol =
      w?.kind === 'identifier' ? vertex.references.find(({ token }) => token === w.first)?.symbol : undefined;
    const start =
      symbol?.kind === 'variable'
        ? (values.get(symbol.name)?.[0] ?? constantOf(vertex, symbol.declarator.initializer))
        : undefined;
    const pair =
      w?.kind === 'call' &&
      textOf(vertex, w.callee) === 'vec2' &&
      w.args.every((arg) => constantOf(vertex, arg) === 0);
    const isPosition =
      isLost || vertex.tokens.slice(node.first, node.last).some(({ text }) => positions.includes(text));
    if (!w || !isPosition || !(pair || (constantOf(vertex, w) ?? start) === 0)) return [];
    const edit = rewriteShader(draw.program ?? '', vertex, [
      replacement(spanOf(vertex, w), pair ? '0.0, 1.0' : '1.0'),
    ]);
    const message = `${quote(textOf(vertex, node))} gives the position w = 0. ${W_RULE}`;
    return {
      finding: problemAt(draw, { shader: vertex, span: spanOf(vertex, w) }, 'w-zero', message, [
        { title: 'Make w 1', edit },
      ]),
      odds: 'likely',
    };
  });
}

function isBorneOut(
  { odds, isOutOfOrder }: Suspect,
  before: ClipPositions,
  after: ClipPositions,
  isLost: boolean,
): boolean {
  if (!after.differsFrom(before) || after.isCollapsed) return false;
  if (before.error > EXACT && after.error <= EXACT) return true;
  if (isOutOfOrder && after.error < 0.3 * before.error) return true;
  if (odds === 'certain') return after.mayShow;
  if (before.eyePoints) return false;
  return after.eyePoints
    ? after.mayShow || after.error <= EXACT
    : odds === 'likely' && isLost && after.looksSound;
}

export async function misplacing({ inspector }: TimeSampler, draw: Draw): Promise<Finding | undefined> {
  const before = await inspector.clipPositions(draw);
  const isLost = !before.mayShow || (await inspector.isEmpty());
  const isAsScene = before.error <= EXACT;
  // What the projection was applied to last, as it should be, can only have the other matrices out of order.
  const isWorthTrying = ({ finding, odds, isOutOfOrder }: Suspect): boolean =>
    !before.eyePoints ||
    odds === 'certain' ||
    finding.code === 'w-zero' ||
    isOutOfOrder === true ||
    (finding.code === 'matrix-order' && inspector.evaluator.matrix('projection')[15] !== 0);
  const suspects = [
    ...(isAsScene ? [] : zeroWSuspects(inspector, draw, isLost)),
    ...transposedSuspects(inspector, draw, isLost),
    ...(isAsScene ? [] : orderSuspects(inspector, draw)),
  ];
  let best: { finding: Finding; error: number } | undefined;
  for (const suspect of suspects.filter(isWorthTrying).slice(0, MAX_TRIALS)) {
    const changed = inspector.after(suspect.finding.fixes[0].edit);
    const own = changed.own(draw);
    const after = own && (await changed.clipPositions(own));
    if (!after || !isBorneOut(suspect, before, after, isLost)) continue;
    // Another order may also end with the projection, and still not be the scene's.
    const error = after.eyePoints ? after.error : Infinity;
    if (!best || error < best.error) best = { finding: suspect.finding, error };
    if (error <= EXACT || suspect.finding.code !== 'matrix-order') break;
  }
  if (
    best ||
    !before.points.length ||
    before.share(([x, y, z, w]) => w === 0 && (x !== 0 || y !== 0 || z !== 0)) < 1
  )
    return best?.finding;
  const { vertex } = inspector.runnable(draw).shaders;
  return singularField(inspector, draw)
    ? undefined
    : nodeProblem(
        draw,
        'w-zero',
        `gl_Position has w = 0 at every vertex. ${W_RULE}`,
        [],
        vertex,
        lastWrite(vertex, 'gl_Position'),
      );
}

const isSingular = ({ value }: MatrixField): boolean => [4, 9, 16].includes(value.length) && !inverse(value);

const singularField = (inspector: PassInspector, draw: Draw): MatrixField | undefined =>
  matrixFields(inspector, draw).find(isSingular);

export async function collapse(sampler: TimeSampler, draw: Draw): Promise<Finding | undefined> {
  const { inspector } = sampler;
  const clipPositions = await inspector.clipPositions(draw);
  const field = singularField(inspector, draw);
  const isCollapsed = async (other: PassInspector, own: Draw): Promise<boolean> =>
    (await other.clipPositions(own)).isCollapsed && !(await other.fragments()).get(own)?.all;
  if (!(field ?? clipPositions.shouldHaveArea) || !(await sampler.alwaysOf(draw, isCollapsed)))
    return undefined;
  if (field) {
    const kind = field.value.every((x) => x === 0)
      ? 'is all zeros'
      : 'has determinant 0, so it flattens space';
    const advice = field.isStep
      ? 'Look for a scale of 0.'
      : 'The matrix that changes nothing is mat4(1), and not mat4(0).';
    return problemAt(
      draw,
      field,
      'singular-matrix',
      `${capitalized(field.name)} ${kind}, and ${nameOf(draw)} is left with no area. ${advice}`,
    );
  }
  const { vertex } = inspector.runnable(draw).shaders;
  const message = `The vertex shader puts all of ${nameOf(draw)} on one point or line, though the scene’s matrices would not. Look for a factor of 0, or a matrix that is never filled in.`;
  return nodeProblem(draw, 'singular-matrix', message, [], vertex, lastWrite(vertex, 'gl_Position'));
}
