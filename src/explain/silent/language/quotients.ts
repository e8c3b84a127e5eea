import type { Analysis } from '../../../glsl/analysis';
import type { Expression, ExpressionOf, TokenRange } from '../../../glsl/parse/syntax-tree';
import { allExpressions, calleeName, operandsOf, ungrouped } from '../../../glsl/parse/walk';
import { insertion, wrapping, type TextEdit } from '../../../glsl/rewrite';
import { isTyped, spanOf, textOf } from '../../../glsl/scope';
import { numeric, numericNamed } from '../../../glsl/types';
import { leftOf, numericTypeOf, runningCode, tokensText } from './code';

/** A division of integers, in a sum or product that then becomes a float. */
export interface Quotient extends TokenRange {
  shader: Analysis;
  dividend: Expression;
  divisor: Expression;
  /** All of the integer arithmetic that becomes a float. */
  whole: Expression;
  /** The code does not ask for the conversion. */
  isImplicit: boolean;
}

const isArithmetic = (node: Expression): node is ExpressionOf<'chain'> =>
  node.kind === 'chain' && node.links.every(({ operator }) => /^[-+*/]$/.test(operator.text));

const isSigned = (node: Expression): boolean => node.kind === 'prefix' && /^[-+]$/.test(node.operator);

const hasTerms = (node: Expression): boolean => node.kind === 'group' || isSigned(node) || isArithmetic(node);

/** Returns an expression and its parts, as far down as they are joined by arithmetic. */
const partsOf = (node: Expression): Expression[] => [
  node,
  ...(hasTerms(node) ? operandsOf(node).flatMap(partsOf) : []),
];

function operationsIn(
  nodes: readonly Expression[],
  operators: RegExp,
): { left: Expression; right: Expression }[] {
  return nodes.flatMap((node) =>
    node.kind === 'chain'
      ? node.links.flatMap(({ operator, operand }, i) =>
          operators.test(operator.text) ? { left: leftOf(node, i), right: operand } : [],
        )
      : [],
  );
}

/** Returns the integer expressions that become floats, each with whether that is implicit. */
function convertedIn(shader: Analysis, nodes: readonly Expression[]): [Expression, boolean][] {
  const key = ({ first, last }: TokenRange): string => `${first} ${last}`;
  const implicit = new Set(shader.conversions.filter(({ to }) => to.base === 'float').map(key));
  return nodes.flatMap((node): [Expression, boolean][] => {
    if (node.kind === 'call' && numericNamed(calleeName(node))?.base === 'float')
      return node.args.flatMap((arg) =>
        numericTypeOf(shader, arg)?.base.endsWith('int') ? [[arg, false]] : [],
      );
    if (!implicit.size) return [];
    const starts = node.kind === 'chain' ? node.links.slice(1).map((_, i) => leftOf(node, i + 1)) : [];
    return [node, ...starts].flatMap((part) => (implicit.has(key(part)) ? [[part, true]] : []));
  });
}

/** Leaves out the divisions that are plainly meant: those whose remainder is also taken, or that are multiplied back. */
export function quotientsIn(shader: Analysis): Quotient[] {
  const nodes = allExpressions(runningCode(shader));
  const converted = convertedIn(shader, nodes).filter(([whole]) => hasTerms(whole));
  if (!converted.length) return [];
  const text = (node: Expression): string => tokensText(shader, ungrouped(node));
  const remainders = new Set(operationsIn(nodes, /^[%&]$/).map(({ left }) => text(left)));
  return converted.flatMap(([whole, isImplicit]) => {
    const parts = partsOf(whole).filter(isArithmetic);
    const factors = operationsIn(parts, /^\*$/).flatMap(({ left, right }) => [text(left), text(right)]);
    return operationsIn(parts, /^\/$/)
      .filter(({ left, right }) => !remainders.has(text(left)) && !factors.includes(text(right)))
      .map(({ left: dividend, right: divisor }) => {
        const range = { first: dividend.first, last: divisor.last };
        return { ...range, shader, dividend, divisor, whole, isImplicit };
      });
  });
}

/** Returns the edits that do some integer arithmetic in floats, or none if a macro holds one of its operators. */
export function inFloats(shader: Analysis, whole: Expression): TextEdit[] {
  const parts = partsOf(whole);
  const operators = parts.filter(isArithmetic).flatMap(({ links }) => links.map(({ operator }) => operator));
  if (!operators.every(({ token }) => isTyped(shader, token))) return [];
  return parts
    .filter((part) => !hasTerms(part))
    .flatMap((term) =>
      /^(0|[1-9]\d*)$/.test(textOf(shader, term))
        ? insertion(spanOf(shader, term).end, '.0')
        : wrapping(shader, term, `${numeric('float', numericTypeOf(shader, term)?.rows).name}(`, ')'),
    );
}
