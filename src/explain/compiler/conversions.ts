import type { Analysis } from '../../glsl/analysis';
import { convertsIntegers, DIALECTS, type DialectId } from '../../glsl/dialects';
import { covers } from '../../glsl/parse/walk';
import { insertion, wrapping, type TextEdit } from '../../glsl/rewrite';
import { spanOf, textOf } from '../../glsl/scope';
import { isSupplied } from '../../glsl/sources';
import { asWarning, MAX_PROBLEMS_PER_SHADER, quote, shaderProblem, type Finding } from '../finding';
import { textFix, type Culprit, type Explainer } from './culprit';

type Conversion = Analysis['conversions'][number];

const isPlainNumber = (shader: Analysis, conversion: Conversion): boolean =>
  /^-?(0|[1-9]\d*)$/.test(textOf(shader, conversion));

const suffixFor = ({ to }: Conversion): string => (to.base === 'float' ? '.0' : 'u');

/** The uses of one macro's argument are one stretch of text, and are converted once. */
function spelledOut(shader: Analysis): TextEdit[] {
  const own = new Map(
    shader.conversions.map((conversion) => [JSON.stringify(spanOf(shader, conversion)), conversion]),
  );
  const pairs = [...own.values()].map((conversion) =>
    isPlainNumber(shader, conversion)
      ? [undefined, insertion(spanOf(shader, conversion).end, suffixFor(conversion))]
      : wrapping(shader, conversion, `${conversion.to.name}(`, ')'),
  );
  // They come inner first, which is the order for closing them, and the reverse of that for opening.
  return [...pairs.map(([opening]) => opening).reverse(), ...pairs.map(([, closing]) => closing)].filter(
    (part) => part !== undefined,
  );
}

function intForFloat(culprit: Culprit, conversion: Conversion, verdict: string): Finding {
  const { shader } = culprit;
  const text = textOf(shader, conversion);
  const remedy = isPlainNumber(shader, conversion)
    ? text + suffixFor(conversion)
    : `${conversion.to.name}(${text.length > 20 ? '…' : text})`;
  const message = `${quote(text)} is an integer, and a ${conversion.to.name} is needed. ${verdict} Write ${remedy}.`;
  const title =
    shader.conversions.length > 1
      ? `Convert all ${shader.conversions.length} such integers`
      : `Write ${remedy}`;
  return shaderProblem(shader, 'int-for-float', message, spanOf(shader, conversion), [
    { title, edit: (draft) => textFix(culprit, title, spelledOut(shader)).edit(draft) },
  ]);
}

export const forbiddenConversion: Explainer = (culprit, { statement, words }) => {
  const { isStrict, conversions } = culprit.shader;
  const isAboutTypes = /convert|operand|overloaded|matching|mismatch|match/i.test(words);
  const conversion =
    isStrict && isAboutTypes && statement && conversions.find(({ first }) => covers(statement, first));
  return conversion ? intForFloat(culprit, conversion, 'GLSL ES never converts by itself.') : undefined;
};

/** What runs here, but would not in the shader's own host. */
export function unportableConversions(culprit: Culprit, dialect: DialectId): Finding[] {
  const { shader } = culprit;
  if (convertsIntegers(shader, dialect) || shader.isStrict) return [];
  const verdict = `It runs here, but ${DIALECTS[dialect].label} would reject it.`;
  return shader.conversions
    .filter(({ first }) => !isSupplied(shader.tokens[first]))
    .slice(0, MAX_PROBLEMS_PER_SHADER)
    .map((conversion) => asWarning(intForFloat(culprit, conversion, verdict)));
}
