import type { Analysis } from '../../glsl/analysis';
import { allStatements, expressionsOf } from '../../glsl/parse/walk';
import { definitionsOf, spanOf, textOf } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import { SLOTS, type Site } from '../../glsl/translate/instrument';
import { asFloats, hasValue } from '../../render/readback';
import type { Draw } from '../../scene/frame';
import { quote, type Finding } from '../finding';
import type { PassInspector } from '../pass-inspector';
import { lastWrite, nameOf, nodeProblem, type TimeSampler } from './time-sampler';
import { colorVariable } from './unwritten';

/** Working shaders often have a few such values, at a pole or at the middle of a glow. This share is no longer a few. */
const MANY = 0.3;
/** An infinite colour shows as a full one, which working shaders rely on for parts of their pictures. */
const NEARLY_ALL = 0.9;
const MAX_SITES = 2000;

/** The value that each statement computes. */
function statementValues(shader: Analysis): Site[] {
  return allStatements(definitionsOf(shader))
    .filter(
      (statement) =>
        statement.kind !== 'case' &&
        !(statement.kind === 'declaration' && statement.qualifiers.some(({ text }) => text === 'const')),
    )
    .flatMap(expressionsOf)
    .flatMap((value) => {
      const type = shader.types.get(value);
      const isFloat = type?.kind === 'numeric' && type.base === 'float';
      return isFloat && !isSupplied(shader.tokens[value.first]) ? { stage: shader.stage, type, value } : [];
    })
    .slice(0, MAX_SITES);
}

function commonest(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).at(0)?.[0];
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/\bnormalize\b/, 'normalize of a zero vector'],
  [/sqrt\b/, 'the square root of a negative number'],
  [/\bpow\b/, 'pow of a negative number'],
  [/\blog2?\b/, 'the logarithm of a number that is not positive'],
  [/\ba(sin|cos)\b/, 'asin or acos outside −1..1'],
  [/\binverse\b/, 'the inverse of a singular matrix'],
  [/\/|\bmod\b/, 'a division by 0'],
];

function blamed(
  inspector: PassInspector,
  draw: Draw,
  site: Site | undefined,
  effect: string,
  fallback: Analysis,
  output: string | undefined,
): Finding {
  if (!site)
    return nodeProblem(
      draw,
      'not-a-number',
      `${effect} is NaN or infinite.`,
      [],
      fallback,
      lastWrite(fallback, output),
    );
  const shader = inspector.runnable(draw).shaders[site.stage];
  const text = textOf(shader, site.value);
  const causes = CAUSES.flatMap(([pattern, cause]) => (pattern.test(text) ? cause : []));
  const advice = causes.length
    ? ` Look for ${new Intl.ListFormat('en', { type: 'disjunction' }).format(causes)}.`
    : '';
  const message = `${effect} is NaN or infinite, and ${quote(text)} is the first to give such a value.${advice}`;
  return nodeProblem(draw, 'not-a-number', message, [], shader, spanOf(shader, site.value));
}

const isBad = (point: readonly number[]): boolean => !point.every(Number.isFinite);

export async function positionNotANumber(sampler: TimeSampler, draw: Draw): Promise<Finding | undefined> {
  const { inspector } = sampler;
  if (
    !(await sampler.alwaysOf(
      draw,
      async (other, own) => (await other.clipPositions(own)).share(isBad) >= MANY,
    ))
  )
    return undefined;
  const { vertex } = inspector.runnable(draw).shaders;
  const sites = statementValues(vertex);
  const [facts, { points }] = [await inspector.vertexFacts(draw, sites), await inspector.clipPositions(draw)];
  const first = commonest(points.flatMap((point, i) => (isBad(point) ? facts[4 * i + 1] : []))) ?? 0;
  return blamed(inspector, draw, sites[first - 1], `The position of ${nameOf(draw)}`, vertex, 'gl_Position');
}

export async function colorNotANumber(
  sampler: TimeSampler,
  draws: readonly Draw[],
): Promise<Finding | undefined> {
  const { inspector } = sampler;
  const hasMany = async (other: PassInspector, draw: Draw): Promise<boolean> => {
    const { all = 0, notNumbers = 0, infinite = 0 } = (await other.fragments()).get(draw) ?? {};
    return (
      notNumbers + infinite > 2 && (notNumbers >= MANY * all || notNumbers + infinite >= NEARLY_ALL * all)
    );
  };
  for (const draw of draws) {
    if (!(await hasMany(inspector, draw))) continue;
    if (!(await sampler.alwaysOf(draw, hasMany))) return undefined;
    const { vertex, fragment } = inspector.runnable(draw).shaders;
    const sites = [vertex, fragment].flatMap(statementValues);
    const facts = await inspector.survey([draw], { slot: SLOTS.facts }, sites);
    const colors = asFloats(await inspector.survey([draw], { slot: SLOTS.color }));
    const firsts: number[] = [];
    for (let i = 0; i < facts.length; i += 4)
      if (hasValue(facts, i / 4) && !Number.isFinite(colors[i] + colors[i + 1] + colors[i + 2]))
        firsts.push(facts[i + 3]);
    return blamed(
      inspector,
      draw,
      sites[(commonest(firsts) ?? 0) - 1],
      `The colour of ${nameOf(draw)}`,
      fragment,
      colorVariable(fragment)?.name,
    );
  }
  return undefined;
}
