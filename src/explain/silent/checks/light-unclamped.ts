import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allOperands, covers, operandsOf } from '../../../glsl/parse/walk';
import { wrapping } from '../../../glsl/rewrite';
import { definitionsOf, isTyped, symbolAt, textOf } from '../../../glsl/scope';
import { SLOTS } from '../../../glsl/translate/instrument';
import { visibleAfter } from '../../../glsl/visible-names';
import { asFloats, hasValue } from '../../../render/readback';
import type { Draw } from '../../../scene/frame';
import type { Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject, SilentCheck } from '../check';
import { quotedName } from '../draw-finding';
import type { DataFlow } from '../lighting/data-flow';
import { shadingOf, type Cosine, type Shading } from '../lighting/shading';
import { changeBy, codeOf, editOf, findingOn, isEditable, shareOf } from '../lighting/trials';

/** Each highlight that is tried costs a compile. */
const MAX_TRIED = 2;
/** A cosine that is raised by at least this much is soft light, like half-Lambert, which is raised by 1. */
const SOFT_LIGHT = 0.7;

/** A cosine on its way to the colour: the constant that it has been multiplied by, or that it is in a sum. */
type Term = number | 'scaled' | 'summed';

function afterOperations(flow: DataFlow, node: Expression, initial: Term): Term | undefined {
  let term = initial;
  for (const { operator, others, isOnRight } of flow.operationsOn(node)) {
    const constant = others.length === 1 ? flow.constantOf(others[0]) : undefined;
    if (operator === '*' || (operator === '/' && !isOnRight)) {
      if ((constant ?? 1) < 0) return undefined;
      if (typeof term === 'number')
        term = constant === undefined ? 'scaled' : operator === '*' ? term * constant : term / constant;
    } else if (operator !== '+') return undefined;
    else if (typeof term === 'number' && constant !== undefined && constant >= SOFT_LIGHT * term)
      return undefined;
    else term = 'summed';
  }
  return term;
}

/** Returns true when a cosine is added to other light while it may still be negative. */
function isAddedUnclamped(shading: Shading, { node: start, kind, other }: Cosine): boolean {
  const { flow } = shading;
  if (kind !== 'normal' || /to-eye|normal/.test(shading.vectorOf(other)?.meaning ?? '')) return false;
  const reached = flow.follow<Term>(start, 1, (node, parent, term) => {
    const name = flow.builtInOf(parent);
    if (flow.sizeOf(node) === 1 && shading.vectorOf(parent)?.meaning) return undefined;
    if (parent.kind === 'chain' || parent.kind === 'assignment') return afterOperations(flow, node, term);
    if (parent.kind === 'member' || /^(vec[34]|float|min)$/.test(name)) return term;
    // A number that is clamped after a sum is wrap light. What is done to a finished colour brings no light back.
    return term === 'summed' && flow.sizeOf(node) > 2 && /^(clamp|max|pow|sqrt|mix)$/.test(name)
      ? term
      : undefined;
  });
  return [...reached].some(([node, term]) => term === 'summed' && flow.colors.has(node));
}

/** Returns, for red, green and blue, the share of a program's fragments in which it is above 0. */
async function litShares(inspector: PassInspector, { program }: Draw): Promise<number[]> {
  const draws = inspector.draws.filter((draw) => draw.program === program);
  const words = await inspector.readInstrumented(draws, { slot: SLOTS.color });
  const floats = asFloats(words);
  const pixels = Array.from({ length: words.length / 4 }, (_, i) => i).filter((i) => hasValue(words, i));
  return [0, 1, 2].map((channel) => shareOf(pixels, (i) => floats[4 * i + channel] > 1e-6));
}

/** Returns true when the colour falls to black or below before the cosines reach −1, which soft light never does. */
async function runsOutOfLight(
  subject: ProgramSubject,
  flow: DataFlow,
  nodes: Expression[],
): Promise<boolean> {
  // Some GPUs take the power of a negative colour as if it were positive.
  const bases = flow.callsOf(/^pow$/).flatMap(({ args: [base] }) => {
    const isColor = flow.sizeOf(base) > 2 && isEditable(flow.shaderOf(base), base);
    return isColor ? base : [];
  });
  const edit = editOf(subject, flow, [...bases, ...nodes], (node, shader) =>
    nodes.includes(node)
      ? wrapping(shader, node, 'min(', ', -0.95)')
      : wrapping(shader, node, 'max(', ', 0.0)'),
  );
  const { inspector, draw } = subject;
  const before = await litShares(inspector, draw);
  const after = await litShares(inspector.afterEdit(edit), draw);
  return before.some((share, channel) => after[channel] < 0.97 * share);
}

