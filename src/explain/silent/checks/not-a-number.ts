import type { Analysis } from '../../../glsl/analysis';
import { allStatements, expressionsOf } from '../../../glsl/parse/walk';
import { definitionsOf, spanOf, textOf } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { SLOTS, type Site } from '../../../glsl/translate/instrument';
import { asFloats, hasValue } from '../../../render/readback';
import type { Draw } from '../../../scene/frame';
import { quote, type Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject, SilentCheck } from '../check';
import { colorVariable } from '../color-output';
import { drawFinding, lastWrite, quotedName } from '../draw-finding';

/**
 * Working shaders often have a few NaNs, at a pole or at the middle of a glow, so a smaller fraction is not reported.
 */
const MIN_NAN_FRACTION = 0.3;
/** An infinite colour shows at full brightness, and working shaders rely on that for parts of their pictures. */
const MIN_INFINITE_FRACTION = 0.9;
const MAX_SITES = 2000;

/** Returns a site for the float value that each statement computes. */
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

function mostCommon(values: readonly number[]): number | undefined {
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

function nonFiniteFinding(
  inspector: PassInspector,
  draw: Draw,
  site: Site | undefined,
  what: string,
  fallback: Analysis,
  output: string | undefined,
): Finding {
  if (!site)
    return drawFinding(
      draw,
      'not-a-number',
      `${what} is NaN or infinite.`,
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
  const message = `${what} is NaN or infinite, and ${quote(text)} is the first to give such a value.${advice}`;
  return drawFinding(draw, 'not-a-number', message, [], shader, spanOf(shader, site.value));
}

const isNonFinite = (point: readonly number[]): boolean => !point.every(Number.isFinite);

async function positionNotANumber({
  inspector,
  timeSampler,
  draw,
}: ProgramSubject): Promise<Finding | undefined> {
  if (
    !(await timeSampler.alwaysForDraw(
      draw,
      async (other, own) => (await other.clipPositions(own)).fractionWhere(isNonFinite) >= MIN_NAN_FRACTION,
    ))
  )
    return undefined;
  const { vertex } = inspector.runnable(draw).shaders;
  const sites = statementValues(vertex);
  const [facts, { points }] = [await inspector.vertexFacts(draw, sites), await inspector.clipPositions(draw)];
  const first = mostCommon(points.flatMap((point, i) => (isNonFinite(point) ? facts[4 * i + 1] : []))) ?? 0;
  return nonFiniteFinding(
    inspector,
    draw,
    sites[first - 1],
    `The position of ${quotedName(draw)}`,
    vertex,
    'gl_Position',
  );
}

async function colorNotANumber({
  inspector,
  timeSampler,
  draws,
}: ProgramSubject): Promise<Finding | undefined> {
  const hasMany = async (other: PassInspector, draw: Draw): Promise<boolean> => {
    const { all = 0, notNumbers = 0, infinite = 0 } = (await other.fragmentCounts()).get(draw) ?? {};
    return (
      notNumbers + infinite > 2 &&
      (notNumbers >= MIN_NAN_FRACTION * all || notNumbers + infinite >= MIN_INFINITE_FRACTION * all)
    );
  };
  for (const draw of draws) {
    if (!(await hasMany(inspector, draw))) continue;
    if (!(await timeSampler.alwaysForDraw(draw, hasMany))) return undefined;
    const { vertex, fragment } = inspector.runnable(draw).shaders;
    const sites = [vertex, fragment].flatMap(statementValues);
    const facts = await inspector.readInstrumented([draw], { slot: SLOTS.facts }, sites);
    const colors = asFloats(await inspector.readInstrumented([draw], { slot: SLOTS.color }));
    const firsts: number[] = [];
    for (let i = 0; i < facts.length; i += 4)
      if (hasValue(facts, i / 4) && !Number.isFinite(colors[i] + colors[i + 1] + colors[i + 2]))
        firsts.push(facts[i + 3]);
    return nonFiniteFinding(
      inspector,
      draw,
      sites[(mostCommon(firsts) ?? 0) - 1],
      `The colour of ${quotedName(draw)}`,
      fragment,
      colorVariable(fragment)?.name,
    );
  }
  return undefined;
}

export default [
  { codes: ['not-a-number'], group: 'vertex', mayComeFromInputs: true, run: positionNotANumber },
  {
    codes: ['not-a-number'],
    group: 'fragment',
    when: ({ needsColor }) => needsColor,
    mayComeFromInputs: true,
    run: colorNotANumber,
  },
] satisfies SilentCheck[];
