import type { Expression } from '../glsl/parse/syntax-tree';
import type { TextEdit } from '../glsl/rewrite';
import { BUILDERS } from './builders';
import { partOf } from './edit';
import { parseExpressionText } from './parse';

/** A call of a builder, with its place in an expression's text. */
export interface Call extends TextEdit {
  name: string;
  args: TextEdit[];
}

const BUILDER_NAMES: ReadonlySet<string> = new Set(BUILDERS.map(({ name }) => name));

/**
 * Returns the builder calls that are factors of an expression, from left to right. Looks inside brackets and
 * minus signs.
 */
export function builderCalls(text: string): Call[] {
  const parsed = parseExpressionText(text);
  const visit = (node: Expression): Call[] => {
    if (node.kind === 'group') return visit(node.inner);
    if (node.kind === 'prefix') return visit(node.operand);
    if (node.kind === 'chain' && node.links.every(({ operator }) => operator.text === '*'))
      return [node.head, ...node.links.map(({ operand }) => operand)].flatMap(visit);
    if (node.kind !== 'call' || node.callee.kind !== 'identifier' || !BUILDER_NAMES.has(node.callee.name))
      return [];
    return [
      { ...partOf(parsed, node), name: node.callee.name, args: node.args.map((arg) => partOf(parsed, arg)) },
    ];
  };
  return parsed.fault ? [] : visit(parsed.root);
}

/** Returns the call that makes up a whole expression, whether or not it calls a builder. */
export function soleCall(text: string): Call | undefined {
  const parsed = parseExpressionText(text);
  const { root } = parsed;
  if (parsed.fault || root.kind !== 'call' || root.callee.kind !== 'identifier') return undefined;
  return {
    ...partOf(parsed, root),
    name: root.callee.name,
    args: root.args.map((arg) => partOf(parsed, arg)),
  };
}

export function callText(name: string, args: readonly (string | number)[]): string {
  return `${name}(${args.join(', ')})`;
}
