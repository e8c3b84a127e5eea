import type { Expression } from '../../../glsl/parse/syntax-tree';
import { allOperands, operandsOf, rootOf, ungrouped } from '../../../glsl/parse/walk';
import { insertion, replacement, type TextEdit } from '../../../glsl/rewrite';
import { quote } from '../../finding';
import { unusedName } from './definitions';
import { isClose, keyOf, samplesOf, soleWave, type Code, type Wave } from './samples';
import { DISTORTS, negation, termsOf, textIn, type Flaw, type Term } from './terms';

/** A term that is a sine or a cosine times something else, its coordinate. */
interface WaveTerm extends Term {
  wave: Wave;
  waveNode: Expression;
  /** The sine or cosine, with the term's sign. */
  weight: number;
  coordinate: string;
}

/** A sum such as `x * c - y * s`, and the place that it is assigned to. Its terms are sorted by their coordinates. */
interface Sum {
  node: Expression;
  target: Expression | undefined;
  terms: WaveTerm[];
}

/** Two sums are a pair only if they stand this close. */
const MAX_APART = 3;

function factorsOf(whole: Expression): { sign: number; factors: Expression[] } {
  const node = ungrouped(whole);
  const isNegation = node.kind === 'prefix' && node.operator === '-';
  if (!isNegation && !(node.kind === 'chain' && node.links.every(({ operator }) => operator.text === '*')))
    return { sign: 1, factors: [node] };
  const parts = operandsOf(node).map(factorsOf);
  return {
    sign: parts.reduce((sign, part) => sign * part.sign, isNegation ? -1 : 1),
    factors: parts.flatMap(({ factors }) => factors),
  };
}

function waveTerm(code: Code, term: Term): WaveTerm[] {
  const { sign, factors } = factorsOf(term.product);
  const waves = (factors.length > 1 ? factors : []).flatMap((waveNode) => {
    const samples = samplesOf(code, waveNode);
    const wave = samples.length === 1 ? soleWave(samples[0]) : undefined;
    return wave ? { wave, waveNode, weight: term.sign * sign * samples[0].value } : [];
  });
  if (waves.length !== 1) return [];
  const rest = factors.filter((factor) => factor !== waves[0].waveNode).map((factor) => keyOf(code, factor));
  // A number times a sine is a point on a curve, and no coordinate.
  return rest.some((key) => /[a-z]/i.test(key))
    ? [{ ...term, ...waves[0], coordinate: rest.sort().join(' * ') }]
    : [];
}

function sumOf(code: Code, whole: Expression): Sum | undefined {
  const isAssignment = whole.kind === 'assignment' && whole.operator === '=';
  const node = isAssignment ? whole.value : whole;
  const all = termsOf(node);
  const terms = (all.length > 1 ? all : []).flatMap((term) => waveTerm(code, term));
  if (terms.length !== 2) return undefined;
  const [a, b] = terms.sort((x, y) => x.coordinate.localeCompare(y.coordinate));
  return a.wave.name !== b.wave.name && isClose(a.wave.angle, b.wave.angle) && a.coordinate !== b.coordinate
    ? { node, target: isAssignment ? whole.target : undefined, terms }
    : undefined;
}

/** Returns the edits that keep the old value, where the second sum reads what the first has overwritten. */
function keepingOldValue(code: Code, { target }: Sum, { terms }: Sum): TextEdit[] {
  const uses = allOperands(terms.map(({ product }) => product)).filter(
    (node) => target && keyOf(code, node) === keyOf(code, target),
  );
  if (!target || !uses.length) return [];
  const name = unusedName([code], 'before');
  const size = code.sizeOf(target);
  const declaration = `${size > 1 ? `vec${size}` : 'float'} ${name} = ${textIn(code, target)}; `;
  return [
    insertion(code.spanOf(target).start, declaration),
    ...uses.map((use) => replacement(code.spanOf(use), name)),
  ];
}

function pairFlaw(code: Code, first: Sum, second: Sum, areStatements: boolean): Flaw | undefined {
  const [[a, b], [c, d]] = [first.terms, second.terms];
  const span = code.spanOf(second.node);
  const both = `${quote(textIn(code, first.node))} and ${quote(textIn(code, second.node))}`;
  if (a.wave.name === c.wave.name) {
    const [one, other] = [first, second].map(({ target }) => target && keyOf(code, rootOf(target)));
    if (areStatements && (!one || one !== other || first.target?.kind === 'identifier')) return undefined;
    const textEdits = [c, d].map(({ waveNode }, i) =>
      replacement(code.spanOf(waveNode), textIn(code, [d, c][i].waveNode)),
    );
    return a.weight * b.weight * c.weight * d.weight < 0
      ? {
          span,
          message: `${both} give the cosine to the same coordinate, ${DISTORTS}. In a rotation the sine and the cosine change places.`,
          mends: [{ title: 'Swap the sine and the cosine', textEdits }],
        }
      : undefined;
  }
  const keeping = keepingOldValue(code, first, second);
  if (!isClose(a.weight * c.weight + b.weight * d.weight, 0)) {
    const terms = [a, b, c, d];
    const negativeCosines = terms.filter(
      ({ wave, weight }) => wave.name === 'cos' && weight * Math.cos(wave.angle) < 0,
    );
    const wrong =
      negativeCosines.length === 1 ? negativeCosines : terms.filter(({ wave }) => wave.name === 'sin');
    return {
      span,
      message: `${both} are made of one angle’s sine and cosine, but a sign is wrong, ${DISTORTS}. A rotation is x cos − y sin and x sin + y cos.`,
      mends: wrong.map((term) => ({
        title: `Change the sign of ${textIn(code, term)}`,
        textEdits: [negation(code, term), ...keeping],
      })),
    };
  }
  if (!first.target || !keeping.length) return undefined;
  const target = textIn(code, first.target);
  return {
    span,
    message: `${quote(textIn(code, second.node))} reads “${target}” after it was overwritten with its turned value, ${DISTORTS}. Both sums need the old value.`,
    mends: [{ title: `Keep the old ${target} for the second sum`, textEdits: keeping }],
  };
}

/** Returns the flaws of pairs of sums, among a vector's components or among the values of some statements. */
export function pairFlaws(code: Code, nodes: readonly Expression[], areStatements: boolean = false): Flaw[] {
  const sums = nodes.map((node) => sumOf(code, node));
  return sums.flatMap((first, i) => {
    if (!first) return [];
    const j = sums.findIndex(
      (other, at) =>
        at > i &&
        at <= i + MAX_APART &&
        other?.terms.every(
          ({ coordinate, wave }, k) =>
            coordinate === first.terms[k].coordinate && isClose(wave.angle, first.terms[k].wave.angle),
        ),
    );
    const second = sums[j];
    if (!second) return [];
    // A sum belongs to one pair at most.
    sums[j] = undefined;
    return pairFlaw(code, first, second, areStatements) ?? [];
  });
}
