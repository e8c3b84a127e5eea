import {
  blankMatrix,
  blankVector,
  concatenated,
  isStandardSpace,
  SCALAR,
  UNKNOWN_VALUE,
  type Kind,
  type MatrixValue,
  type Meaning,
  type Place,
  type ScalarValue,
  type TranslatedDirection,
  type Value,
  type VectorValue,
} from './value';
import { productText } from './wording';

/** A value, with the expression that gives it. A binding's expression is in no shader, and has no place. */
export interface Operand<T extends Value = Value> {
  value: T;
  place: Place | undefined;
}

/** An operation on two values that are surely in different spaces. */
export type Conflict = { place: Place } & (
  | { operation: 'matrix'; matrix: Operand<MatrixValue>; operand: Operand<VectorValue | MatrixValue> }
  | {
      operation: 'sum' | 'difference' | 'dot' | 'cross' | 'distance' | 'reflect' | 'refract' | 'basis';
      a: Operand<VectorValue>;
      b: Operand<VectorValue>;
    }
);

type PairOperation = Exclude<Conflict['operation'], 'matrix'>;

/** Spaces after a projection, whose vectors shaders freely offset by others, as for outlines and billboards. */
const isProjected = (space: string | undefined): boolean =>
  space === 'clip' || space === 'ndc' || space === 'screen';

const isVertex = ({ space, meaning }: VectorValue): boolean => space === 'object' && meaning === 'surface';

const DIRECTION_TO: Partial<Record<Meaning, Meaning>> = { light: 'to-light', eye: 'to-eye' };

const isFromSurface = ({ meaning }: VectorValue): boolean => meaning?.startsWith('to-') === true;

/** Starts a new trail, for a vector that gets its space from this expression. */
export const startingAt = (vector: VectorValue, at: Place | undefined): VectorValue => ({
  ...vector,
  trail: at && { at, size: vector.size, kind: vector.kind, earlier: undefined },
});

/** The rules of sums and products, and the mistakes that they find. */
export class Algebra {
  readonly conflicts: Conflict[] = [];
  readonly translatedDirections = new Set<TranslatedDirection>();

  /** `aliases` maps a space to the later one that it stands for, in a program that has no matrix between the two. */
  constructor(private readonly aliases: ReadonlyMap<string, string> = new Map()) {}

  private isSameSpace(a: string, b: string): boolean {
    return a === b || (this.aliases.get(a) ?? a) === (this.aliases.get(b) ?? b);
  }

  /** Notes that a vector with no space of its own is used in one. */
  use({ placeholders, kind: own }: VectorValue, space: string | undefined, kind: Kind | undefined): void {
    if (space === undefined || !placeholders) return;
    for (const placeholder of placeholders) placeholder.usedAs ??= { space, kind: own ?? kind };
  }

  /** Holds two vectors to one space, and returns that. `kind` is what a vector with no space is used as. */
  meet(
    operation: PairOperation,
    a: Operand<VectorValue>,
    b: Operand<VectorValue>,
    place: Place | undefined,
    kind: Kind | undefined,
  ): string | undefined {
    const [first, second] = [a.value, b.value];
    // Tangent space turns from one point of a mesh to the next, so no uniform is in it.
    const isUniform = ({ space, placeholders }: VectorValue): boolean =>
      space === undefined && placeholders?.some(({ uniform }) => uniform) === true;
    if (
      place &&
      operation === 'dot' &&
      [first, second].some(isUniform) &&
      [first, second].some(({ space }) => space === 'tangent')
    ) {
      const [inA, inB] = [a, b].map((each) => ({
        ...each,
        value: { ...each.value, space: each.value.space ?? 'world' },
      }));
      this.conflicts.push({ operation, a: inA, b: inB, place });
      return undefined;
    }
    this.use(first, second.space, kind);
    this.use(second, first.space, kind);
    if (first.space === undefined || second.space === undefined) return first.space ?? second.space;
    if (this.isSameSpace(first.space, second.space))
      return this.aliases.has(first.space) ? second.space : first.space;
    if (place && !first.isAssumed && !second.isAssumed && first.size > 2 && second.size > 2)
      this.conflicts.push({ operation, a, b, place });
    // Neither space can be trusted, so what follows from this is not accused again.
    return undefined;
  }

