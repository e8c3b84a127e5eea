import type { Analysis } from '../../../glsl/analysis';
import type { TokenRange } from '../../../glsl/parse/syntax-tree';
import { statementsAround } from '../../../glsl/parse/walk';
import { insertion, rewritten, wrapping, type TextEdit } from '../../../glsl/rewrite';
import { spanOf, textOf } from '../../../glsl/scope';
import { sizeMismatchesIn, type SizeMismatch } from '../../../glsl/size-mismatches';
import { isMatrix, sizeOf } from '../../../glsl/types';
import { adoptShader } from '../../../project/shader-edits';
import { quote, shaderFinding, type Finding, type Fix } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';
import { conversionAffixes, padding, type W } from '../type-conversion';

const DIRECTION: RegExp = /norm|tangent|dir|\b[av]?_?n\b/i;

const likelyW = (shader: Analysis, value: TokenRange): W =>
  DIRECTION.test(textOf(shader, value)) && !/pos/i.test(textOf(shader, value)) ? 0 : 1;

function resizingEdits(
  shader: Analysis,
  mismatch: SizeMismatch,
  w: W = likelyW(shader, mismatch.value),
): TextEdit[] {
  if (mismatch.kind === 'value')
    return wrapping(
      shader,
      mismatch.value,
      ...conversionAffixes(mismatch.from, mismatch.to, mismatch.isTight, w),
    );
  const { given, to, value } = mismatch;
  return given < to.rows && !isMatrix(to)
    ? [insertion(shader.tokens[value.last - 1].end, padding(given, to, w))]
    : [];
}

/**
 * Fixes all mismatches in a statement. Fixing one can reveal the next, as when a product that now works is too long
 * for its variable.
 */
function withStatementFixed(
  shader: Analysis,
  textEdits: readonly TextEdit[],
  first: number,
  rounds: number = 4,
): Analysis {
  const after = rewritten(shader, textEdits);
  const statement = statementsAround(after.statements, first).at(-1);
  const next = statement && sizeMismatchesIn(after, statement).at(0);
  return next && rounds ? withStatementFixed(after, resizingEdits(after, next), first, rounds - 1) : after;
}

function describe(shader: Analysis, mismatch: SizeMismatch): string {
  const value = quote(textOf(shader, mismatch.value));
  if (mismatch.kind === 'components')
    return `A ${mismatch.to.name} takes ${sizeOf(mismatch.to)} numbers, and ${value} gives ${mismatch.given}.`;
  const { from, to, by } = mismatch;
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
  { program, shader }: ShaderContext,
  mismatch: SizeMismatch,
  first: number,
  choices: readonly W[],
  hasW: boolean,
): Fix[] {
  return choices.flatMap((w) => {
    const textEdits = resizingEdits(shader, mismatch, w);
    const text = textOf(shader, mismatch.value);
    const written =
      mismatch.kind === 'value'
        ? `Write ${textEdits[0].text}${text.length > 24 ? '…' : text}${textEdits[1].text}`
        : `Add ${textEdits[0]?.text.slice(2)}`;
    if (!textEdits.length) return [];
    return {
      title: hasW ? `${written}, for a ${w ? 'point' : 'direction'}` : written,
      edit: (draft) => adoptShader(program, shader, withStatementFixed(shader, textEdits, first))(draft),
    };
  });
}

function sizeMismatch(context: ShaderContext, { statement, token }: CompileError): Finding | undefined {
  const { shader } = context;
  const mismatch = statement && sizeMismatchesIn(shader, statement).at(0);
  if (!statement || !mismatch) return undefined;
  const given = mismatch.kind === 'value' ? mismatch.from.rows : mismatch.given;
  const grows = mismatch.to.name === 'vec4' && given > 1 && given < 4;
  const hasW =
    grows && (shader.stage === 'vertex' || (mismatch.kind === 'value' && mismatch.by.kind === 'product'));
  const w = hasW ? likelyW(shader, mismatch.value) : 1;
  const advice = hasW
    ? ` Add a w: 1 for a point, which translations move, or 0 for a direction, which they do not. This looks like a ${w ? 'point' : 'direction'}.`
    : grows
      ? ' For a colour, add an alpha of 1.'
      : '';
  const isAtOperator =
    mismatch.kind === 'value' && (mismatch.by.kind === 'product' || mismatch.by.kind === 'operator');
  const fixes = fixesFor(context, mismatch, statement.first, hasW ? [w, w ? 0 : 1] : [w], hasW);
  return shaderFinding(
    shader,
    'size-mismatch',
    describe(shader, mismatch) + advice,
    isAtOperator ? shader.tokens[token] : spanOf(shader, mismatch.value),
    fixes,
  );
}

const swizzleOutOfRange = ({ shader }: ShaderContext, { quoted, token }: CompileError): Finding =>
  shaderFinding(
    shader,
    'size-mismatch',
    `“.${quoted}” picks a component that this vector does not have.`,
    shader.tokens[token],
  );

export default [
  {
    codes: ['size-mismatch'],
    group: 'compile-error',
    when: /field selection out of range/i,
    run: swizzleOutOfRange,
  },
  {
    codes: ['size-mismatch'],
    group: 'compile-error',
    when: /convert|operand|overloaded|matching|mismatch|construct|argument/i,
    run: sizeMismatch,
  },
] satisfies CompilerCheck[];
