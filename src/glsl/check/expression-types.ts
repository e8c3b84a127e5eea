import {
  BUILT_IN_CONSTANT,
  BUILT_IN_FUNCTIONS,
  BUILT_IN_VARIABLES,
  RENAMED_FUNCTIONS,
  RENAMED_VARIABLES,
  type Signature,
} from '../built-ins';
import { readNumber } from '../literal';
import type { Expression, ExpressionOf, TokenRange } from '../parse/syntax-tree';
import { allOperands } from '../parse/walk';
import { BOOLEAN_OPERATORS } from '../scalar-operators';
import {
  builtInTypeNamed,
  isMatrixProduct,
  lengthOf,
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

/** A range of tokens, with its type. */
interface Operand extends TokenRange {
  type: Type;
}

/**
 * Whether an operator converts its operands. A shift accepts mixed integer types, and logical operators take
 * no integers.
 */
const isConverting = (operator: string): boolean => !/^(<<=?|>>=?|&&|\|\||\^\^)$/.test(operator);

/**
 * Returns the type that `type` implicitly converts to beside `other`, if any: an integer to a float, or an
 * int to a uint.
 */
export function convertedFor(type: Type, other: Type): NumericType | undefined {
  if (type.kind !== 'numeric' || other.kind !== 'numeric') return undefined;
  const converts =
    other.base === 'float'
      ? type.base === 'int' || type.base === 'uint'
      : other.base === 'uint' && type.base === 'int';
  return converts ? numeric(other.base, type.rows) : undefined;
}

/**
 * Records the implicit conversion that an operand needs beside `other`, if any. Returns the operand's type
 * after it.
 */
function convertOperand(table: SymbolTable, { type, first, last }: Operand, other: Type): Type {
  const to = convertedFor(type, other);
  if (to) table.found.conversions.push({ first, last, to });
  return to ?? type;
}

function operandOf(table: SymbolTable, node: Expression): Operand {
  return { type: typeOf(table, node), first: node.first, last: node.last };
}

/** Checks an expression in a place that needs the type `expected`. */
export function typeAs(table: SymbolTable, node: Expression, expected: Type): Type {
  if (node.kind !== 'list') return convertOperand(table, operandOf(table, node), expected);
  node.items.forEach((item, i) =>
    typeAs(
      table,
      item,
      expected.kind === 'struct' ? (expected.fields.at(i)?.type ?? UNKNOWN) : elementType(expected),
    ),
  );
  const type =
    expected.kind === 'array' ? { ...expected, length: expected.length ?? node.items.length } : expected;
  table.found.lists.push({ first: node.first, last: node.last, type: typeName(type) });
  return type;
}

function binaryType(table: SymbolTable, operator: string, left: Operand, right: Operand): Type {
  if (operator === ',') return right.type;
  const converts = isConverting(operator);
  const a = converts ? convertOperand(table, left, right.type) : left.type;
  const b = converts ? convertOperand(table, right, left.type) : right.type;
  if (BOOLEAN_OPERATORS.has(operator)) return numeric('bool');
  if (operator === '?') return b.kind === 'unknown' ? b : a;
  if (a.kind !== 'numeric' || b.kind !== 'numeric') return UNKNOWN;
  if (operator === '*' && isMatrixProduct(a, b)) return matrixProductType(a, b) ?? UNKNOWN;
  return sizeOf(a) >= sizeOf(b) ? a : b;
}

/**
 * Returns the cost of an overload: about 1 for each argument that must be converted, or Infinity when one
 * cannot be.
 */
function conversionCost({ parameters, directions }: Signature, args: readonly Operand[]): number {
  if (parameters.length !== args.length) return Infinity;
  return args.reduce((sum, { type }, i) => {
    if (
      type === parameters[i] ||
      type.kind === 'unknown' ||
      (type.kind !== 'numeric' && typeName(type) === typeName(parameters[i]))
    )
      return sum;
    if (directions?.[i] === 'inout') return Infinity;
    const [from, needed] = directions?.[i] === 'out' ? [parameters[i], type] : [type, parameters[i]];
    // Converting an int to a uint is preferred to converting it to a float.
    const to = convertedFor(from, needed);
    return to === needed ? sum + (to.base === 'float' ? 1 : 0.9) : Infinity;
  }, 0);
}

function resolveOverload<T extends Signature>(
  table: SymbolTable,
  overloads: T[],
  args: Operand[],
): [T | undefined, Type] {
  const costs = overloads.map((overload) => conversionCost(overload, args));
  const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
  if (least === Infinity) return [undefined, UNKNOWN];
  const best = overloads[costs.indexOf(least)];
  // With an argument of unknown type the choice is a guess, and nothing may be concluded from it.
  if (args.some(({ type }) => type.kind === 'unknown')) return [best, UNKNOWN];
  args.forEach((arg, i) => best.directions?.[i] === 'out' || convertOperand(table, arg, best.parameters[i]));
  return [best, best.returns];
}

/** For a call that fits no overload, records each sampler that would make it fit if it were a cube map. */
function recordCubeSamplers(
  table: SymbolTable,
  overloads: readonly Signature[],
  nodes: readonly Expression[],
  args: readonly Operand[],
): void {
  nodes.forEach((node, i) => {
    if (node.kind !== 'identifier' || typeName(args[i].type) !== 'sampler2D') return;
    const asCube = args.with(i, { ...args[i], type: { kind: 'sampler', name: 'samplerCube' } });
    if (overloads.some((overload) => conversionCost(overload, asCube) < Infinity))
      table.found.readAsCubes.add(node.name);
  });
}

/** Returns the type with this name, if there is one. */
export function namedType(table: SymbolTable, name: string, token: number): Type | undefined {
  const symbol = table.lookup(name);
  if (symbol?.kind !== 'struct') return builtInTypeNamed(name);
  table.refer(token, symbol, 'use');
  return symbol.type;
}

function callType(table: SymbolTable, { callee, args: nodes, first, last }: ExpressionOf<'call'>): Type {
  const args = nodes.map((node) => operandOf(table, node));
  if (callee.kind === 'index' && callee.object.kind === 'identifier') {
    const element = namedType(table, callee.object.name, callee.first) ?? UNKNOWN;
    if (callee.index) typeOf(table, callee.index);
    for (const arg of args) convertOperand(table, arg, element);
    return { kind: 'array', element, length: args.length };
  }
  if (callee.kind === 'member' && callee.field.text === 'length') {
    const { lengths, splats } = table.found;
    const splatsBefore = splats.length;
    const object = typeOf(table, callee.object);
    const isConstant =
      splats.length === splatsBefore &&
      allOperands([callee.object]).every(({ kind }) => /identifier|number|member|index|group/.test(kind));
    lengths.push({
      first,
      last,
      length: object.kind === 'numeric' ? lengthOf(object) : undefined,
      isConstant,
    });
    return numeric('int');
  }
  if (callee.kind !== 'identifier') {
    typeOf(table, callee);
    return UNKNOWN;
  }
  const own = table.functions.get(callee.name) ?? [];
  const constructed = own.length ? undefined : namedType(table, callee.name, callee.first);
  if (constructed) {
    if (constructed.kind === 'struct')
      args.forEach((arg, i) => convertOperand(table, arg, constructed.fields[i]?.type ?? UNKNOWN));
    return constructed;
  }
  const builtIn = BUILT_IN_FUNCTIONS.get(RENAMED_FUNCTIONS.get(callee.name) ?? callee.name) ?? [];
  const [best, type] = resolveOverload<Signature>(table, [...own, ...builtIn], args);
  const symbol = best ? own.find((overload) => overload === best) : own[0];
  table.refer(callee.first, symbol, 'call');
  if (!own.length && !builtIn.length) table.found.unknownNames.add(callee.name);
  if (!best) recordCubeSamplers(table, [...own, ...builtIn], nodes, args);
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
  const type = symbol?.type ?? BUILT_IN_VARIABLES.get(RENAMED_VARIABLES.get(name) ?? name);
  if (!type && !name.startsWith('gl_')) table.found.unknownNames.add(name);
  return type ?? (BUILT_IN_CONSTANT.test(name) ? numeric('int') : UNKNOWN);
}

/** Makes an array that was declared with `[]` long enough for an index. Only a constant index can give a length. */
function growFor(table: SymbolTable, array: Type, index: Expression): void {
  if (array.kind !== 'array' || !array.isImplicit || array.length === undefined) return;
  const constant = table.constant(index);
  array.length = constant?.isInteger ? Math.max(array.length, constant.value + 1) : undefined;
}

/** Returns the type of an expression, and records its references and implicit conversions in the table. */
export function typeOf(table: SymbolTable, node: Expression): Type {
  const type = inferType(table, node);
  table.found.types.set(node, type);
  return type;
}

function inferType(table: SymbolTable, node: Expression): Type {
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
      typeAs(table, node.value, isConverting(node.operator) ? target : UNKNOWN);
      return target;
    }
    case 'conditional':
      typeOf(table, node.condition);
      return binaryType(table, '?', operandOf(table, node.whenTrue), operandOf(table, node.whenFalse));
    case 'member': {
      table.found.fieldTokens.push(node.field.token);
      const object = typeOf(table, node.object);
      const to = memberType(object, node.field.text);
      if (
        object.kind === 'numeric' &&
        object.rows === 1 &&
        to.kind === 'numeric' &&
        /^[xrs]+$/.test(node.field.text)
      )
        table.found.splats.push({ first: node.first, last: node.last, to });
      return to;
    }
    case 'index': {
      const object = typeOf(table, node.object);
      if (node.index) {
        typeOf(table, node.index);
        growFor(table, object, node.index);
      }
      return elementType(object);
    }
    case 'call':
      return callType(table, node);
    case 'string':
    case 'list':
    case 'missing':
      return UNKNOWN;
  }
}
