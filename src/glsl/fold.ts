import { readNumber } from './literal';
import type { Expression } from './parse/syntax-tree';
import { BOOLEAN_OPERATORS, SCALAR_OPERATORS } from './scalar-operators';

/** A scalar known before the shader runs. Booleans are the integers 0 and 1. */
export interface Constant {
  value: number;
  isInteger: boolean;
}

type Lookup = (name: string) => Constant | undefined;
type LengthOf = (object: Expression) => number | undefined;

const FUNCTIONS: ReadonlyMap<string, (...args: number[]) => number> = new Map<
  string,
  (...args: number[]) => number
>(
  Object.entries({
    int: Math.trunc,
    uint: Math.trunc,
    float: Number,
    abs: Math.abs,
    min: Math.min,
    max: Math.max,
    floor: Math.floor,
    ceil: Math.ceil,
    pow: Math.pow,
    sqrt: Math.sqrt,
  }),
);

function applyOperator(operator: string, left: Constant, right: Constant | undefined): Constant | undefined {
  if (operator === '&&' && left.value === 0) return left;
  if (operator === '||' && left.value !== 0) return { value: 1, isInteger: true };
  const exact = right && SCALAR_OPERATORS.get(operator)?.(left.value, right.value);
  if (!right || exact === undefined || !Number.isFinite(exact)) return undefined;
  const isInteger = BOOLEAN_OPERATORS.has(operator) || (left.isInteger && right.isInteger);
  return { value: isInteger ? Math.trunc(exact) : exact, isInteger };
}

/**
 * Returns the value of a scalar constant expression, as in `#if` and array sizes. Returns undefined for
 * anything else. `lengthOf` gives the value of `object.length()`.
 */
export function foldConstant(node: Expression, lookup: Lookup, lengthOf?: LengthOf): Constant | undefined {
  const fold = (part: Expression): Constant | undefined => foldConstant(part, lookup, lengthOf);
  switch (node.kind) {
    case 'number': {
      const literal = readNumber(node.text);
      return literal && { value: literal.value, isInteger: literal.base !== 'float' };
    }
    case 'identifier':
      return lookup(node.name);
    case 'group':
      return fold(node.inner);
    case 'prefix': {
      const operand = fold(node.operand);
      if (!operand) return undefined;
      const x = operand.value;
      const value = { '+': x, '-': -x, '!': Number(x === 0), '~': ~x }[node.operator];
      return value === undefined ? undefined : { ...operand, value };
    }
    case 'chain':
      return node.links.reduce<Constant | undefined>(
        (left, { operator, operand }) => left && applyOperator(operator.text, left, fold(operand)),
        fold(node.head),
      );
    case 'conditional': {
      const condition = fold(node.condition);
      return condition && fold(condition.value ? node.whenTrue : node.whenFalse);
    }
    case 'call': {
      const length = node.callee.kind === 'member' ? lengthOf?.(node.callee.object) : undefined;
      if (length) return { value: length, isInteger: true };
      const name = node.callee.kind === 'identifier' ? node.callee.name : '';
      const apply = FUNCTIONS.get(name);
      if (!apply || node.args.length > 2) return undefined;
      const args = node.args.map((arg) => fold(arg));
      if (!args.every((arg) => arg !== undefined)) return undefined;
      const isInteger = name.endsWith('int') || (name !== 'float' && args.every((arg) => arg.isInteger));
      return { value: apply(...args.map((arg) => arg.value)), isInteger };
    }
    default:
      return undefined;
  }
}
