import { BUILT_IN_FUNCTIONS, BUILT_IN_VARIABLES, RENAMED_FUNCTIONS, type Signature } from '../built-ins';
import { readNumber } from '../literal';
import type { Expression, ExpressionOf, TokenRange } from '../parse/syntax-tree';
import { BOOLEAN_OPERATORS } from '../scalar-operators';
import {
  builtInTypeNamed,
  isMatrixProduct,
  matrixProductType,
  numeric,
  sizeOf,
  swizzleIndexes,
  typeName,
  UNKNOWN,
  type NumericType,
  type Type,
} from '../types';
import type { SymbolTable } from './symbols';

/** A typed stretch of tokens. */
interface Operand extends TokenRange {
  type: Type;
}

const FLOAT_OPERATORS: ReadonlySet<string> = new Set('+ - * / < > <= >= == != = += -= *= /= ?'.split(' '));

const isFloat = (type: Type): boolean => type.kind === 'numeric' && type.base === 'float';

/** The float type that an integer type converts to. */
function floatForm(type: Type): NumericType | undefined {
  const isInteger = type.kind === 'numeric' && (type.base === 'int' || type.base === 'uint');
  return isInteger ? numeric('float', type.rows) : undefined;
}

/** Notes a conversion when an integer operand meets a float, and gives the operand's type after it. */
function meet(table: SymbolTable, { type, first, last }: Operand, other: Type): Type {
  const to = isFloat(other) ? floatForm(type) : undefined;
  if (to) table.found.conversions.push({ first, last, to });
  return to ?? type;
}

function operandOf(table: SymbolTable, node: Expression): Operand {
  return { type: typeOf(table, node), first: node.first, last: node.last };
}

/** Checks an expression whose value goes where an `expected` is wanted. */
export function typeAs(table: SymbolTable, node: Expression, expected: Type): Type {
  return meet(table, operandOf(table, node), expected);
}

function binaryType(table: SymbolTable, operator: string, left: Operand, right: Operand): Type {
  if (operator === ',') return right.type;
  const converts = FLOAT_OPERATORS.has(operator);
  const a = converts ? meet(table, left, right.type) : left.type;
  const b = converts ? meet(table, right, left.type) : right.type;
  if (BOOLEAN_OPERATORS.has(operator)) return numeric('bool');
  if (operator === '?') return b.kind === 'unknown' ? b : a;
  if (a.kind !== 'numeric' || b.kind !== 'numeric') return UNKNOWN;
  if (operator === '*' && isMatrixProduct(a, b)) return matrixProductType(a, b) ?? UNKNOWN;
  return sizeOf(a) >= sizeOf(b) ? a : b;
}

/** How many arguments must be converted to fit; Infinity when they cannot. */
function mismatch({ parameters }: Signature, args: readonly Operand[]): number {
  if (parameters.length !== args.length) return Infinity;
  return args.reduce((sum, { type }, i) => {
    if (type.kind === 'unknown' || typeName(type) === typeName(parameters[i])) return sum;
    return floatForm(type) === parameters[i] ? sum + 1 : Infinity;
  }, 0);
}

function applyBest<T extends Signature>(
  table: SymbolTable,
  overloads: T[],
  args: Operand[],
): [T | undefined, Type] {
  const costs = overloads.map((overload) => mismatch(overload, args));
  const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
  if (least === Infinity) return [undefined, UNKNOWN];
  const best = overloads[costs.indexOf(least)];
  // With an argument of unknown type the choice is a guess, and nothing may be concluded from it.
  if (args.some(({ type }) => type.kind === 'unknown')) return [best, UNKNOWN];
  args.forEach((arg, i) => meet(table, arg, best.parameters[i]));
  return [best, best.returns];
}

/** The type that a name stands for, if it names one. */
export function namedType(table: SymbolTable, name: string, token: number): Type | undefined {
  const symbol = table.lookup(name);
  if (symbol?.kind !== 'struct') return builtInTypeNamed(name);
  table.refer(token, symbol, 'use');
  return symbol.type;
}

