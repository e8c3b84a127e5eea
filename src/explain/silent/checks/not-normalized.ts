import type { Expression } from '../../../glsl/parse/syntax-tree';
import { operandsOf } from '../../../glsl/parse/walk';
import { wrapping } from '../../../glsl/rewrite';
import { length } from '../../../math/vector';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import type { DataFlow } from '../lighting/data-flow';
import { shadingOf, type Cosine, type Shading } from '../lighting/shading';
import {
  changeBy,
  codeOf,
  editOf,
  findingOn,
  isEditable,
  measure,
  quantile,
  siteOf,
} from '../lighting/trials';

/** Each vector that is measured costs a draw. */
const MAX_MEASURED = 12;
/** A length that is nearer to 1 than this, as on a fine mesh, is not looked into. */
const MIN_ERROR = 0.015;
/** A light's direction is often typed roughly, or made longer to brighten it. */
const MIN_ERROR_OF_GIVEN = 0.3;

/** Returns true when a cosine is divided by a length afterwards, which does what `normalize` would. */
function isDividedLater(flow: DataFlow, { call }: Cosine): boolean {
  const holdsLength = (node: Expression, depth: number): boolean =>
    /^(length|distance|sqrt|inversesqrt)$/.test(flow.builtInOf(node)) ||
    (depth > 0 &&
      [...flow.originsOf(node), ...(node.kind === 'chain' ? operandsOf(node) : [])].some((part) =>
        holdsLength(part, depth - 1),
      ));
  return [call, flow.parentOf(call) ?? call]
    .flatMap((node) => flow.operationsOn(node))
    .some(
      ({ operator, others }) =>
        (operator === '/' && others.some((other) => holdsLength(other, 3))) ||
        others.some((other) => flow.builtInOf(flow.sourceOf(other).node) === 'inversesqrt'),
    );
}

/** Returns the vectors that a cosine's operand needs at length 1: itself, and what it is reflected or summed from. */
function unitsFor(shading: Shading, operand: Expression): Expression[] {
  const { flow } = shading;
  const { node, isNormalized } = flow.sourceOf(operand);
  if (flow.builtInOf(node) === 'reflect' && flow.shaderOf(node) === flow.shaderOf(operand))
    return isNormalized ? [] : operandsOf(node).slice(0, 1);
  const isHalf =
    node.kind === 'chain' &&
    node.links.length === 1 &&
    '+-'.includes(node.links[0].operator.text) &&
    shading.vectorOf(node)?.meaning === 'half';
  return [operand, ...(isHalf ? operandsOf(node) : [])];
}

/** Returns the expressions that are used as unit vectors, and are not known to be. */
function unitSuspects(shading: Shading): Expression[] {
  const { flow, cosines, bounces } = shading;
  const used = [
    ...cosines
      .filter((cosine) => !isDividedLater(flow, cosine))
      .flatMap(({ axis, other }) => [axis, other].flatMap((operand) => unitsFor(shading, operand))),
    ...bounces.flatMap((call) => call.args.slice(flow.builtInOf(call) === 'reflect' ? 1 : 0, 2)),
  ];
  // The direction to a light is also compared with the axis of its cone.
  const keyOf = (node: Expression): string => flow.sourceOf(node).key;
  const keys = new Set(used.filter((node) => shading.vectorOf(node)?.meaning?.startsWith('to-')).map(keyOf));
  for (const { args } of flow.callsOf(/^dot$/))
    if (
      args.some(
        (arg) =>
          shading.vectorOf(arg)?.isUnit &&
          !shading.isNormal(arg) &&
          !shading.vectorOf(arg)?.meaning?.includes('tangent'),
      )
    )
      used.push(...args.filter((arg) => keys.has(keyOf(arg))));
  return [...new Set(used.map((node) => (node.kind === 'prefix' ? node.operand : node)))].filter((node) => {
    const vector = shading.vectorOf(node);
    return (
      !vector?.isUnit && !vector?.translated && flow.sizeOf(node) > 2 && isEditable(flow.shaderOf(node), node)
    );
  });
}

/** Returns the expression that gives a variable its value, if every read of that is among `uses`. Else returns the use. */
function placeToMend(flow: DataFlow, use: Expression, uses: readonly Expression[]): Expression {
  const origins = flow.originsOf(use);
  if (use.kind !== 'identifier' || origins.length !== 1) return use;
  const [origin] = origins;
  const value = origin.kind === 'assignment' && origin.operator === '=' ? origin.value : origin;
  const shader = flow.shaderOf(use);
  const isOnlyForThese =
    flow.shaderOf(value) === shader &&
    value.kind !== 'assignment' &&
    flow.sizeOf(value) === flow.sizeOf(use) &&
    flow.copiesOf(origin).every((read) => uses.includes(read)) &&
    isEditable(shader, value);
  return isOnlyForThese ? value : use;
}

