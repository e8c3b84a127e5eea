import { swizzleIndexes, type NumericType } from '../glsl/types';
import { startingAt, type Algebra, type Operand } from './algebra';
import {
  blankMatrix,
  blankVector,
  join,
  SCALAR,
  UNKNOWN_VALUE,
  type MatrixValue,
  type Place,
  type ScalarValue,
  type Value,
  type VectorValue,
} from './value';

// Taking values apart, and putting them together.

const isInOrder = (indexes: readonly number[]): boolean => indexes.every((index, i) => index === i);

function swizzled(vector: VectorValue, indexes: readonly number[]): Value {
  const size = indexes.length;
  if (size === 1)
    return vector.space === undefined
      ? SCALAR
      : { shape: 'scalar', component: { of: vector, index: indexes[0] } };
  if (vector === blankVector(vector.size) || !isInOrder(indexes)) return blankVector(size);
  // The xyz of a direction with w = 1 is the direction again.
  const kind = vector.paddedAt ? 'direction' : vector.kind;
  return { ...vector, size, kind, paddedAt: undefined, isUnit: vector.isUnit && size === vector.size };
}

export function memberOf(value: Value, name: string): Value | undefined {
  if (value.shape === 'struct') return value.fields.get(name);
  const indexes = value.shape === 'vector' ? swizzleIndexes(name) : undefined;
  return indexes && swizzled(value as VectorValue, indexes);
}

export function elementOf(value: Value, index: Value): Value | undefined {
  const at = index.shape === 'scalar' ? index.constant : undefined;
  if (value.shape === 'array') return value.element;
  if (value.shape === 'vector') return at === undefined ? SCALAR : swizzled(value, [at]);
  if (value.shape !== 'matrix') return undefined;
  const { size, to, isTransposed, factors } = value;
  // The columns of a matrix are the axes and the origin of one space, seen from the other.
  if (at === undefined || to === undefined || (isTransposed && at === 3)) return blankVector(size);
  return {
    shape: 'vector',
    size,
    space: to,
    kind: at === 3 ? 'point' : 'direction',
    isAssumed: to === 'clip',
    factors,
  };
}

/** Returns a value after one of its members, or with no name one of its elements, has been assigned. */
export function withPart(whole: Value, name: string | undefined, part: Value): Value {
  if (whole.shape === 'struct' && name !== undefined)
    return { shape: 'struct', fields: new Map(whole.fields).set(name, part) };
  if (whole.shape === 'array') return { shape: 'array', element: join(whole.element, part) };
  // A billboard overwrites the rotation in its matrix, and keeps the translation.
  if (whole.shape === 'matrix') return { ...whole, from: undefined };
  if (whole.shape !== 'vector') return whole;
  const indexes = name === undefined ? [] : (swizzleIndexes(name) ?? []);
  if (part.shape === 'vector' && indexes.length > 2)
    return isInOrder(indexes) ? { ...part, size: whole.size } : blankVector(whole.size);
  if (part.shape === 'scalar' && indexes[0] === 3)
    return part.constant === undefined
      ? whole
      : { ...whole, kind: part.constant ? 'point' : 'direction', paddedAt: undefined };
  const source = part.shape === 'scalar' ? part.component?.of : part.shape === 'vector' ? part : undefined;
  if (part.shape === 'scalar' && part.dot)
    return inTangentSpace([part], whole.size) ?? blankVector(whole.size);
  if (source?.space !== undefined && source.space !== whole.space) return blankVector(whole.size);
  return whole.space === undefined && !whole.placeholders
    ? blankVector(whole.size)
    : { ...whole, constant: undefined, isUnit: false };
}

/** Recognises a vector whose components are its dot products with a tangent, a bitangent and a normal. */
function inTangentSpace(components: readonly ScalarValue[], size: number): VectorValue | undefined {
  const isAxis = ({ meaning }: VectorValue): boolean =>
    meaning === 'tangent' || (meaning === 'normal' && components.length > 1);
  if (
    !components.every(({ dot }) => dot?.some(isAxis)) ||
    !components[0].dot?.some(({ meaning }) => meaning === 'tangent')
  )
    return undefined;
  const vector = components[0].dot.find((other) => !isAxis(other));
  return (
    vector && {
      shape: 'vector',
      size,
      space: 'tangent',
      kind: vector.kind ?? 'direction',
      meaning: vector.meaning,
      isReversed: vector.isReversed,
      start: vector.start,
      factors: vector.factors,
    }
  );
}

