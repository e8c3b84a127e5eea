import type { Expression } from '../../../glsl/parse/syntax-tree';
import { replacement } from '../../../glsl/rewrite';
import { isTyped } from '../../../glsl/scope';
import { dot } from '../../../math/vector';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import type { Call, DataFlow } from '../lighting/data-flow';
import { shadingOf, type Shading } from '../lighting/shading';
import {
  around,
  changeBy,
  codeOf,
  editOf,
  findingOn,
  isEditable,
  measure,
  shareOf,
  siteOf,
} from '../lighting/trials';

// A vector's way is 1 if it leaves the surface, −1 if it arrives there, and 0 if that is not known.

/** Each call that is measured costs a compile. */
const MAX_MEASURED = 2;

/** A call, with what its result is used for. */
interface Bounce {
  call: Call;
  /** −1 if the result is negated before it is used. */
  sign: number;
  /** The direction that a highlight compares the result with. */
  partner?: Expression;
  isLookedUp?: boolean;
}

/** Returns the way of a vector, as far as the code tells. */
function wayOf(shading: Shading, node: Expression): number {
  const { flow } = shading;
  const { key, sign } = flow.sourceOf(node);
  // The side on which a cosine with the normal is kept is the lit one, or the visible one.
  const ways = shading.cosines.flatMap((cosine) => {
    const other = flow.sourceOf(cosine.other);
    if (cosine.kind !== 'normal' || other.key !== key) return [];
    return shading.clampOf(cosine) * flow.sourceOf(cosine.axis).sign * other.sign * sign || [];
  });
  const { meaning = '', isReversed, space } = shading.vectorOf(node) ?? {};
  const isFromEye = meaning === 'surface' && space === 'eye';
  const inferred = meaning.startsWith('to-') ? (isReversed ? -1 : 1) : isFromEye ? -1 : 0;
  return meaning !== 'to-eye' && new Set(ways).size === 1 ? ways[0] : inferred;
}

/** Returns −1 if the operators on an operand reverse it, 1 if they only scale or turn it, and else undefined. */
function signAfter(flow: DataFlow, node: Expression): number | undefined {
  const operations = flow.operationsOn(node);
  if (!operations.length || operations.some(({ operator }) => operator !== '*')) return undefined;
  return operations
    .flatMap(({ others }) => others)
    .reduce((sign, other) => sign * Math.sign(flow.constantOf(other) ?? 1), 1);
}

function bounceOf(shading: Shading, call: Call): Bounce {
  const { flow } = shading;
  const reached = flow.follow<number>(call, 1, (node, parent, sign) => {
    if (parent.kind === 'prefix') return parent.operator === '-' ? -sign : sign;
    if (parent.kind === 'member' || /^(normalize|vec[34])$/.test(flow.builtInOf(parent)))
      return flow.sizeOf(parent) > 2 ? sign : undefined;
    const by = signAfter(flow, node);
    return by && by * sign;
  });
  for (const cosine of shading.cosines) {
    const sign = reached.get(cosine.axis);
    const clamp = shading.clampOf(cosine) || (cosine.node === cosine.call ? 1 : -1);
    if (sign && !shading.isNormal(cosine.other)) return { call, sign: sign * clamp, partner: cosine.other };
  }
  const read = [...reached].find(([node]) => flow.builtInOf(flow.parentOf(node)).startsWith('texture'));
  if (read) return { call, sign: read[1], isLookedUp: true };
  return { call, sign: [...reached.values()].includes(-1) ? -1 : 1 };
}

/** Returns the ways of vectors that are on one side of the surface wherever it is seen. */
async function measuredWays(
  subject: ProgramSubject,
  flow: DataFlow,
  normal: Expression,
  nodes: readonly Expression[],
): Promise<number[]> {
  const sites = [normal, ...nodes].map((node) => siteOf(flow, node));
  const [normals, ...vectors] = await measure(subject, sites);
  const { sign } = flow.sourceOf(normal);
  return vectors.map((samples) => {
    const cosines = samples.flatMap((value, i) => (value && normals[i] ? sign * dot(value, normals[i]) : []));
    return shareOf(cosines, (x) => x > 0) > 0.95 ? 1 : shareOf(cosines, (x) => x < 0) > 0.95 ? -1 : 0;
  });
}

