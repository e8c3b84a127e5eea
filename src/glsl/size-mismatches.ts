import type { Analysis } from './analysis';
import { BUILT_IN_FUNCTIONS, RENAMED_FUNCTIONS, type Signature } from './built-ins';
import type { Expression, ExpressionOf, Statement, TokenRange } from './parse/syntax-tree';
import { allOperands, expressionsOf, statementsAround } from './parse/walk';
import { symbolAt } from './scope';
import {
  builtInTypeNamed,
  isMatrix,
  isMatrixProduct,
  matrixProductType,
  numeric,
  sizeOf,
  typeName,
  type NumericType,
  type Type,
} from './types';

/** A value whose size does not suit its place. */
export type SizeMismatch = { value: TokenRange } & (
  | {
      kind: 'value';
      isTight: boolean;
      from: NumericType;
      to: NumericType;
      /** The construct that needs the other size. */
      by: { kind: 'product' | 'operator' | 'variable' | 'call'; range: TokenRange } | { kind: 'return' };
    }
  /** The value is a whole constructor, whose arguments have `given` components. */
  | { kind: 'components'; given: number; to: NumericType }
);

type Requirement = Extract<SizeMismatch, { kind: 'value' }>['by'];

/** Whether a suffix such as `.x` would apply to the whole expression, with no brackets around it. */
const isTight = ({ kind }: Expression): boolean =>
  ['identifier', 'call', 'group', 'member', 'index'].includes(kind);

const at = (token: number): TokenRange => ({ first: token, last: token });

function sizeMismatch(
  { types }: Analysis,
  node: Expression,
  wanted: Type | undefined,
  by: Requirement,
): SizeMismatch[] {
  const from = types.get(node);
  if (from?.kind !== 'numeric' || wanted?.kind !== 'numeric' || isMatrix(from) !== isMatrix(wanted))
    return [];
  if (from.rows === wanted.rows && from.columns === wanted.columns) return [];
  return [{ kind: 'value', value: node, isTight: isTight(node), from, to: wanted, by }];
}

function inChain(shader: Analysis, { head, links }: ExpressionOf<'chain'>): SizeMismatch[] {
  let left = shader.types.get(head);
  for (const [i, { operator, operand }] of links.entries()) {
    const right = shader.types.get(operand);
    if (left?.kind !== 'numeric' || right?.kind !== 'numeric' || !'+-*/'.includes(operator.text)) return [];
    const before = { first: head.first, last: operator.token - 1 };
    const isProduct = operator.text === '*' && isMatrixProduct(left, right);
    const kind = isProduct ? 'product' : 'operator';
    const fits: boolean = isProduct
      ? matrixProductType(left, right) !== undefined
      : left.rows === 1 || right.rows === 1 || (left.rows === right.rows && left.columns === right.columns);
    // Chooses the operand to blame. In a product, it is the vector, or else the smaller matrix. Otherwise it
    // is the larger operand.
    const rightYields = isProduct
      ? !isMatrix(right) || (isMatrix(left) && right.rows < left.rows)
      : right.rows > left.rows;
    if (!fits && rightYields)
      return sizeMismatch(
        shader,
        operand,
        isProduct && !isMatrix(right) ? numeric('float', left.columns) : left,
        {
          kind,
          range: before,
        },
      );
    if (!fits) {
      const to = isProduct && !isMatrix(left) ? numeric('float', right.rows) : right;
      if (isMatrix(to) !== isMatrix(left)) return [];
      return [
        {
          kind: 'value',
          value: before,
          isTight: !i && isTight(head),
          from: left,
          to,
          by: { kind, range: operand },
        },
      ];
    }
    left = isProduct ? matrixProductType(left, right) : sizeOf(left) >= sizeOf(right) ? left : right;
  }
  return [];
}