  combine(left: Operand, operator: string, right: Operand, place: Place | undefined): Value {
    const [a, b] = [left.value, right.value];
    if (operator.length > 1 || !'+-*/'.includes(operator))
      return /^[<>=!&|^]/.test(operator) ? SCALAR : operator === ',' ? b : UNKNOWN_VALUE;
    if (a.shape === 'scalar' && b.shape === 'scalar') return combineScalars(a, operator, b);
    if (a.shape === 'vector' && b.shape === 'scalar') return withScalar(a, operator, b, false);
    if (a.shape === 'scalar' && b.shape === 'vector') return withScalar(b, operator, a, true);
    if (a.shape === 'vector' && b.shape === 'vector') {
      if (
        a.constant === undefined &&
        b.constant !== undefined &&
        (a.texel || operator === '*' || operator === '/')
      )
        return withScalar(a, operator, { shape: 'scalar', constant: b.constant }, false);
      if (operator === '+' || operator === '-')
        return this.add({ value: a, place: left.place }, operator, { value: b, place: right.place }, place);
      return componentwise(a, operator, b);
    }
    if (a.shape === 'matrix' && operator === '*' && (b.shape === 'matrix' || b.shape === 'vector'))
      return this.apply({ value: a, place: left.place }, { value: b, place: right.place }, place);
    // A row vector on the left goes through the transpose.
    if (a.shape === 'vector' && b.shape === 'matrix' && operator === '*')
      return this.apply(
        { value: flipped(b, 'transpose'), place: right.place },
        { value: a, place: left.place },
        place,
      );
    if (a.shape === 'matrix' && b.shape === 'matrix')
      return a.from === b.from && a.to === b.to ? a : blankMatrix(a.size);
    if (a.shape === 'matrix' && b.shape === 'scalar') return a;
    return a.shape === 'scalar' && b.shape === 'matrix' ? b : UNKNOWN_VALUE;
  }

  private add(
    left: Operand<VectorValue>,
    operator: '+' | '-',
    right: Operand<VectorValue>,
    place: Place | undefined,
  ): VectorValue {
    const [a, b] = [left.value, right.value];
    const isSum = operator === '+';
    if (a.space === undefined && b.space === undefined)
      return a.placeholders || b.placeholders
        ? {
            shape: 'vector',
            size: a.size,
            kind: kindOfSum(a.kind, isSum, b.kind),
            placeholders: concatenated(a.placeholders, b.placeholders),
          }
        : blankVector(a.size);
    if (isSum && a.space !== b.space && a.space !== undefined && b.space !== undefined) {
      // A billboard or an instance adds the vertex, as an offset, to a centre in another space.
      if (isProjected(a.space) || isVertex(b))
        return { ...a, meaning: b.meaning === 'surface' ? 'surface' : a.meaning };
      if (isProjected(b.space) || isVertex(a))
        return { ...b, meaning: a.meaning === 'surface' ? 'surface' : b.meaning };
    }
    const [known, other] = a.space === undefined ? [b, a] : [a, b];
    // What a point is taken from is a point. A constant that is taken from a point is an offset.
    const isOtherPoint =
      !isSum &&
      known.kind === 'point' &&
      (other === a ||
        (other.constant === undefined && other.placeholders?.some(({ uniform }) => uniform) !== false));
    const otherKind =
      other.kind ??
      (isOtherPoint
        ? 'point'
        : isSum && known.kind === 'direction' && !known.meaning
          ? undefined
          : 'direction');
    const space = this.meet(isSum ? 'sum' : 'difference', left, right, place, otherKind);
    const [kindA, kindB] = known === a ? [a.kind, otherKind] : [otherKind, b.kind];
    const kind = kindOfSum(kindA, isSum, kindB);
    // The difference of two translated points has no translation left.
    if (!isSum && a.translated && kindB === 'point') this.translatedDirections.delete(a.translated);
    const main =
      b.meaning === 'surface' || a.space === undefined || (kindB === 'point' && kindA !== 'point') ? b : a;
    const sum: VectorValue = {
      shape: 'vector',
      size: a.size,
      space,
      kind,
      // A shader that moves the vertex by plain numbers may be doing the work of a matrix.
      isAssumed:
        a.isAssumed || b.isAssumed || (isVertex(known) && kind === 'point' && other.space === undefined),
      start: main.start,
      factors: main.factors,
      trail: main.trail,
      ...meaningOfSum(a, isSum, b, kind, space),
    };
    return other.space === undefined && kind === known.kind ? sum : startingAt(sum, place);
  }