function callType(table: SymbolTable, { callee, args: nodes }: ExpressionOf<'call'>): Type {
  const args = nodes.map((node) => operandOf(table, node));
  if (callee.kind === 'index' && callee.object.kind === 'identifier') {
    const element = namedType(table, callee.object.name, callee.first) ?? UNKNOWN;
    if (callee.index) typeOf(table, callee.index);
    for (const arg of args) meet(table, arg, element);
    return { kind: 'array', element, length: args.length };
  }
  if (callee.kind !== 'identifier') {
    typeOf(table, callee);
    return callee.kind === 'member' && callee.field.text === 'length' ? numeric('int') : UNKNOWN;
  }
  const own = table.functions.get(callee.name) ?? [];
  const constructed = own.length ? undefined : namedType(table, callee.name, callee.first);
  if (constructed) {
    if (constructed.kind === 'struct')
      args.forEach((arg, i) => meet(table, arg, constructed.fields[i]?.type ?? UNKNOWN));
    return constructed;
  }
  const builtIn = BUILT_IN_FUNCTIONS.get(RENAMED_FUNCTIONS.get(callee.name) ?? callee.name) ?? [];
  const [best, type] = applyBest<Signature>(table, [...own, ...builtIn], args);
  const symbol = best ? own.find((overload) => overload === best) : own[0];
  table.refer(callee.first, symbol, 'call');
  table.found.hasUnknownNames ||= !own.length && !builtIn.length;
  return type;
}

function memberType(object: Type, name: string): Type {
  if (object.kind === 'struct') return object.fields.find((field) => field.name === name)?.type ?? UNKNOWN;
  const picked = swizzleIndexes(name);
  return object.kind === 'numeric' && picked ? numeric(object.base, picked.length) : UNKNOWN;
}

function elementType(object: Type): Type {
  if (object.kind === 'array') return object.element;
  return object.kind === 'numeric' ? numeric(object.base, object.columns > 1 ? object.rows : 1) : UNKNOWN;
}

function variableType(table: SymbolTable, name: string, token: number): Type {
  const symbol = table.lookup(name);
  table.refer(token, symbol, 'use');
  table.found.hasUnknownNames ||= !symbol && !BUILT_IN_VARIABLES.has(name) && !name.startsWith('gl_');
  return symbol?.type ?? BUILT_IN_VARIABLES.get(name) ?? UNKNOWN;
}

/** The type of an expression. Its names and implicit conversions are noted in the table on the way. */
export function typeOf(table: SymbolTable, node: Expression): Type {
  switch (node.kind) {
    case 'number':
      return numeric(readNumber(node.text)?.base ?? 'float');
    case 'identifier':
      return variableType(table, node.name, node.first);
    case 'group':
      return typeOf(table, node.inner);
    case 'prefix':
    case 'postfix':
      return typeOf(table, node.operand);
    case 'chain':
      return node.links.reduce(
        (left, { operator, operand }): Operand => ({
          type: binaryType(table, operator.text, left, operandOf(table, operand)),
          first: node.first,
          last: operand.last,
        }),
        operandOf(table, node.head),
      ).type;
    case 'assignment': {
      const target = typeOf(table, node.target);
      typeAs(table, node.value, FLOAT_OPERATORS.has(node.operator) ? target : UNKNOWN);
      return target;
    }
    case 'conditional':
      typeOf(table, node.condition);
      return binaryType(table, '?', operandOf(table, node.whenTrue), operandOf(table, node.whenFalse));
    case 'member':
      table.found.fieldTokens.push(node.field.token);
      return memberType(typeOf(table, node.object), node.field.text);
    case 'index': {
      const element = elementType(typeOf(table, node.object));
      if (node.index) typeOf(table, node.index);
      return element;
    }
    case 'call':
      return callType(table, node);
    case 'string':
    case 'missing':
      return UNKNOWN;
  }
}