function inConstructor(shader: Analysis, node: ExpressionOf<'call'>, to: NumericType): SizeMismatch[] {
  const types = node.args.flatMap((arg) =>
    [shader.types.get(arg)].filter((type) => type?.kind === 'numeric'),
  );
  const given = types.reduce((sum, type) => sum + sizeOf(type), 0);
  const last = types.at(-1);
  if (!last || types.length < node.args.length || (types.length === 1 && (given === 1 || isMatrix(last))))
    return [];
  if (given >= sizeOf(to) && given - sizeOf(last) < sizeOf(to)) return [];
  const excess = given - sizeOf(to);
  const long = excess > 0 ? types.findIndex((type) => !isMatrix(type) && type.rows > excess) : -1;
  return long < 0
    ? [{ kind: 'components', value: node, given, to }]
    : sizeMismatch(shader, node.args[long], numeric(types[long].base, types[long].rows - excess), {
        kind: 'call',
        range: node.callee,
      });
}

/** Returns a cost that is higher the less likely it is that `given` was written where `wanted` was meant. */
function distance(given: Type | undefined, wanted: Type): number {
  if (given?.kind !== 'numeric' || wanted.kind !== 'numeric')
    return given && typeName(given) === typeName(wanted) ? 0 : Infinity;
  if (isMatrix(given) !== isMatrix(wanted) || (given.base !== wanted.base && wanted.base !== 'float'))
    return Infinity;
  if (given.rows === wanted.rows) return 0;
  return wanted.rows === 1 ? 3 : given.rows > wanted.rows ? 1 : 1.2;
}

function overloadsOf({ references }: Analysis, name: string): Signature[] {
  const own = references.flatMap(({ symbol }) =>
    symbol?.kind === 'function' && symbol.name === name ? symbol : [],
  );
  return [...new Set(own), ...(BUILT_IN_FUNCTIONS.get(RENAMED_FUNCTIONS.get(name) ?? name) ?? [])];
}

function inCall(shader: Analysis, node: ExpressionOf<'call'>): SizeMismatch[] {
  const { callee, args } = node;
  const name = callee.kind === 'identifier' ? callee.name : '';
  const constructed = builtInTypeNamed(name);
  if (constructed?.kind === 'numeric') return inConstructor(shader, node, constructed);
  const cost = ({ parameters }: Signature): number =>
    parameters.length === args.length
      ? args.reduce((sum, arg, i) => sum + distance(shader.types.get(arg), parameters[i]), 0)
      : Infinity;
  const best = overloadsOf(shader, name)
    .filter((overload) => cost(overload) < Infinity)
    .sort((a, b) => cost(a) - cost(b))
    .at(0);
  return args.flatMap((arg, i) =>
    sizeMismatch(shader, arg, best?.parameters[i], { kind: 'call', range: callee }),
  );
}

function inExpression(shader: Analysis, node: Expression): SizeMismatch[] {
  if (node.kind === 'chain') return inChain(shader, node);
  if (node.kind === 'call') return inCall(shader, node);
  if (node.kind !== 'assignment') return [];
  const [target, value] = [shader.types.get(node.target), shader.types.get(node.value)];
  const isScaling = node.operator !== '=' && value?.kind === 'numeric' && value.rows === 1;
  return isScaling ? [] : sizeMismatch(shader, node.value, target, { kind: 'variable', range: node.target });
}

/** Returns the size mismatches in a statement's own expressions, innermost first. */
export function sizeMismatchesIn(shader: Analysis, statement: Statement): SizeMismatch[] {
  const inner = allOperands(expressionsOf(statement))
    .reverse()
    .flatMap((node) => inExpression(shader, node));
  if (statement.kind === 'declaration') {
    for (const { name, initializer } of statement.declarators) {
      const symbol = symbolAt(shader, name.token);
      if (initializer && symbol?.kind === 'variable')
        inner.push(
          ...sizeMismatch(shader, initializer, symbol.type, { kind: 'variable', range: at(name.token) }),
        );
    }
  } else if (statement.kind === 'return' && statement.expression) {
    const [around] = statementsAround(shader.statements, statement.first);
    const symbol = around.kind === 'function' ? symbolAt(shader, around.name.token) : undefined;
    if (symbol?.kind === 'function')
      inner.push(...sizeMismatch(shader, statement.expression, symbol.returns, { kind: 'return' }));
  }
  return inner;
}