/** Returns the vector that gives a constructor its x, y and z, as in `vec3(p.x, p.y + h, p.z)` or `vec3(p.xy, 0)`. */
function reassembled(values: readonly Value[]): VectorValue | undefined {
  let [source, taken, at]: [VectorValue | undefined, number, number] = [undefined, 0, 0];
  for (const value of values) {
    const part =
      value.shape === 'vector'
        ? { of: value, index: 0 }
        : value.shape === 'scalar'
          ? value.component
          : undefined;
    const size = value.shape === 'vector' ? value.size : 1;
    if (at < 3 && part?.of.space !== undefined) {
      if (part.index !== at || (source && source.space !== part.of.space)) return undefined;
      source ??= part.of;
      taken += size;
    }
    at += size;
  }
  if (!source || taken < 2 || (taken === 2 && source.space === 'screen')) return undefined;
  return { ...source, isUnit: false, paddedAt: undefined, isAssumed: source.isAssumed || taken === 2 };
}

function constructVector(size: number, args: readonly Operand[], place: Place | undefined): Value {
  const values = args.map(({ value }) => value);
  const [first] = values;
  if (!first) return blankVector(size);
  if (first.shape === 'vector' && first.size >= size) return swizzled(first, [0, 1, 2, 3].slice(0, size));
  const scalars = values.filter((value) => value.shape === 'scalar');
  const last = values.at(-1);
  const w = size === 4 && values.length > 1 && last?.shape === 'scalar' ? last.constant : undefined;
  let xyz: VectorValue | undefined;
  if (first.shape === 'vector' && (first.size === 3 || first.space === undefined)) xyz = first;
  else if (
    scalars.length === values.length &&
    scalars.slice(0, 3).every(({ constant }) => constant !== undefined)
  ) {
    const isEven = scalars.every(({ constant }) => constant === scalars[0].constant);
    xyz = { shape: 'vector', size, placeholders: [{}], constant: isEven ? scalars[0].constant : undefined };
  } else if (scalars.length >= 3 && scalars[0].dot) {
    const projected = inTangentSpace(scalars.slice(0, 3), size);
    xyz = projected && startingAt(projected, place);
  } else xyz = reassembled(values);
  // Computed numbers are no geometry, until a matrix or another vector shows that they are.
  xyz ??= { shape: 'vector', size, placeholders: [{}] };
  if (w === undefined) return { ...xyz, size };
  const isDirection = xyz.kind === 'direction' && xyz.meaning !== undefined && xyz.meaning !== 'surface';
  return {
    ...xyz,
    size,
    kind: w ? 'point' : 'direction',
    texel: undefined,
    isUnit: xyz.isUnit && !w,
    paddedAt: w === 1 && isDirection ? args.at(-1)?.place : undefined,
  };
}

function constructMatrix(
  algebra: Algebra,
  size: number,
  args: readonly Operand[],
  place: Place | undefined,
): MatrixValue {
  const first = args.at(0)?.value;
  if (first?.shape === 'matrix')
    return { ...first, size, isLinear: first.isLinear || size < 4 || first.size < 4 };
  const columns = args.slice(0, 3).filter((arg): arg is Operand<VectorValue> => arg.value.shape === 'vector');
  if (columns.length < 3) return blankMatrix(size);
  const [x, y, z] = columns.map(({ value }) => value);
  // The first three columns of a larger matrix, as WebGL 1 shaders write `mat3(m)`.
  const whole =
    x.factors?.length && !x.start && x.factors === y.factors && y.factors === z.factors
      ? x.factors
      : undefined;
  if (whole)
    return {
      shape: 'matrix',
      size,
      from: whole[0].from,
      to: x.space,
      isLinear: true,
      isAssumed: true,
      factors: whole,
    };
  const spaces = [
    algebra.meet('basis', columns[0], columns[2], place, 'direction'),
    algebra.meet('basis', columns[1], columns[2], place, 'direction'),
  ];
  const to = spaces[0] === spaces[1] ? spaces[0] : undefined;
  const from = z.meaning === 'normal' ? 'tangent' : undefined;
  return {
    shape: 'matrix',
    size,
    from,
    to,
    isLinear: true,
    factors: from ? [{ name: 'the tangent basis', from, to }] : [],
  };
}

/** Returns the value of a constructor such as `vec4(p, 1)` or `mat3(t, b, n)`. */
export function construct(
  algebra: Algebra,
  { rows, columns, base }: NumericType,
  args: readonly Operand[],
  place: Place | undefined,
): Value {
  if (columns > 1) return rows === columns ? constructMatrix(algebra, rows, args, place) : UNKNOWN_VALUE;
  if (rows > 1) return base === 'float' ? constructVector(rows, args, place) : blankVector(rows);
  const first = args.at(0)?.value;
  return first?.shape === 'scalar' && base === 'float' ? first : SCALAR;
}
