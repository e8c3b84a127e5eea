import { construct } from '../../expression/constructors';
import { FUNCTIONS } from '../../expression/evaluate';
import { binaryOperation, isNumbers } from '../../expression/operators';
import { BOOL, FLOAT } from '../../expression/value';
import { SCALAR_OPERATORS } from '../../glsl/scalar-operators';
import { isMatrixProduct, matrixProductType, numericNamed } from '../../glsl/types';
import {
  arithmetic,
  byComponent,
  byPoint,
  constantColumn,
  dotProduct,
  mapped,
  rearranged,
  sampleOf,
  type Apply,
  type Block,
  type Column,
  type Grid,
} from './columns';

// The operators and functions of expressions, for blocks. Each returns undefined for arguments that it refuses.

export type Operation = (grid: Grid, args: readonly Block[]) => Block | undefined;

function matrixProduct(grid: Grid, a: Block, b: Block): Block | undefined {
  const type = [a, b].map(sampleOf).every(isNumbers) && matrixProductType(a.type, b.type);
  if (!type) return undefined;
  const [rows, inner] = [a.type.columns === 1 ? 1 : a.type.rows, b.type.rows];
  const columns = Array.from({ length: rows * b.type.columns }, (_, i) => {
    const start = inner * Math.floor(i / rows);
    const row = a.columns.filter((_, at) => at % rows === i % rows);
    return dotProduct(grid, row, b.columns.slice(start, start + inner));
  });
  return { type, columns };
}

/** The conditional operator. A branch with no value leaves holes only where it is taken. */
export function chosen(grid: Grid, [test, ...branches]: readonly (Block | undefined)[]): Block | undefined {
  if (test?.type !== BOOL || test.length !== undefined) return undefined;
  const [condition] = test.columns;
  if (!condition.axes) return branches[condition.numbers[0] ? 0 : 1];
  const shape = branches[0] ?? branches[1];
  if (!shape) return undefined;
  const columnOf = (branch: Block | undefined, i: number): Column =>
    branch?.type === shape.type && branch.length === shape.length ? branch.columns[i] : constantColumn(NaN);
  return {
    ...shape,
    columns: shape.columns.map((_, i) =>
      mapped(grid, (is, a, b) => (is ? a : b), [condition, ...branches.map((branch) => columnOf(branch, i))]),
    ),
  };
}

export function binary(operator: string): Operation {
  const operation = binaryOperation(operator);
  const apply: Apply = ([a, b]) => operation(a, b);
  const scalar = SCALAR_OPERATORS.get(operator);
  return (grid, args) => {
    if (operator === '*' && isMatrixProduct(args[0].type, args[1].type))
      return matrixProduct(grid, args[0], args[1]);
    if ('+-*/'.includes(operator))
      return byComponent(args, apply, ([a, b]) => arithmetic(grid, operator, a, b));
    return scalar && args.every(({ columns }) => columns.length === 1)
      ? byComponent(args, apply, (columns) => mapped(grid, scalar, columns))
      : byPoint(grid, args, apply);
  };
}

const lengthOf = (grid: Grid, columns: readonly Column[]): Column =>
  mapped(grid, Math.sqrt, [dotProduct(grid, columns, columns)]);

const ON_VECTORS = new Map<string, (grid: Grid, vectors: (readonly Column[])[]) => Column[]>([
  ['dot', (grid, [a, b]) => [dotProduct(grid, a, b)]],
  ['length', (grid, [a]) => [lengthOf(grid, a)]],
  [
    'distance',
    (grid, [a, b]) => [
      lengthOf(
        grid,
        a.map((x, i) => arithmetic(grid, '-', x, b[i])),
      ),
    ],
  ],
  [
    'normalize',
    (grid, [a]) => {
      const length = lengthOf(grid, a);
      return a.map((x) => arithmetic(grid, '/', x, length));
    },
  ],
]);

/** Returns the function or constructor of this name, if there is one. */
export function named(name: string): Operation | undefined {
  const definition = FUNCTIONS.get(name) ?? numericNamed(name);
  if (!definition) return undefined;
  if (!('call' in definition)) {
    const apply: Apply = (args) => construct(definition, args);
    return (grid, args) =>
      definition.base === FLOAT.base ? rearranged(args, apply) : byPoint(grid, args, apply);
  }
  const { call, scalar } = definition;
  const onVectors = ON_VECTORS.get(name);
  return (grid, args) => {
    if (scalar) return byComponent(args, call, (columns) => mapped(grid, scalar, columns));
    if (!onVectors) return byPoint(grid, args, call);
    const sample = call(args.map(sampleOf));
    const vectors = args.map(({ columns }) => columns);
    return typeof sample === 'object' ? { type: sample.type, columns: onVectors(grid, vectors) } : undefined;
  };
}
