import type { Stage } from '../glsl/diagnostic';
import type { TokenRange } from '../glsl/parse/syntax-tree';
import type { Type } from '../glsl/types';

// What space inference knows about a value. Values never change, except that a placeholder learns its use.

/** The spaces of the pipeline. Any other name is the project's own, such as that of a node or of a light's camera. */
const STANDARD_SPACES: readonly string[] = ['object', 'world', 'eye', 'clip', 'ndc', 'screen', 'tangent'];

/** The spaces that `model`, `view` and `projection` lead through, in order. */
export const PIPELINE: readonly (string | undefined)[] = ['object', 'world', 'eye', 'clip'];

export const isStandardSpace = (space: string): boolean => STANDARD_SPACES.includes(space);

export type Kind = 'point' | 'direction';

export interface Geometry {
  space: string;
  kind: Kind;
}

/** A range of tokens in one of a program's shaders. */
export interface Place extends TokenRange {
  stage: Stage;
}

/** A constant or a plain uniform. It has no space of its own, and takes the first in which it is used. */
interface Placeholder {
  /** The uniform's path. Undefined for a constant. */
  uniform?: string;
  usedAs?: { space: string; kind: Kind | undefined };
}

/** One matrix of a product. A space is undefined where it cannot be told. */
export interface Factor {
  /** A uniform's path, or text such as `inverse(view)`. */
  name: string;
  from: string | undefined;
  to: string | undefined;
}

/** An expression or a uniform that held a vector in its present space. Converting it there converts the vector. */
export interface Waypoint {
  at: Place | { uniform: string };
  size: number;
  kind: Kind | undefined;
  earlier: Waypoint | undefined;
}

/** What a vector stands for in shading. Each `to-` direction starts at the surface, unless the vector `isReversed`. */
export type Meaning =
  | 'surface'
  | 'eye'
  | 'light'
  | 'normal'
  | 'tangent'
  | 'to-light'
  | 'to-eye'
  | 'to-point'
  | 'half'
  | 'reflection';

export interface ScalarValue {
  shape: 'scalar';
  constant?: number;
  /** It is this component of a vector, perhaps scaled or offset. */
  component?: { of: VectorValue; index: number };
  /** It is the dot product of these. */
  dot?: readonly [VectorValue, VectorValue];
}

export interface VectorValue {
  shape: 'vector';
  size: number;
  space?: string;
  kind?: Kind;
  /** The space is likely, but not sure enough to call a use in another space a mistake. */
  isAssumed?: boolean;
  /** For a vector with no space: what it was made from. A use in some space tells them all. */
  placeholders?: readonly Placeholder[];
  /** The value of every component, if they are equal and constant. */
  constant?: number;
  meaning?: Meaning;
  isReversed?: boolean;
  /** Its length is 1, provided that the mesh's normals have length 1. */
  isUnit?: boolean;
  /** The attribute, uniform or built-in that it started as, and the matrices that it has gone through since. */
  start?: { name: string; space: string | undefined };
  factors?: readonly Factor[];
  trail?: Waypoint;
  /** It is `scale * texel + offset`, for a texel of this sampler. */
  texel?: { sampler: SamplerValue; scale: number; offset: number };
  /** It is a direction that was given w = 1. The place is that of the 1. */
  paddedAt?: Place;
  /** It is such a direction, after a matrix that may translate. */
  translated?: TranslatedDirection;
}

/** A direction that goes through a 4 × 4 matrix with w = 1. */
export interface TranslatedDirection {
  direction: VectorValue;
  w: Place;
  product: Place;
}

export interface MatrixValue {
  shape: 'matrix';
  size: number;
  from?: string;
  to?: string;
  /** `from` is not sure enough to call a vector in another space a mistake. */
  isAssumed?: boolean;
  /** It has been transposed an odd number of times, so any translation is in its bottom row. */
  isTransposed?: boolean;
  /** It has been cut down to 3 × 3. */
  isLinear?: boolean;
  /** In the order in which they apply. */
  factors: readonly Factor[];
}

export interface SamplerValue {
  shape: 'sampler';
  /** `normal-map` is sure, and `image` may be one. */
  content?: 'normal-map' | 'image';
}

interface StructValue {
  shape: 'struct';
  fields: ReadonlyMap<string, Value>;
}

/** All elements of an array are taken as one. `element` is undefined until one has been set. */
interface ArrayValue {
  shape: 'array';
  element: Value | undefined;
}

