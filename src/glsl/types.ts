export type Base = 'float' | 'int' | 'uint' | 'bool';

/** A scalar (1 × 1), a vector (one column) or a matrix. Each type exists once, so `===` compares them. */
export interface NumericType {
  kind: 'numeric';
  name: string;
  base: Base;
  columns: number;
  rows: number;
}

export interface SamplerType {
  kind: 'sampler';
  name: string;
}

export interface Field {
  name: string;
  type: Type;
  /** Index of the name's token. */
  token: number;
}

export interface StructType {
  kind: 'struct';
  name: string;
  fields: Field[];
}

export interface ArrayType {
  kind: 'array';
  element: Type;
  /** Undefined when the size is missing or could not be worked out. */
  length: number | undefined;
  /** The array was declared with `[]`, and its length so far is the least that holds every index used. */
  isImplicit?: boolean;
}

/** A GLSL type. `unknown` stands for void and for anything in error, and nothing is concluded from it. */
export type Type = NumericType | SamplerType | StructType | ArrayType | { kind: 'unknown' };

export const UNKNOWN: Type = { kind: 'unknown' };

const VECTOR_PREFIX: Readonly<Record<Base, string>> = { float: '', int: 'i', uint: 'u', bool: 'b' };
const NUMERIC = new Map<string, NumericType>();
/** The numeric types by base, and then at the index `5 * rows + columns`. */
const SHAPES: Record<Base, (NumericType | undefined)[]> = { float: [], int: [], uint: [], bool: [] };

function spell(base: Base, rows: number, columns: number): string {
  if (columns > 1) return columns === rows ? `mat${rows}` : `mat${columns}x${rows}`;
  return rows > 1 ? `${VECTOR_PREFIX[base]}vec${rows}` : base;
}

for (const base of Object.keys(VECTOR_PREFIX) as Base[]) {
  for (let rows = 1; rows <= 4; rows++) {
    for (let columns = 1; columns <= (base === 'float' && rows > 1 ? 4 : 1); columns++) {
      const type: NumericType = { kind: 'numeric', name: spell(base, rows, columns), base, rows, columns };
      NUMERIC.set(type.name, type);
      SHAPES[base][5 * rows + columns] = type;
      if (columns > 1) NUMERIC.set(`mat${columns}x${rows}`, type);
    }
  }
}

export const NUMERIC_TYPE_NAMES: readonly string[] = [...NUMERIC.keys()];

export const SAMPLER_TYPE_NAMES: readonly string[] = [
  ...['', 'i', 'u'].flatMap((prefix) =>
    ['2D', '3D', 'Cube', '2DArray'].map((shape) => `${prefix}sampler${shape}`),
  ),
  ...['2D', 'Cube', '2DArray'].map((shape) => `sampler${shape}Shadow`),
];

/** Returns a numeric type. It must be one that GLSL has: 1 to 4 rows, and more than one column only for floats. */
export function numeric(base: Base, rows: number = 1, columns: number = 1): NumericType {
  const type = columns <= 4 ? SHAPES[base][5 * rows + columns] : undefined;
  if (!type) throw new RangeError(`GLSL has no ${columns} × ${rows} ${base} type`);
  return type;
}

export function numericNamed(name: string): NumericType | undefined {
  return NUMERIC.get(name);
}

/** Maps types that only other GLSL versions have to their substitutes in GLSL ES 3.00. */
export const TYPE_ALIASES: ReadonlyMap<string, string> = new Map([
  ['double', 'float'],
  ...NUMERIC_TYPE_NAMES.filter((name) => /^(vec|mat)/.test(name)).map((name) => [`d${name}`, name] as const),
  ...['sampler1D', 'sampler2DRect', 'samplerExternalOES'].map((name) => [name, 'sampler2D'] as const),
  ...['sampler1DShadow', 'sampler2DRectShadow'].map((name) => [name, 'sampler2DShadow'] as const),
]);

export function builtInTypeNamed(written: string): NumericType | SamplerType | undefined {
  const name = TYPE_ALIASES.get(written) ?? written;
  return NUMERIC.get(name) ?? (SAMPLER_TYPE_NAMES.includes(name) ? { kind: 'sampler', name } : undefined);
}

export const sizeOf = (type: NumericType): number => type.rows * type.columns;
export const isAggregate = ({ kind }: Type): boolean => kind === 'struct' || kind === 'array';
export const isMatrix = (type: Type): boolean => type.kind === 'numeric' && type.columns > 1;

/** Returns the number of elements of an array or a vector, or of columns of a matrix. */
export function lengthOf(type: Type): number | undefined {
  if (type.kind === 'array') return type.length;
  return type.kind === 'numeric' && type.rows > 1 ? (type.columns > 1 ? type.columns : type.rows) : undefined;
}

export function typeName(type: Type): string {
  if (type.kind === 'array') return `${typeName(type.element)}[${type.length ?? ''}]`;
  return type.kind === 'unknown' ? '?' : type.name;
}

/** Returns the component that each letter of a swizzle selects, or undefined when the letters are not a swizzle. */
export function swizzleIndexes(letters: string): number[] | undefined {
  const set = ['xyzw', 'rgba', 'stpq'].find((names) =>
    [...letters].every((letter) => names.includes(letter)),
  );
  return set && letters && letters.length <= 4
    ? [...letters].map((letter) => set.indexOf(letter))
    : undefined;
}

/** Whether `a * b` is a matrix product, as opposed to one taken component by component. */
export function isMatrixProduct(a: NumericType, b: NumericType): boolean {
  return (a.columns > 1 || b.columns > 1) && a.rows > 1 && b.rows > 1;
}

/** Returns the type of a matrix product, or undefined when the sizes do not fit. A vector on the left is a row. */
export function matrixProductType(a: NumericType, b: NumericType): NumericType | undefined {
  if (a.columns === 1) return a.rows === b.rows ? numeric('float', b.columns) : undefined;
  return a.columns === b.rows ? numeric('float', a.rows, b.columns) : undefined;
}