function messageFor(flow: DataFlow, { call, sign, partner }: Bounce, way: number): string {
  const [name, incident] = [flow.builtInOf(call), codeOf(flow, call.args[0])];
  const effect = partner
    ? 'so the highlight is missing, or on the wrong side'
    : `so ${name === 'reflect' ? 'the mirror image' : 'what is seen through it'} comes from the wrong side`;
  if (way > 0 && sign > 0)
    return `${name} takes the direction that arrives at the surface, but ${incident} leaves it. The result points the wrong way, ${effect}. Negate ${incident}.`;
  const why = sign < 0 ? 'is negated' : 'leaves the surface';
  return partner
    ? `The result of ${codeOf(flow, call)} ${why}, and points against ${codeOf(flow, partner)} where they should agree, ${effect}. Negate ${incident}.`
    : `${incident} arrives at the surface, as ${name} expects, but the result is negated, ${effect}. Take one minus sign away.`;
}

async function reflectionReversed(subject: ProgramSubject): Promise<Finding | undefined> {
  const shading = shadingOf(subject, /^ref(le|ra)ct$/);
  if (!shading) return undefined;
  const { flow } = shading;
  const reversed: { bounce: Bounce; way: number; isSure: boolean }[] = [];
  let measured = 0;
  for (const call of shading.bounces) {
    const bounce = bounceOf(shading, call);
    const { sign, partner, isLookedUp } = bounce;
    const [incident, normal] = call.args;
    const isRefracted = flow.builtInOf(call) === 'refract';
    if (!isEditable(flow.shaderOf(call), incident) || (isRefracted && (sign < 0 || partner))) continue;
    const nodes = partner ? [incident, partner] : [incident];
    let ways = nodes.map((node) => wayOf(shading, node));
    const isInferred = !ways.includes(0);
    // A ray that is traced on, and that no minus sign has turned, is left alone.
    const isWorthMeasuring = partner !== undefined || isLookedUp === true || flow.sourceOf(incident).sign < 0;
    if (!isInferred && isWorthMeasuring && measured++ < MAX_MEASURED) {
      const seen = await measuredWays(subject, flow, normal, nodes);
      // On a mesh, a vector of unknown meaning that points inwards has some other fault.
      ways = ways.map((way, i) => way || (seen[i] < 0 && shading.vectorOf(nodes[i])?.space ? 0 : seen[i]));
    }
    const [way, partnerWay = 1] = ways;
    const isUsed = partner !== undefined || isLookedUp === true;
    if (way * sign * partnerWay > 0 && (isUsed || sign > 0))
      reversed.push({ bounce, way, isSure: isUsed && (isInferred || way > 0) });
  }
  if (!reversed.length) return undefined;
  const incidents = reversed.map(({ bounce }) => bounce.call.args[0]);
  const edit = editOf(subject, flow, incidents, (node, shader) =>
    node.kind === 'prefix' && node.operator === '-' && isTyped(shader, node.first)
      ? [replacement(shader.tokens[node.first], '')]
      : around(flow, node, '-', ''),
  );
  if ((await changeBy(subject, edit)).either(4) < 0.002) return undefined;
  const [{ bounce, way, isSure }] = reversed;
  return findingOn(subject, flow, incidents[0], {
    code: 'reflection-reversed',
    message: messageFor(flow, bounce, way),
    fix: { title: 'Reverse it', edit },
    isHint: !isSure,
  });
}

export default [
  {
    codes: ['reflection-reversed'],
    group: 'cause',
    when: ({ needsColor, hasVertexFaults }) => needsColor && !hasVertexFaults,
    run: reflectionReversed,
  },
] satisfies SilentCheck[];