  private apply(
    matrix: Operand<MatrixValue>,
    operand: Operand<VectorValue | MatrixValue>,
    place: Place | undefined,
  ): Value {
    const [{ from, to, size, factors, isTransposed, isLinear, isAssumed }, value] = [
      matrix.value,
      operand.value,
    ];
    const given = value.shape === 'vector' ? value.space : value.to;
    const isMismatch =
      from !== undefined &&
      given !== undefined &&
      !this.isSameSpace(from, given) &&
      !(isProjected(from) && isProjected(given));
    // A billboard turns its vertices by the opposite of the camera's rotation.
    const isBillboard = value.shape === 'vector' && isVertex(value) && from === 'eye' && isLinear;
    const isSure = !isAssumed && !isBillboard && !(value.shape === 'vector' && value.isAssumed);
    if (isMismatch && isSure && place) this.conflicts.push({ operation: 'matrix', matrix, operand, place });
    const applied = concatenated(value.factors, factors) ?? [];
    if (value.shape === 'matrix')
      return {
        shape: 'matrix',
        size,
        from: value.from,
        to,
        isAssumed: value.isAssumed || isMismatch,
        isTransposed: isTransposed && value.isTransposed,
        isLinear: isLinear && value.isLinear,
        factors: applied,
      };
    this.use(value, from, size === 3 ? 'direction' : undefined);
    const translated =
      value.paddedAt && place && size === 4 && !isTransposed && !isLinear && to !== 'clip'
        ? { direction: value, w: value.paddedAt, product: place }
        : undefined;
    if (translated) this.translatedDirections.add(translated);
    return startingAt(
      {
        shape: 'vector',
        size,
        space: to,
        kind: value.kind ?? (size === 3 && to !== undefined ? 'direction' : undefined),
        isAssumed: isMismatch,
        // After a matrix that says nothing of its spaces, such as a rotation that the shader builds, only a use can tell.
        placeholders: to === undefined && value.kind ? [{}] : undefined,
        meaning: value.meaning,
        isReversed: value.isReversed,
        start: value.start,
        factors: applied,
        translated: translated ?? value.translated,
      },
      place,
    );
  }
}

function kindOfSum(a: Kind | undefined, isSum: boolean, b: Kind | undefined): Kind | undefined {
  if (!isSum && b === 'point') return 'direction';
  return a === 'point' || b === 'point' ? 'point' : a && b;
}

function meaningOfSum(
  a: VectorValue,
  isSum: boolean,
  b: VectorValue,
  kind: Kind | undefined,
  space: string | undefined,
): Pick<VectorValue, 'meaning' | 'isReversed'> {
  if (kind === 'point')
    return { meaning: a.meaning === 'surface' || b.meaning === 'surface' ? 'surface' : a.meaning };
  if (!isSum && (a.meaning === 'surface') !== (b.meaning === 'surface')) {
    const far = a.meaning === 'surface' ? b : a;
    const isEye = far.constant === 0 && space === 'eye';
    return {
      meaning: isEye ? 'to-eye' : ((far.meaning && DIRECTION_TO[far.meaning]) ?? 'to-point'),
      isReversed: far === b,
    };
  }
  const isBisector = (one: VectorValue, other: VectorValue): boolean =>
    isFromSurface(one) &&
    (isFromSurface(other) || other.space === undefined || (other.meaning === 'surface' && !isSum));
  if (isBisector(a, b) || isBisector(b, a)) return { meaning: 'half' };
  // A normal or a tangent that is bent by something else is still one.
  const bent = [a, b].find(({ meaning }) => meaning === 'normal' || meaning === 'tangent');
  return { meaning: isSum && b.meaning === 'normal' ? 'normal' : bent?.meaning };
}

