import type { Span } from '../../../glsl/diagnostic';
import type { Expression, TokenRange } from '../../../glsl/parse/syntax-tree';
import { ungrouped } from '../../../glsl/parse/walk';
import { insertion, replacement, type TextEdit } from '../../../glsl/rewrite';
import type { Code } from './samples';

/** What keeps some code from being a rotation, and the ways to mend it, best first. */
export interface Flaw {
  span: Span;
  message: string;
  mends: { title: string; textEdits: TextEdit[] }[];
}

/** One term of a sum. */
export interface Term extends TokenRange {
  /** The term's operands, with the operators between them. */
  product: Expression;
  sign: number;
  /** The token of the + or − before it. */
  operator?: number;
}

export const DISTORTS = 'so it shears and squashes where it should turn';

export function textIn(code: Code, range: TokenRange): string {
  const { start, end } = code.spanOf(range);
  return code.source.slice(start, end);
}

export function termsOf(whole: Expression): Term[] {
  const node = ungrouped(whole);
  const term = (product: Expression): Term => ({
    first: product.first,
    last: product.last,
    product,
    sign: 1,
  });
  if (node.kind !== 'chain') return [term(node)];
  const start = node.links.findIndex(({ operator }) => !'*/'.includes(operator.text));
  const links = node.links.slice(start);
  if (start < 0 || links.some(({ operator }) => !'+-'.includes(operator.text))) return [term(node)];
  return [
    term(
      start ? { ...node, links: node.links.slice(0, start), last: links[0].operator.token - 1 } : node.head,
    ),
    ...links.map(({ operator, operand }) => ({
      ...term(operand),
      sign: operator.text === '-' ? -1 : 1,
      operator: operator.token,
    })),
  ];
}

export function negation(code: Code, term: Term): TextEdit {
  const token = term.operator ?? term.first;
  const span = code.spanOf({ first: token, last: token });
  const { text } = code.tokens[token];
  if (text === '-') return replacement(span, term.operator === undefined ? '' : '+');
  return text === '+' ? replacement(span, '-') : insertion(span.start, '-');
}
