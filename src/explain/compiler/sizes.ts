import type { Analysis } from '../../glsl/analysis';
import type { TokenRange } from '../../glsl/parse/syntax-tree';
import { statementsAround } from '../../glsl/parse/walk';
import { insertion, rewritten, wrapping, type TextEdit } from '../../glsl/rewrite';
import { spanOf, textOf } from '../../glsl/scope';
import { sizeMismatchesIn, type SizeMismatch } from '../../glsl/size-mismatches';
import { isMatrix, sizeOf, type NumericType } from '../../glsl/types';
import { adoptShader } from '../../project/shader-edits';
import { quote, shaderProblem, type Fix } from '../finding';
import type { Culprit, Explainer } from './culprit';

type W = 0 | 1;

const DIRECTION: RegExp = /norm|tangent|dir|\b[av]?_?n\b/i;

const likelyW = (shader: Analysis, value: TokenRange): W =>
  DIRECTION.test(textOf(shader, value)) && !/pos/i.test(textOf(shader, value)) ? 0 : 1;

function padding(given: number, { rows, base }: NumericType, w: W): string {
  const numbers = [0, 0, 0, w].slice(given, rows);
  return numbers.map((x) => `, ${base === 'float' ? x.toFixed(1) : x}`).join('');
}

/** What goes before and after a value to make it another type. */
export function converting(from: NumericType, to: NumericType, isTight: boolean, w: W = 1): [string, string] {
  if (
    isMatrix(from) ||
    from.rows === 1 ||
    from.rows === to.rows ||
    (from.rows > to.rows && from.base !== to.base)
  )
    return [`${to.name}(`, ')'];
  if (from.rows < to.rows) return [`${to.name}(`, `${padding(from.rows, to, w)})`];
  return [isTight ? '' : '(', `${isTight ? '' : ')'}.${'xyzw'.slice(0, to.rows)}`];
}

function mending(shader: Analysis, misfit: SizeMismatch, w: W = likelyW(shader, misfit.value)): TextEdit[] {
  if (misfit.kind === 'value')
    return wrapping(shader, misfit.value, ...converting(misfit.from, misfit.to, misfit.isTight, w));
  const { given, to, value } = misfit;
  return given < to.rows && !isMatrix(to)
    ? [insertion(shader.tokens[value.last - 1].end, padding(given, to, w))]
    : [];
}

/** Mending one misfit can bring out the next, as when a product that now works is too long for its variable. */
function mendedStatement(
  shader: Analysis,
  parts: readonly TextEdit[],
  first: number,
  rounds: number = 4,
): Analysis {
  const after = rewritten(shader, parts);
  const statement = statementsAround(after.statements, first).at(-1);
  const next = statement && sizeMismatchesIn(after, statement).at(0);
  return next && rounds ? mendedStatement(after, mending(after, next), first, rounds - 1) : after;
}

function describe(shader: Analysis, misfit: SizeMismatch): string {
  const value = quote(textOf(shader, misfit.value));
  if (misfit.kind === 'components')
    return `A ${misfit.to.name} takes ${sizeOf(misfit.to)} numbers, and ${value} gives ${misfit.given}.`;
  const { from, to, by } = misfit;
  const other = by.kind === 'return' ? '' : quote(textOf(shader, by.range));
  const demand = {
    product: `only a ${to.name} can be multiplied with ${other}`,
    operator: `${other} is a ${to.name}`,
    variable: `${other} is a ${to.name}`,
    call: `${other} needs a ${to.name} here`,
    return: `the function returns a ${to.name}`,
  }[by.kind];
  return `${value} is ${from.base === 'int' ? 'an' : 'a'} ${from.name}, but ${demand}.`;
}

function fixesFor(
  { program, shader }: Culprit,
  misfit: SizeMismatch,
  first: number,
  choices: readonly W[],
  hasW: boolean,
): Fix[] {
  return choices.flatMap((w) => {
    const parts = mending(shader, misfit, w);
    const text = textOf(shader, misfit.value);
    const written =
      misfit.kind === 'value'
        ? `Write ${parts[0].text}${text.length > 24 ? '…' : text}${parts[1].text}`
        : `Add ${parts[0]?.text.slice(2)}`;
    if (!parts.length) return [];
    return {
      title: hasW ? `${written}, for a ${w ? 'point' : 'direction'}` : written,
      edit: (draft) => adoptShader(program, shader, mendedStatement(shader, parts, first))(draft),
    };
  });
}

export const sizeMismatch: Explainer = (culprit, { statement, words, token, subject }) => {
  const { shader } = culprit;
  if (/field selection out of range/i.test(words))
    return shaderProblem(
      shader,
      'size-mismatch',
      `“.${subject}” picks a component that this vector does not have.`,
      shader.tokens[token],
    );
  const isAboutTypes = /convert|operand|overloaded|matching|mismatch|construct|argument/i.test(words);
  const misfit = statement && isAboutTypes ? sizeMismatchesIn(shader, statement).at(0) : undefined;
  if (!statement || !misfit) return undefined;
  const given = misfit.kind === 'value' ? misfit.from.rows : misfit.given;
  const grows = misfit.to.name === 'vec4' && given > 1 && given < 4;
  const hasW =
    grows && (shader.stage === 'vertex' || (misfit.kind === 'value' && misfit.by.kind === 'product'));
  const w = hasW ? likelyW(shader, misfit.value) : 1;
  const advice = hasW
    ? ` Add a w: 1 for a point, which translations move, or 0 for a direction, which they do not. This looks like a ${w ? 'point' : 'direction'}.`
    : grows
      ? ' For a colour, add an alpha of 1.'
      : '';
  const isAtOperator =
    misfit.kind === 'value' && (misfit.by.kind === 'product' || misfit.by.kind === 'operator');
  const fixes = fixesFor(culprit, misfit, statement.first, hasW ? [w, w ? 0 : 1] : [w], hasW);
  return shaderProblem(
    shader,
    'size-mismatch',
    describe(shader, misfit) + advice,
    isAtOperator ? shader.tokens[token] : spanOf(shader, misfit.value),
    fixes,
  );
};