/** Returns why a vector is not of length 1, if that is known. */
function reasonFor(shading: Shading, use: Expression, longest: number): string | undefined {
  const { flow } = shading;
  const { node, isNormalized } = flow.sourceOf(use);
  const vector = shading.vectorOf(use);
  const isInterpolated = flow.shaderOf(node) !== flow.shaderOf(use);
  if (isInterpolated && (isNormalized || Math.abs(longest - 1) < 0.05))
    return 'Interpolation between the vertices shortens it. ';
  if (vector?.meaning === 'half') return 'It is a sum of two directions. ';
  const subtracted = node.kind === 'chain' ? node.links.at(-1) : undefined;
  if (subtracted?.operator.text === '-' && flow.constantOf(subtracted.operand) === undefined)
    return 'It is a difference of two points, as long as their distance. ';
  if (vector?.meaning === 'to-eye') return 'It is as long as the distance to the eye. ';
  // A normal map's texels are only roughly of length 1.
  if (vector?.meaning !== 'normal' || !vector.start) return undefined;
  return vector.factors?.length ? `“${vector.factors[0].name}” scales it. ` : '';
}

async function notNormalized(subject: ProgramSubject): Promise<Finding | undefined> {
  const shading = shadingOf(subject, /^(dot|reflect|refract)$/);
  if (!shading) return undefined;
  const { flow } = shading;
  const suspects = unitSuspects(shading).slice(0, MAX_MEASURED);
  const samples = await measure(
    subject,
    suspects.map((node) => siteOf(flow, node)),
  );
  const wrong = suspects.flatMap((node, i) => {
    // A vector of length 0 has no value yet, or stands for no light.
    const lengths = samples[i].flatMap((value) => (value && length(value) > 1e-4 ? length(value) : []));
    if (!lengths.length) return [];
    const longest = quantile(lengths, 0.98);
    // What a vertex shader computes is seen only after interpolation, which shortens it.
    const shortest = flow.shaderOf(node).stage === 'vertex' ? longest : quantile(lengths, 0.02);
    const reason = reasonFor(shading, node, longest);
    const error = Math.max(longest - 1, 1 - shortest);
    const isGiven = reason === undefined && shading.vectorOf(node)?.meaning !== 'normal';
    return error > (isGiven ? MIN_ERROR_OF_GIVEN : MIN_ERROR)
      ? { node, shortest, longest, reason, error }
      : [];
  });
  const explained = wrong.filter(({ reason }) => reason !== undefined);
  const mended = explained.length ? explained : wrong;
  const worst = mended.toSorted((a, b) => b.error - a.error).at(0);
  if (!worst) return undefined;
  const uses = mended.map(({ node }) => node);
  const places = [...new Set(uses.map((use) => placeToMend(flow, use, uses)))];
  const edit = editOf(subject, flow, places, (node, shader) => wrapping(shader, node, 'normalize(', ')'));
  const change = await changeBy(subject, edit);
  if (change.either(8) < 0.015) return undefined;
  const [low, high] = [worst.shortest, worst.longest].map((x) => Number(x.toPrecision(2)));
  const effect = change.brighter(8) > change.either(8) / 2 ? 'too dark' : 'too bright';
  // A shader may be right for a host that never scales its models.
  const isFromGuessedScale =
    subject.inspector.project.auto.includes('scene') &&
    mended.every(
      ({ node, longest }) => shading.vectorOf(node)?.meaning === 'normal' && Math.abs(longest - 1) > 0.05,
    );
  const aside = isFromGuessedScale
    ? ' Without that, the shader is right only for a model that is not scaled.'
    : '';
  return findingOn(subject, flow, placeToMend(flow, worst.node, uses), {
    code: 'not-normalized',
    message: `${codeOf(flow, worst.node)} is used as if it had length 1, but its length is ${low === high ? low : `${low} to ${high}`}. ${worst.reason ?? ''}So the shading is wrong, and mostly ${effect}. Put normalize() around it.${aside}`,
    fix: { title: 'Add normalize()', edit },
    isHint: !explained.length || isFromGuessedScale || change.either(12) < 0.04,
  });
}

export default [
  {
    codes: ['not-normalized'],
    group: 'cause',
    hintsYield: true,
    when: ({ needsColor, hasVertexFaults }) => needsColor && !hasVertexFaults,
    run: notNormalized,
  },
] satisfies SilentCheck[];
