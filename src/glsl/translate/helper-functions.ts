import { weakMemo } from '../../base/weak-memo';
import type { Analysis } from '../analysis';
import { convertedFor } from '../check/expression-types';
import type { FunctionSymbol } from '../check/symbols';
import type { Expression, ExpressionOf, Statement } from '../parse/syntax-tree';
import { allExpressions, covers, isSequence, operandsOf, ungrouped } from '../parse/walk';
import { symbolAt } from '../scope';
import { isAggregate, UNKNOWN, type Type } from '../types';
import { GENERATED_PREFIX, safeName, safeTypeName } from './names';
import type { Output } from './output';
import { adaptSamplerCall } from './sampler-calls';

// Desktop GLSL converts `out` arguments, has more ways to use samplers, and lets `?:` and `,` take void calls, structs and
// arrays. In WebGL2 each such expression needs helper functions, which go just before its top-level statement.

/** Returns the operands that `?:` chooses between, or that `,` runs in turn. */
function operandsInTurn(node: Expression): Expression[] {
  if (node.kind === 'conditional') return [node.whenTrue, node.whenFalse];
  return isSequence(node) ? operandsOf(node) : [];
}

const hasArray: (type: Type) => boolean = weakMemo(
  (type: Type) =>
    type.kind === 'array' || (type.kind === 'struct' && type.fields.some((field) => hasArray(field.type))),
);

/** Whether a type is a struct that a statement defines, or an array of it. No helper before the statement can name it. */
function isDefinedIn(statement: Statement, type: Type): boolean {
  if (type.kind === 'array') return isDefinedIn(statement, type.element);
  return type.kind === 'struct' && type.fields.some(({ token }) => covers(statement, token));
}

/** Returns a function that takes arguments of the given types, and calls `callee`. For void, it returns a bool. */
function adapter(name: string, callee: FunctionSymbol, given: readonly Type[]): string {
  const { parameters, directions = [], returns, isVoid } = callee;
  const parts = parameters.map((type, i) => {
    const [own, held] = [`${GENERATED_PREFIX}argument${i}`, `${GENERATED_PREFIX}result${i}`];
    const [inner, outer] = [type, directions[i] === 'out' ? given[i] : type].map(safeTypeName);
    const parameter = `${directions[i]} ${outer} ${own}`;
    return inner === outer
      ? { parameter, before: '', argument: own, after: '' }
      : { parameter, before: `${inner} ${held}; `, argument: held, after: `${own} = ${outer}(${held}); ` };
  });
  const each = (part: keyof (typeof parts)[number], separator: string): string =>
    parts.map((texts) => texts[part]).join(separator);
  const [type, value] = [isVoid ? 'bool' : safeTypeName(returns), `${GENERATED_PREFIX}returned`];
  const call = `${type} ${value} = ${isVoid ? 'true; ' : ''}${safeName(callee)}(${each('argument', ', ')});`;
  return `${type} ${name}(${each('parameter', ', ')}) { ${each('before', '')}${call} ${each('after', '')}return ${value}; }`;
}

/** Sends a call through an adapter if it needs one, and returns the adapter. */
function adaptCall(
  shader: Analysis,
  output: Output,
  { callee, args }: ExpressionOf<'call'>,
  needsValue: boolean,
): string[] {
  const symbol = callee.kind === 'identifier' ? symbolAt(shader, callee.first) : undefined;
  if (symbol?.kind !== 'function' || symbol.parameters.length !== args.length) return [];
  const given = args.map((arg) => shader.types.get(arg) ?? UNKNOWN);
  const converts = given.some(
    (type, i) => symbol.directions?.[i] === 'out' && convertedFor(symbol.parameters[i], type) === type,
  );
  if (!converts && !(needsValue && symbol.isVoid)) return [];
  const name = `${GENERATED_PREFIX}call${callee.first}`;
  output.replace(callee.first, name);
  return [
    adapter(
      name,
      symbol,
      given.map((type, i) => (type.kind === 'unknown' ? symbol.parameters[i] : type)),
    ),
  ];
}

/**
 * Passes the structs and arrays of a `?:` or a `,` through a variable, so that the operator sees only bools and still
 * evaluates no more than it did. Returns the helpers.
 */
function holdAggregates(
  { types }: Analysis,
  output: Output,
  node: Expression,
  statement: Statement,
): string[] {
  const operands = operandsInTurn(node);
  const typeOf = (part: Expression): Type => types.get(part) ?? UNKNOWN;
  const needsHolding = (part: Expression): boolean => {
    const type = typeOf(part);
    return (
      (node.kind === 'conditional' ? isAggregate(type) : hasArray(type)) && !isDefinedIn(statement, type)
    );
  };
  const held = `${GENERATED_PREFIX}held${operands.at(0)?.last}`;
  const helpers = operands.flatMap((operand, i) => {
    if (!needsHolding(operand)) return [];
    const isResult = node.kind === 'conditional' || i === operands.length - 1;
    const [type, put] = [safeTypeName(typeOf(isResult ? node : operand)), `${held}Put${i}`];
    output.wrap(operand, `${put}((`, '))');
    return `bool ${put}(${type} ${held}New) { ${isResult ? `${held} = ${held}New; ` : ''}return true; }`;
  });
  if (!operands.length || !needsHolding(node)) return helpers;
  const type = safeTypeName(typeOf(node));
  output.wrap(node, `${held}Take((`, '))');
  return [`${type} ${held};`, ...helpers, `${type} ${held}Take(bool ${held}IsSet) { return ${held}; }`];
}

function helpersFor(shader: Analysis, output: Output, statement: Statement): string[] {
  const nodes = allExpressions([statement]);
  const needsValue = new Set(nodes.flatMap(operandsInTurn).map(ungrouped));
  return nodes
    .toReversed()
    .flatMap((node) =>
      node.kind === 'call'
        ? [
            ...adaptCall(shader, output, node, needsValue.has(node)),
            ...adaptSamplerCall(shader, output, node),
          ]
        : holdAggregates(shader, output, node, statement),
    );
}

export function addHelpers(shader: Analysis, output: Output): void {
  for (const statement of shader.isParsed ? shader.statements : []) {
    const helpers = helpersFor(shader, output, statement);
    if (helpers.length) output.insertBefore(statement.first, helpers.join(' '));
  }
}
