import { weakMemo } from '../base/weak-memo';
import type { Analysis } from './analysis';
import { foldConstant } from './fold';
import type { Expression, Statement } from './parse/syntax-tree';
import { allOperands, allStatements, expressionsOf, statementsIn } from './parse/walk';
import { definitionsOf, symbolAt } from './scope';
import { writtenTokens } from './writes';

export type Loop = Statement & { kind: 'loop' };

/**
 * An upper bound on the work of one run of a shader. Both numbers are infinite if it has a loop that cannot
 * be counted.
 */
export interface Workload {
  /** The total number of loop iterations. */
  steps: number;
  operations: number;
}

export const loopsOf: (shader: Analysis) => Loop[] = weakMemo(({ statements }: Analysis) =>
  allStatements(statements).filter((statement): statement is Loop => statement.kind === 'loop'),
);

export function constantOf(shader: Analysis, node: Expression | undefined): number | undefined {
  const names = allOperands(node ? [node] : []).flatMap((part) => symbolAt(shader, part.first) ?? []);
  const lookup = (name: string): ReturnType<typeof foldConstant> => {
    const symbol = names.find((other) => other.name === name);
    return symbol?.kind === 'variable' ? symbol.constant : undefined;
  };
  return node && foldConstant(node, lookup)?.value;
}

function strideOf(shader: Analysis, step: Expression): number | undefined {
  if (step.kind === 'prefix' || step.kind === 'postfix') return { '++': 1, '--': -1 }[step.operator];
  const sign = step.kind === 'assignment' ? { '+=': 1, '-=': -1 }[step.operator] : undefined;
  return sign && step.kind === 'assignment' ? sign * (constantOf(shader, step.value) ?? NaN) : undefined;
}

/** A float counter that is this many strides from 0 may stop growing, because of rounding. */
const MAX_FLOAT_STRIDES = 2 ** 22;

/**
 * Counts the iterations of `for (T i = a; i < b; i += c)`, where a, b and c are constants and the body does
 * not write `i`. Returns Infinity for any other loop.
 */
export function iterationsOf(shader: Analysis, loop: Loop): number {
  const [start, ...others] = loop.header;
  const [test, step] = others.map((part) => expressionsOf(part).at(0));
  if (start.kind !== 'declaration' || test?.kind !== 'chain' || !step) return Infinity;
  const counter = symbolAt(shader, start.declarators.at(0)?.name.token ?? -1);
  const [{ operator, operand }, ...further] = test.links;
  const writes: number[] = [];
  const written = writtenTokens(shader);
  for (let token = loop.first; token <= loop.last; token++)
    if (written.has(token) && symbolAt(shader, token) === counter) writes.push(token);
  const isPlain =
    test.head.kind === 'identifier' &&
    symbolAt(shader, test.first) === counter &&
    further.every((link) => link.operator.text === '&&') &&
    writes.length === 1 &&
    writes[0] === step.first + Number(step.kind === 'prefix');
  const from = constantOf(shader, start.declarators.at(0)?.initializer) ?? NaN;
  const [to, stride] = [constantOf(shader, operand) ?? NaN, strideOf(shader, step) ?? NaN];
  const approaches =
    stride > 0
      ? /^<=?$/.test(operator.text)
      : /^>=?$/.test(operator.text) && start.type.name?.text !== 'uint';
  const reach = Math.max(Math.abs(from), Math.abs(to));
  const isExact =
    reach < (start.type.name?.text === 'float' ? MAX_FLOAT_STRIDES * Math.abs(stride) : 2 ** 30);
  const iterations = (to - from) / stride;
  if (!isPlain || !approaches || !isExact || !Number.isFinite(iterations)) return Infinity;
  return Math.max(0, operator.text.endsWith('=') ? Math.floor(iterations) + 1 : Math.ceil(iterations));
}

const NONE: Workload = { steps: 0, operations: 0 };

const total = (parts: readonly Workload[]): Workload =>
  parts.reduce((a, b) => ({ steps: a.steps + b.steps, operations: a.operations + b.operations }), NONE);

export const workloadOf: (shader: Analysis) => Workload = weakMemo((shader: Analysis) => {
  // Functions are looked up by name, since the overload that a call reaches is not always certain. A
  // prototype lets a call come before the definition.
  const known = new Map<string, Workload>();
  const bodies = new Map<string, Statement[]>();
  for (const definition of definitionsOf(shader))
    bodies.set(definition.name.text, [...(bodies.get(definition.name.text) ?? []), definition]);
  let depth = 0;
  const ofFunction = (name: string): Workload => {
    if (depth > 20 && bodies.has(name) && !known.has(name)) return { steps: Infinity, operations: Infinity };
    if (!known.has(name)) {
      known.set(name, NONE);
      depth++;
      known.set(name, total((bodies.get(name) ?? []).map(ofStatement)));
      depth--;
    }
    return known.get(name) ?? NONE;
  };
  const ofStatement = (statement: Statement): Workload => {
    const once = { ...NONE };
    const add = ({ steps, operations }: Workload): void => {
      once.steps += steps;
      once.operations += operations;
    };
    for (const node of allOperands(expressionsOf(statement))) {
      once.operations++;
      if (node.kind === 'call' && node.callee.kind === 'identifier') add(ofFunction(node.callee.name));
    }
    for (const inner of statementsIn(statement)) add(ofStatement(inner));
    if (statement.kind !== 'loop') return once;
    const iterations = Math.max(1, iterationsOf(shader, statement));
    return { steps: iterations * (once.steps + 1), operations: iterations * (once.operations + 1) };
  };
  for (const name of bodies.keys()) ofFunction(name);
  return total([
    ofFunction('main'),
    ...shader.statements.filter(({ kind }) => kind !== 'function').map(ofStatement),
  ]);
});
