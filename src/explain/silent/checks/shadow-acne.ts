import type { Expression, TokenRange } from '../../../glsl/parse/syntax-tree';
import { operandsOf } from '../../../glsl/parse/walk';
import { insertion } from '../../../glsl/rewrite';
import { spanOf, textOf } from '../../../glsl/scope';
import { numeric } from '../../../glsl/types';
import type { Edit } from '../../../project/edits';
import type { Size } from '../../../project/types';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { changeBetween } from '../evidence';
import { dataFlowOf, type DataFlow } from '../lighting/data-flow';
import { lookupsOf, type Lookup } from '../lighting/lookups';
import {
  around,
  codeOf,
  editOf,
  findingOn,
  isEditable,
  measure,
  quantile,
  siteOf,
  type Samples,
} from '../lighting/trials';

/** A comparison of a surface's depth with the depth in a shadow map. */
interface DepthTest {
  lookup: Lookup;
  /** The expression that compares. */
  node: Expression;
  /** The surface's depth. Undefined where the sampler compares. */
  depth?: TokenRange;
}

/** The least bias that covers the rounding of a depth texture, and of a depth that is stored as a colour. */
const MIN_BIAS = { depth: 0.0002, color: 0.004 };

/** Returns the other side, if an operand is compared or is subtracted from it. */
function comparedWith(flow: DataFlow, node: Expression): TokenRange | undefined {
  const parent = flow.parentOf(node);
  if (!parent || flow.sizeOf(node) !== 1) return undefined;
  if (flow.builtInOf(parent) === 'step') return operandsOf(parent).find((arg) => arg !== node);
  const test = flow
    .operationsOn(node)
    .find(({ operator, isOnRight }) => /^[<>]=?$/.test(operator) || (operator === '-' && isOnRight));
  if (!test || parent.kind !== 'chain' || test.others.every((other) => flow.constantOf(other) !== undefined))
    return undefined;
  return { first: test.others[0].first, last: test.others[test.others.length - 1].last };
}

function testsOf(flow: DataFlow, lookup: Lookup): DepthTest[] {
  const { call, coordinate, isComparing } = lookup;
  if (isComparing) return isEditable(flow.shaderOf(call), coordinate) ? [{ lookup, node: call }] : [];
  const tests: DepthTest[] = [];
  flow.follow<number>(call, 1, (node, parent) => {
    const depth = comparedWith(flow, node);
    if (depth && isEditable(flow.shaderOf(parent), depth)) tests.push({ lookup, node: parent, depth });
    // The texel may be unpacked or scaled on its way.
    const isArithmetic = parent.kind === 'chain' || parent.kind === 'assignment';
    return !depth && (parent.kind === 'member' || isArithmetic || flow.builtInOf(parent) === 'dot')
      ? 1
      : undefined;
  });
  return tests;
}

/** Returns how much the depth changes across one texel, on all but the steepest surfaces. Each point is (u, v, depth). */
function depthPerTexel(points: Samples, rowLength: number, { width, height }: Size): number | undefined {
  const steps = points.flatMap((point, i) => {
    const [right, above] = [points.at(i + 1), points.at(i + rowLength)];
    if (!point || !right || !above) return [];
    const [a, b] = [right, above].map((other) => other.map((x, axis) => x - point[axis]));
    const area = Math.abs(a[0] * b[1] - a[1] * b[0]);
    const [alongU, alongV] = [a[2] * b[1] - a[1] * b[2], a[0] * b[2] - a[2] * b[0]].map(Math.abs);
    return area ? (alongU / width + alongV / height) / area : [];
  });
  return steps.length ? quantile(steps, 0.7) : undefined;
}

async function neededBias(
  subject: ProgramSubject,
  flow: DataFlow,
  { lookup: { call, coordinate, isProjective, source }, depth, node }: DepthTest,
): Promise<number | undefined> {
  if (source?.kind !== 'pass' || !source.pass.target || flow.shaderOf(call) !== flow.shaderOf(node))
    return undefined;
  const site = siteOf(flow, coordinate);
  const [coordinates, depths] = await measure(subject, [
    site,
    ...(depth ? [{ ...site, type: numeric('float'), value: depth }] : []),
  ]);
  const points = coordinates.map((value, i) => {
    const divided = value?.map((x) => (isProjective ? x / value[value.length - 1] : x));
    const z = depth ? depths[i]?.[0] : divided?.[2];
    return divided && z !== undefined ? [divided[0], divided[1], z] : undefined;
  });
  const { size } = await subject.inspector.picture();
  const step = depthPerTexel(points, size.width, source.pass.target);
  return step === undefined
    ? undefined
    : Math.max(2 * step, source.isDepth ? MIN_BIAS.depth : MIN_BIAS.color);
}

function withBias(subject: ProgramSubject, flow: DataFlow, tests: readonly DepthTest[], bias: number): Edit {
  const amount = bias.toFixed(Math.max(1, -Math.floor(Math.log10(bias))));
  const nodes = tests.map(({ node }) => node);
  return editOf(subject, flow, nodes, (node, shader) => {
    const { lookup, depth } = tests[nodes.indexOf(node)];
    if (depth) return [insertion(spanOf(shader, depth).end, ` - ${amount}`)];
    const offset = lookup.isProjective
      ? `vec4(0.0, 0.0, ${amount} * (${textOf(shader, lookup.coordinate)}).w, 0.0)`
      : `vec3(0.0, 0.0, ${amount})`;
    return around(flow, lookup.coordinate, '', ` - ${offset}`);
  });
}

async function shadowAcne(subject: ProgramSubject): Promise<Finding | undefined> {
  const { inspector, draw } = subject;
  const flow = dataFlowOf(inspector.runnable(draw).shaders);
  const tests = lookupsOf(flow, draw)
    .filter(({ source }) => source?.kind === 'pass')
    .flatMap((lookup) => testsOf(flow, lookup));
  const needed = tests.length ? await neededBias(subject, flow, tests[0]) : undefined;
  if (!needed) return undefined;
  const bias = Number(needed.toPrecision(1));
  const [once, twice] = [bias, 2 * bias].map((amount) => withBias(subject, flow, tests, amount));
  const biased = inspector.afterEdit(once);
  const cleared = (await changeBetween(inspector, biased)).brighter(6);
  if (cleared < 0.05) return undefined;
  // Acne goes all at once. A real shadow shrinks by about as much with each further step of bias.
  const further = (await changeBetween(biased, inspector.afterEdit(twice))).brighter(6);
  if (further > cleared / 2.5) return undefined;
  const [{ node }] = tests;
  return findingOn(subject, flow, node, {
    code: 'shadow-acne',
    message: `Surfaces shadow themselves, in stripes or specks, on ${Math.round(100 * Math.min(cleared, 1))}% of what is drawn. A texel of the shadow map holds one depth for a patch of sloping surface, so ${codeOf(flow, node)} finds part of the patch behind itself. Subtract a bias from the surface's depth, or a larger one.`,
    fix: { title: 'Subtract a bias', edit: further > 0.02 ? twice : once },
  });
}

export default [
  {
    codes: ['shadow-acne'],
    group: 'cause',
    when: ({ inspector, draw, needsColor, isEmpty }) =>
      needsColor &&
      !isEmpty &&
      !inspector.evaluator.quad &&
      draw.textures.some(([, samplings]) => samplings.some(({ source }) => source.kind === 'pass')),
    run: shadowAcne,
  },
] satisfies SilentCheck[];
