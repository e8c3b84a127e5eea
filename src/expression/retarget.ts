import { applyTextEdits } from '../glsl/rewrite';
import { degrees, roundTo, significant } from '../math/scalar';
import { soleCall } from './calls';
import { constantValue, factorsOf, multiplyOnLeft, partOf } from './edit';
import { parseExpressionText } from './parse';
import { FLOAT } from './value';

/**
 * How to change an expression that is not a plain number: add a term, add a term in degrees, or multiply by a
 * factor.
 */
export type Measure = 'length' | 'angle' | 'ratio';

export interface ValueChange {
  from: number;
  to: number;
  measure: Measure;
}

/** An expression's new text, and new values for the sliders that it names. */
export interface Rewrite {
  text: string;
  sliders: Map<string, number>;
}

export type IsSlider = (name: string) => boolean;

/** Formats a number for an expression, without the rounding error that arithmetic leaves in the last digits. */
export function numberText(x: number, measure: Measure = 'length'): string {
  if (measure === 'angle') return `radians(${roundTo(degrees(x), 4)})`;
  return String(significant(roundTo(x, 12), 7));
}

function constantNumber(text: string): number | undefined {
  const value = constantValue(text);
  return value?.type === FLOAT ? value.data[0] : undefined;
}

/** Splits off a constant term at the end: `time + 2` is `time` and 2. */
function splitOffset(text: string): [base: string, offset: number] {
  const parsed = parseExpressionText(text);
  const { root } = parsed;
  if (root.kind === 'conditional') return [`(${text})`, 0];
  const last = root.kind === 'chain' ? root.links.at(-1) : undefined;
  if (!last || ['*', '/', '%'].includes(last.operator.text)) return [text, 0];
  if (!['+', '-'].includes(last.operator.text)) return [`(${text})`, 0];
  const term = constantNumber(partOf(parsed, last.operand).text);
  if (term === undefined) return [text, 0];
  return [
    text.slice(0, parsed.tokens[last.operator.token].start).trimEnd(),
    last.operator.text === '+' ? term : -term,
  ];
}

function withTerm(text: string, { from, to, measure }: ValueChange): string {
  const [base, old] = splitOffset(text);
  const offset = roundTo(old + to - from, 9);
  return offset ? `${base} ${offset < 0 ? '-' : '+'} ${numberText(Math.abs(offset), measure)}` : base;
}

function withFactor(text: string, ratio: number): string {
  const [first, ...rest] = factorsOf(text);
  const old = rest.length ? constantNumber(first.text) : undefined;
  if (old === undefined) return multiplyOnLeft(numberText(ratio), text);
  return applyTextEdits(text, [{ ...first, text: numberText(old * ratio) }]);
}

/**
 * Rewrites a scalar expression to have another value, and keeps its dependencies: a constant is replaced, a
 * slider is moved, and any other expression gains a term or a factor.
 */
export function retarget(text: string, valueChange: ValueChange, isSlider: IsSlider): Rewrite {
  const { from, to, measure } = valueChange;
  const [, minus, name] = /^(-?)\s*([A-Za-z_]\w*)$/.exec(text) ?? [];
  if (name && isSlider(name))
    return {
      text,
      sliders: new Map([[name, (minus ? -1 : 1) * (to === from ? to : significant(to, 10)) + 0]]),
    };
  const call = soleCall(text);
  if (call?.name === 'radians' && call.args.length === 1) {
    const [inner] = call.args;
    const rewrite = retarget(
      inner.text,
      { from: degrees(from), to: degrees(to), measure: 'length' },
      isSlider,
    );
    return { ...rewrite, text: applyTextEdits(text, [{ ...inner, text: rewrite.text }]) };
  }
  const sliders = new Map<string, number>();
  if (to === from) return { text, sliders };
  if (constantNumber(text) !== undefined) return { text: numberText(to, measure), sliders };
  return {
    text: measure === 'ratio' && from !== 0 ? withFactor(text, to / from) : withTerm(text, valueChange),
    sliders,
  };
}
