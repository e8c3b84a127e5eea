import type { Refusal, Value } from '../../expression/value';

// The arithmetic of a formula at all points of a grid at once. What depends on only u or only v is computed once for
// each u or v. A point at which an operation has no result holds NaN.

export const BY_U = 1;
export const BY_V = 2;

/** The points at which a formula is evaluated: each of `us` with each of `vs`. */
export interface Grid {
  us: Float64Array;
  vs: Float64Array;
}

/** One number for each point, with u running fastest. `axes` has the bits of the parameters that it depends on. */
export interface Column {
  axes: number;
  numbers: Float64Array;
}

/** A value for each point, as one column for each component. */
export interface Block extends Omit<Value, 'data'> {
  columns: readonly Column[];
}

export type Apply = (args: Value[]) => Value | Refusal | undefined;

export const constantColumn = (x: number): Column => ({ axes: 0, numbers: Float64Array.of(x) });

export const constantBlock = ({ data, ...type }: Value): Block => ({
  ...type,
  columns: data.map(constantColumn),
});

/** Returns a value of the block's type, for finding the type of a result. */
export const sampleOf = ({ columns, ...type }: Block): Value => ({ ...type, data: columns.map(() => 1) });

const axesOf = (columns: readonly Column[]): number => columns.reduce((all, { axes }) => all | axes, 0);

const countOf = ({ us, vs }: Grid, axes: number): number =>
  (axes & BY_U ? us.length : 1) * (axes & BY_V ? vs.length : 1);

/** Repeats a column's numbers along the axes that it lacks. */
export function spread(grid: Grid, { axes: own, numbers }: Column, axes: number = BY_U | BY_V): Float64Array {
  if (own === axes) return numbers;
  const all = new Float64Array(countOf(grid, axes));
  if (!own) return all.fill(numbers[0]);
  const width = grid.us.length;
  for (let row = 0; row < grid.vs.length; row++)
    if (own === BY_U) all.set(numbers, row * width);
    else all.fill(numbers[row], row * width, (row + 1) * width);
  return all;
}

/** Applies a function of up to three numbers. */
export function mapped(grid: Grid, apply: (...xs: number[]) => number, columns: readonly Column[]): Column {
  const axes = axesOf(columns);
  const [a, b, c] = columns.map((column) => spread(grid, column, axes));
  const numbers = new Float64Array(a.length);
  if (columns.length === 1) for (let i = 0; i < a.length; i++) numbers[i] = apply(a[i]);
  else if (columns.length === 2) for (let i = 0; i < a.length; i++) numbers[i] = apply(a[i], b[i]);
  else for (let i = 0; i < a.length; i++) numbers[i] = apply(a[i], b[i], c[i]);
  return { axes, numbers };
}

/** Applies `+`, `-`, `*` or `/`. Each has a loop of its own, which is several times faster than a call for each point. */
export function arithmetic(grid: Grid, operator: string, left: Column, right: Column): Column {
  const axes = left.axes | right.axes;
  const [a, b] = [spread(grid, left, axes), spread(grid, right, axes)];
  const numbers = new Float64Array(a.length);
  if (operator === '+') for (let i = 0; i < a.length; i++) numbers[i] = a[i] + b[i];
  else if (operator === '-') for (let i = 0; i < a.length; i++) numbers[i] = a[i] - b[i];
  else if (operator === '*') for (let i = 0; i < a.length; i++) numbers[i] = a[i] * b[i];
  else for (let i = 0; i < a.length; i++) numbers[i] = a[i] / b[i];
  return { axes, numbers };
}

export function dotProduct(grid: Grid, a: readonly Column[], b: readonly Column[]): Column {
  return a.map((x, i) => arithmetic(grid, '*', x, b[i])).reduce((x, y) => arithmetic(grid, '+', x, y));
}

/** Applies an operation that works on each component alone, and repeats scalars. */
export function byComponent(
  args: readonly Block[],
  apply: Apply,
  component: (columns: Column[]) => Column,
): Block | undefined {
  const sample = apply(args.map(sampleOf));
  if (typeof sample !== 'object') return undefined;
  return {
    type: sample.type,
    columns: sample.data.map((_, i) => component(args.map(({ columns }) => columns.at(i) ?? columns[0]))),
  };
}

/** Applies an operation whose result holds only zeros, ones and the numbers of its arguments. */
export function rearranged(args: readonly Block[], apply: Apply): Block | undefined {
  const all = [0, 1].map(constantColumn);
  const marks = apply(
    args.map(({ columns, ...type }) => ({ ...type, data: columns.map((x) => all.push(x) - 1) })),
  );
  if (typeof marks !== 'object') return undefined;
  const { data, ...type } = marks;
  return { ...type, columns: data.map((mark) => all[mark]) };
}

/** Applies any operation, one point at a time. Returns undefined if it has a result at no point. */
export function byPoint(grid: Grid, args: readonly Block[], apply: Apply): Block | undefined {
  const axes = axesOf(args.flatMap(({ columns }) => columns));
  const count = countOf(grid, axes);
  const lists = args.map(({ columns }) =>
    columns.map((column) => (column.axes ? spread(grid, column, axes) : column.numbers)),
  );
  let block: Block | undefined;
  for (let i = 0; i < count; i++) {
    const result = apply(
      args.map(({ type, length }, arg) => ({
        type,
        length,
        data: lists[arg].map((numbers) => numbers[numbers.length > 1 ? i : 0]),
      })),
    );
    if (typeof result !== 'object') continue;
    const { type, length, data } = result;
    block ??= {
      type,
      length,
      columns: data.map(() => ({ axes, numbers: new Float64Array(count).fill(NaN) })),
    };
    for (let component = 0; component < data.length; component++)
      block.columns[component].numbers[i] = data[component];
  }
  return block;
}
