import type { Analysis } from '../../../glsl/analysis';
import { convertsIntegers, DIALECTS } from '../../../glsl/dialects/index';
import { covers } from '../../../glsl/parse/walk';
import { insertion, wrapping, type TextEdit } from '../../../glsl/rewrite';
import { spanOf, textOf } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { asWarning, MAX_PROBLEMS_PER_SHADER, quote, shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';
import { textFix } from '../text-fix';

type Conversion = Analysis['conversions'][number];

const isPlainNumber = (shader: Analysis, conversion: Conversion): boolean =>
  /^-?(0|[1-9]\d*)$/.test(textOf(shader, conversion));

const suffixFor = ({ to }: Conversion): string => (to.base === 'float' ? '.0' : 'u');

/**
 * Returns the text edits that make every implicit conversion explicit. All uses of a macro's argument are one span,
 * which is converted once.
 */
function explicitConversions(shader: Analysis): TextEdit[] {
  const own = new Map(
    shader.conversions.map((conversion) => [JSON.stringify(spanOf(shader, conversion)), conversion]),
  );
  const pairs = [...own.values()].map((conversion) =>
    isPlainNumber(shader, conversion)
      ? [undefined, insertion(spanOf(shader, conversion).end, suffixFor(conversion))]
      : wrapping(shader, conversion, `${conversion.to.name}(`, ')'),
  );
  // The conversions are listed innermost first. Brackets close in that order, and open in the reverse order.
  return [...pairs.map(([opening]) => opening).reverse(), ...pairs.map(([, closing]) => closing)].filter(
    (textEdit) => textEdit !== undefined,
  );
}

function intForFloat(context: ShaderContext, conversion: Conversion, verdict: string): Finding {
  const { shader } = context;
  const text = textOf(shader, conversion);
  const remedy = isPlainNumber(shader, conversion)
    ? text + suffixFor(conversion)
    : `${conversion.to.name}(${text.length > 20 ? '…' : text})`;
  const message = `${quote(text)} is an integer, and a ${conversion.to.name} is needed. ${verdict} Write ${remedy}.`;
  const title =
    shader.conversions.length > 1
      ? `Convert all ${shader.conversions.length} such integers`
      : `Write ${remedy}`;
  return shaderFinding(shader, 'int-for-float', message, spanOf(shader, conversion), [
    { title, edit: (draft) => textFix(context, title, explicitConversions(shader)).edit(draft) },
  ]);
}

function forbiddenConversion(context: ShaderContext, { statement }: CompileError): Finding | undefined {
  const { isStrict, conversions } = context.shader;
  const conversion = isStrict && statement && conversions.find(({ first }) => covers(statement, first));
  return conversion ? intForFloat(context, conversion, 'GLSL ES never converts by itself.') : undefined;
}

/** Warns of implicit conversions that run here, but that the shader's own host would reject. */
function unportableConversions(context: ShaderContext): Finding[] {
  const { shader, dialect } = context;
  if (convertsIntegers(shader, dialect) || shader.isStrict) return [];
  const verdict = `It runs here, but ${DIALECTS[dialect].label} would reject it.`;
  return shader.conversions
    .filter(({ first }) => !isSupplied(shader.tokens[first]))
    .slice(0, MAX_PROBLEMS_PER_SHADER)
    .map((conversion) => asWarning(intForFloat(context, conversion, verdict)));
}

export default [
  {
    codes: ['int-for-float'],
    group: 'compile-error',
    when: /convert|operand|overloaded|matching|mismatch|match/i,
    run: forbiddenConversion,
  },
  { codes: ['int-for-float'], group: 'compiled', run: unportableConversions },
] satisfies CompilerCheck[];