async function negativeLight(subject: ProgramSubject, shading: Shading): Promise<Finding | undefined> {
  const { flow } = shading;
  const nodes = shading.cosines
    .filter((cosine) => isEditable(flow.shaderOf(cosine.node), cosine.node))
    .flatMap((cosine) => (isAddedUnclamped(shading, cosine) ? cosine.node : []));
  if (!nodes.length) return undefined;
  const edit = editOf(subject, flow, nodes, (node, shader) => wrapping(shader, node, 'max(', ', 0.0)'));
  const darkened = (await changeBy(subject, edit)).brighter(4);
  if (darkened < 0.002 || !(await runsOutOfLight(subject, flow, nodes))) return undefined;
  return findingOn(subject, flow, nodes[0], {
    code: 'light-unclamped',
    message: `${codeOf(flow, nodes[0])} is negative where ${quotedName(subject.draw)} faces away from the light. There it takes away the other light that it is added to, so that side is too dark. Write max(…, 0.0) around it.`,
    fix: { title: 'Clamp it at 0', edit },
    isHint: darkened < 0.02,
  });
}

/** Returns the keys of the vectors that a highlight's cosine is made of. One of them leads to its light. */
function ingredientsOf(flow: DataFlow, { kind, axis, other }: Cosine): string[] {
  const { node } = flow.sourceOf(kind === 'reflection' ? axis : other);
  const parts = kind === 'reflection' ? [...operandsOf(node).slice(0, 1), other] : operandsOf(node);
  return parts.map((part) => flow.sourceOf(part).key);
}

/** Returns true when an expression means the same if it is written again at another. */
function canRepeatAt(flow: DataFlow, node: Expression, at: Expression): boolean {
  const shader = flow.shaderOf(at);
  const within = definitionsOf(shader).find((definition) => covers(definition, at.first));
  if (flow.shaderOf(node) !== shader || !within || !covers(within, node.first)) return false;
  const visible = new Set<unknown>([undefined, ...visibleAfter(shader, at.first)]);
  return (
    isTyped(shader, node.first) &&
    allOperands([node]).every(
      (part) => part.kind !== 'identifier' || visible.has(symbolAt(shader, part.first)),
    )
  );
}

/** Returns each `pow` that makes a highlight, with the diffuse cosine of the same light, unless a test guards it. */
function unguardedHighlights(shading: Shading): { power: Expression; diffuse: Expression }[] {
  const { flow, cosines } = shading;
  const onwards = (start: Expression): Expression[] => [
    ...flow
      .follow<number>(start, 1, (_node, parent) =>
        /^(max|clamp|saturate|pow)$/.test(flow.builtInOf(parent)) ? 1 : undefined,
      )
      .keys(),
  ];
  const isTested = (node: Expression): boolean =>
    flow.operationsOn(node).some(({ operator }) => /^[<>=!]/.test(operator));
  return cosines.flatMap((highlight) => {
    const power = onwards(highlight.node).find((node) => flow.builtInOf(node) === 'pow');
    if (!power || !isEditable(flow.shaderOf(power), power)) return [];
    const keys = ingredientsOf(flow, highlight);
    const diffuse = cosines.find(
      (cosine) =>
        cosine.kind === 'normal' &&
        shading.vectorOf(cosine.other)?.meaning !== 'to-eye' &&
        keys.includes(flow.sourceOf(cosine.other).key) &&
        shading.clampOf(cosine) === (cosine.node === cosine.call ? 1 : -1) &&
        canRepeatAt(flow, cosine.node, power),
    );
    return diffuse && !onwards(diffuse.node).some(isTested) ? { power, diffuse: diffuse.node } : [];
  });
}

async function highlightInShade(subject: ProgramSubject, shading: Shading): Promise<Finding | undefined> {
  const { flow } = shading;
  for (const { power, diffuse } of unguardedHighlights(shading).slice(0, MAX_TRIED)) {
    const edit = editOf(subject, flow, [power], (node, shader) =>
      wrapping(shader, node, `(${textOf(shader, diffuse)} > 0.0 ? `, ' : 0.0)'),
    );
    const change = await changeBy(subject, edit);
    if (change.either(20) < 0.015) continue;
    return findingOn(subject, flow, power, {
      code: 'light-unclamped',
      message: `The highlight ${codeOf(flow, power)} also shows where ${quotedName(subject.draw)} faces away from the light, which cannot reach there. Add it only where ${codeOf(flow, diffuse)} is above 0.`,
      fix: { title: 'Keep it to the lit side', edit },
      isHint: change.either(40) < 0.03,
    });
  }
  return undefined;
}

async function lightUnclamped(subject: ProgramSubject): Promise<Finding | undefined> {
  const shading = shadingOf(subject, /^dot$/);
  return shading && ((await negativeLight(subject, shading)) ?? highlightInShade(subject, shading));
}

export default [
  {
    codes: ['light-unclamped'],
    group: 'cause',
    hintsYield: true,
    when: ({ needsColor, hasVertexFaults }) => needsColor && !hasVertexFaults,
    run: lightUnclamped,
  },
] satisfies SilentCheck[];
