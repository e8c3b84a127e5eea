import { readNumber } from './literal';
import type { Expression } from './parse/syntax-tree';
import { BOOLEAN_OPERATORS, SCALAR_OPERATORS } from './scalar-operators';

/** A scalar known before the shader runs. Booleans are the integers 0 and 1. */
export interface Constant {
  value: number;
  isInteger: boolean;
}

type Lookup = (name: string) => Constant | undefined;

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
 * anything else.
 */
export function foldConstant(node: Expression, lookup: Lookup): Constant | undefined {
  switch (node.kind) {
    case 'number': {
      const literal = readNumber(node.text);
      return literal && { value: literal.value, isInteger: literal.base !== 'float' };
    }
    case 'identifier':
      return lookup(node.name);
    case 'group':
      return foldConstant(node.inner, lookup);
    case 'prefix': {
      const operand = foldConstant(node.operand, lookup);
      if (!operand) return undefined;
      const x = operand.value;
      const value = { '+': x, '-': -x, '!': Number(x === 0), '~': ~x }[node.operator];
      return value === undefined ? undefined : { ...operand, value };
    }
    case 'chain':
      return node.links.reduce<Constant | undefined>(
        (left, { operator, operand }) =>
          left && applyOperator(operator.text, left, foldConstant(operand, lookup)),
        foldConstant(node.head, lookup),
      );
    case 'conditional': {
      const condition = foldConstant(node.condition, lookup);
      return condition && foldConstant(condition.value ? node.whenTrue : node.whenFalse, lookup);
    }
    case 'call': {
      const name = node.callee.kind === 'identifier' ? node.callee.name : '';
      const apply = FUNCTIONS.get(name);
      if (!apply || node.args.length > 2) return undefined;
      const args = node.args.map((arg) => foldConstant(arg, lookup));
      if (!args.every((arg) => arg !== undefined)) return undefined;
      const isInteger = name.endsWith('int') || (name !== 'float' && args.every((arg) => arg.isInteger));
      return { value: apply(...args.map((arg) => arg.value)), isInteger };
    }
    default:
      return undefined;
  }
}
