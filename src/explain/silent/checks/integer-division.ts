import { replacement } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { constantOf } from '../../../glsl/workload';
import { quote, type Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { everChangesPicture } from '../evidence';
import { numericTypeOf, tokensText, variablesBehind } from '../language/code';
import { codeFinding, codeFix, shadersOf } from '../language/code-finding';
import { inFloats, quotientsIn, type Quotient } from '../language/quotients';

/** Each division of values that are not constant costs two compiles. */
const MAX_TRIED = 4;

/** What a division gives, in words that follow it, and whether that cannot be meant. */
interface Verdict {
  quotient: Quotient;
  result: string;
  isCertain: boolean;
  /** The whole value is lost, which nobody means. */
  isZero?: boolean;
}

function judgeConstants(quotient: Quotient, a: number, b: number): Verdict | undefined {
  const { shader, dividend, divisor } = quotient;
  const isSpelledOut = [dividend, divisor].every(
    (node) => node.kind === 'number' && isTyped(shader, node.first) === isTyped(shader, dividend.last + 1),
  );
  const isCertain = Math.abs(a) < Math.abs(b) || isSpelledOut;
  // Half of a named size, rounded down, is the usual way to the middle of a kernel or a grid.
  if (!b || a % b === 0 || (b === 2 && !isCertain)) return undefined;
  return {
    quotient,
    isCertain,
    isZero: Math.abs(a) < Math.abs(b),
    result: `is ${Math.trunc(a / b) || 0}, not ${Number((a / b).toPrecision(3))}`,
  };
}

/** Returns true when the dividend never exceeds the divisor, so that a fraction from 0 to 1 was meant. */
async function isProperFraction({ timeSampler, draw }: ProgramSubject, quotient: Quotient): Promise<boolean> {
  const { shader, dividend, divisor } = quotient;
  const [a, b] = [dividend, divisor].map((node) => textOf(shader, node));
  const one = numericTypeOf(shader, divisor)?.base === 'uint' ? '1u' : '1';
  const wrapped = replacement(spanOf(shader, dividend), `((${a}) % (${b} + ${one}))`);
  return !(await everChangesPicture(timeSampler, codeFix(draw, shader, '', [wrapped]).edit));
}

async function judgeVariables(subject: ProgramSubject, quotient: Quotient): Promise<Verdict | undefined> {
  const { shader, divisor, whole, isImplicit } = quotient;
  const textEdits = inFloats(shader, whole);
  const { edit } = codeFix(subject.draw, shader, '', textEdits);
  if (!textEdits.length || !(await everChangesPicture(subject.timeSampler, edit))) return undefined;
  if (await isProperFraction(subject, quotient))
    return { quotient, isCertain: true, isZero: true, result: 'is 0 wherever it should lie between 0 and 1' };
  // A row or a band is an index over a size. A ratio, such as an aspect, is one size over another.
  const isRatio =
    constantOf(shader, divisor) === undefined &&
    (isImplicit || [...variablesBehind(shader, quotient)].every(({ storage }) => storage === 'uniform')) &&
    !/gl_|\bint\b|\bivec/.test(textOf(shader, quotient));
  return isRatio ? { quotient, isCertain: false, result: 'loses its fraction' } : undefined;
}

async function integerDivision(subject: ProgramSubject): Promise<Finding | undefined> {
  const { timeSampler, draw } = subject;
  for (const shader of shadersOf(subject)) {
    const verdicts: Verdict[] = [];
    let tried = 0;
    for (const quotient of quotientsIn(shader)) {
      const [a, b] = [quotient.dividend, quotient.divisor].map((node) => constantOf(shader, node));
      const verdict =
        a !== undefined && b !== undefined
          ? judgeConstants(quotient, a, b)
          : tried++ < MAX_TRIED && (await judgeVariables(subject, quotient));
      if (verdict) verdicts.push(verdict);
    }
    const first = verdicts.find(({ isCertain }) => isCertain) ?? verdicts.at(0);
    if (!first) continue;
    const alike = verdicts.filter(({ isCertain }) => isCertain === first.isCertain);
    const wholes = [...new Set(alike.map(({ quotient }) => quotient.whole))];
    const textEdits = wholes.flatMap((whole) => inFloats(shader, whole));
    const title = wholes.length > 1 ? `Divide floats in all ${wholes.length} places` : 'Divide floats';
    const fixes = textEdits.length ? [codeFix(draw, shader, title, textEdits)] : [];
    const shows = !fixes.length || (await everChangesPicture(timeSampler, fixes[0].edit));
    // A fraction that is lost altogether may be too fine to show in a small test picture.
    if (!shows && !first.isZero) continue;
    const division = quote((fixes.length ? textOf : tokensText)(shader, first.quotient));
    return codeFinding(draw, shader, first.quotient, {
      code: 'integer-division',
      message: `${division} divides integers, so it ${first.result}. It only becomes a float after that. Make both sides floats before you divide.`,
      fixes,
      isWarning: first.isZero === true && shows,
    });
  }
  return undefined;
}

export default [
  { codes: ['integer-division'], group: 'cause', run: integerDivision },
] satisfies SilentCheck[];