export type Value =
  ScalarValue | VectorValue | MatrixValue | SamplerValue | StructValue | ArrayValue | { shape: 'unknown' };

export const UNKNOWN_VALUE: Value = { shape: 'unknown' };
export const SCALAR: ScalarValue = { shape: 'scalar' };
const VECTORS = [0, 1, 2, 3, 4].map((size): VectorValue => ({ shape: 'vector', size }));
const MATRICES = [0, 1, 2, 3, 4].map((size): MatrixValue => ({ shape: 'matrix', size, factors: [] }));
const EMPTY_STRUCT: StructValue = { shape: 'struct', fields: new Map() };
const EMPTY_ARRAY: ArrayValue = { shape: 'array', element: undefined };

export const blankVector = (size: number): VectorValue => VECTORS[size];
export const blankMatrix = (size: number): MatrixValue => MATRICES[size];

/** Returns a value of which only the type is known. */
export function blankOf(type: Type | undefined): Value {
  if (type?.kind === 'struct') return EMPTY_STRUCT;
  if (type?.kind === 'array') return EMPTY_ARRAY;
  if (type?.kind !== 'numeric') return UNKNOWN_VALUE;
  if (type.columns > 1) return MATRICES[type.rows];
  return type.rows > 1 ? VECTORS[type.rows] : SCALAR;
}

/** Returns a vector's space and kind, if both are known from its source or from a use. */
export function geometryOf(value: Value | undefined): Geometry | undefined {
  if (value?.shape === 'array') return geometryOf(value.element);
  if (value?.shape !== 'vector') return undefined;
  const used = value.placeholders?.find(({ usedAs }) => usedAs)?.usedAs;
  const [space, kind] = [value.space ?? used?.space, value.kind ?? used?.kind];
  return space !== undefined && kind ? { space, kind } : undefined;
}

/** Past this many, a vector forgets its further placeholders, and a product its further factors. */
const MAX_REMEMBERED = 8;

export function concatenated<T>(
  a: readonly T[] | undefined,
  b: readonly T[] | undefined,
): readonly T[] | undefined {
  if (!a?.length || !b?.length) return a?.length ? a : b;
  return a.length >= MAX_REMEMBERED ? a : [...a, ...b];
}

function joinVectors(a: VectorValue, b: VectorValue): VectorValue {
  if (a.space !== undefined && b.space !== undefined && a.space !== b.space) return VECTORS[a.size];
  const [main, other] = a.space === undefined && (b.space !== undefined || !a.placeholders) ? [b, a] : [a, b];
  // A variable often starts as zero, or with no value, before a branch sets it.
  if (other === VECTORS[other.size] || other.constant === 0) return main;
  const isSameWay =
    !other.meaning || (main.meaning === other.meaning && !main.isReversed === !other.isReversed);
  return {
    ...main,
    kind: !other.kind || main.kind === other.kind ? main.kind : main.kind ? 'direction' : other.kind,
    isAssumed: main.isAssumed || other.isAssumed,
    placeholders: main.space === undefined ? concatenated(main.placeholders, other.placeholders) : undefined,
    constant: undefined,
    meaning: isSameWay
      ? main.meaning
      : main.meaning === other.meaning && main.meaning === 'normal'
        ? 'normal'
        : undefined,
    isUnit: main.isUnit && other.isUnit,
    translated: main.translated ?? other.translated,
  };
}

/** Returns what is known of a value that is either of two, as after an `if`. */
export function join(a: Value | undefined, b: Value): Value {
  if (!a || a === b) return b;
  if (a.shape === 'vector' && b.shape === 'vector') return joinVectors(a, b);
  if (a.shape === 'matrix' && b.shape === 'matrix') {
    if (a === MATRICES[a.size] || b === MATRICES[b.size]) return a === MATRICES[a.size] ? b : a;
    return { ...a, from: a.from === b.from ? a.from : undefined, to: a.to === b.to ? a.to : undefined };
  }
  if (a.shape === 'array' && b.shape === 'array')
    return { shape: 'array', element: b.element ? join(a.element, b.element) : a.element };
  if (a.shape === 'struct' && b.shape === 'struct') {
    const fields = new Map(a.fields);
    for (const [name, field] of b.fields) fields.set(name, join(fields.get(name), field));
    return { shape: 'struct', fields };
  }
  return a.shape === 'scalar' ? SCALAR : a.shape === 'unknown' ? b : a;
}