function combineScalars(a: ScalarValue, operator: string, b: ScalarValue): ScalarValue {
  if (a.constant !== undefined && b.constant !== undefined) {
    const [x, y] = [a.constant, b.constant];
    return {
      shape: 'scalar',
      constant: operator === '+' ? x + y : operator === '-' ? x - y : operator === '*' ? x * y : x / y,
    };
  }
  const component = a.component ?? (operator === '+' || operator === '*' ? b.component : undefined);
  return component && !(a.component && b.component && operator === '/')
    ? { shape: 'scalar', component }
    : SCALAR;
}

export function negated(value: Value): Value {
  if (value.shape === 'scalar')
    return value.constant === undefined ? SCALAR : { ...value, constant: -value.constant };
  if (value.shape !== 'vector') return value;
  // The eye is at the origin of eye space, so a point's negative leads from it to the eye.
  if (value.kind === 'point' && value.space === 'eye' && value.meaning === 'surface')
    return { ...value, kind: 'direction', meaning: 'to-eye', isReversed: false };
  return {
    ...value,
    isReversed: !value.isReversed,
    constant: value.constant && -value.constant,
    texel: undefined,
  };
}

function scaledTexel(
  { size, texel }: VectorValue & Required<Pick<VectorValue, 'texel'>>,
  operator: string,
  by: number,
): VectorValue {
  const factor = operator === '*' ? by : operator === '/' ? 1 / by : 1;
  const scale = factor * texel.scale;
  const offset = factor * texel.offset + (operator === '+' ? by : operator === '-' ? -by : 0);
  const { content } = texel.sampler;
  const isCentred = size > 2 && Math.abs(offset / scale + 0.5) < 0.01;
  if (isCentred && (content === 'normal-map' || (content && Math.abs(scale - 2) < 0.02)))
    return { shape: 'vector', size, space: 'tangent', kind: 'direction', meaning: 'normal' };
  return {
    shape: 'vector',
    size,
    texel: { ...texel, scale, offset },
    placeholders: isCentred ? [{}] : undefined,
  };
}

function withScalar(
  vector: VectorValue,
  operator: string,
  { constant, component }: ScalarValue,
  isScalarFirst: boolean,
): Value {
  const { texel, size, space } = vector;
  if (isScalarFirst && (operator === '/' || operator === '-')) return blankVector(size);
  if (texel)
    return constant === undefined ? blankVector(size) : scaledTexel({ ...vector, texel }, operator, constant);
  // A number that is added to every component makes a colour or a texture coordinate of a vector.
  if (operator === '+' || operator === '-' || (space === undefined && !vector.placeholders))
    return blankVector(size);
  if (operator === '/' && component?.index === 3 && space !== undefined && component.of.space === space)
    return { ...vector, space: space === 'clip' ? 'ndc' : space, kind: 'point' };
  const scaled = constant !== undefined && constant < 0 ? (negated(vector) as VectorValue) : vector;
  return {
    ...scaled,
    constant: vector.constant === 0 ? 0 : undefined,
    isUnit: scaled.isUnit && Math.abs(constant ?? 0) === 1,
  };
}

/** A product of two vectors is a scaling, if one of them is geometry and the other is plain. */
function componentwise(a: VectorValue, operator: string, b: VectorValue): VectorValue {
  const [geometry, scale] = a.space === undefined && operator === '*' ? [b, a] : [a, b];
  const isScaling =
    geometry.space !== undefined &&
    geometry.space !== 'screen' &&
    scale.space === undefined &&
    scale.placeholders;
  return isScaling ? { ...geometry, isAssumed: true, isUnit: false } : blankVector(a.size);
}

/** Returns the inverse or the transpose. Both lead the other way, since a rotation's transpose is its inverse. */
export function flipped(matrix: MatrixValue, by: 'inverse' | 'transpose'): MatrixValue {
  const { from, to, factors, isTransposed } = matrix;
  const name = `${by}(${productText(factors)})`;
  return {
    ...matrix,
    from: to,
    to: from,
    // The inverse of a camera of the project's own also serves to aim an object.
    isAssumed: matrix.isAssumed || (to !== undefined && !isStandardSpace(to)),
    isTransposed: by === 'transpose' ? !isTransposed : isTransposed,
    factors: factors.length ? [{ name, from: to, to: from }] : [],
  };
}
