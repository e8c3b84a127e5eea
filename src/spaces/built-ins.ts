import { flipped, startingAt, type Algebra, type Operand } from './algebra';
import {
  blankVector,
  concatenated,
  join,
  SCALAR,
  type Meaning,
  type Place,
  type Value,
  type VectorValue,
} from './value';

/** Returns the result of a built-in function, or undefined when nothing but its type is known. */
type Rule = (algebra: Algebra, args: readonly Operand[], place: Place | undefined) => Value | undefined;

type VectorRule = (
  algebra: Algebra,
  a: Operand<VectorValue>,
  b: Operand<VectorValue>,
  place: Place | undefined,
) => Value;

const isVector = (arg: Operand | undefined): arg is Operand<VectorValue> => arg?.value.shape === 'vector';

const onTwoVectors =
  (rule: VectorRule): Rule =>
  (algebra, [a, b], place) =>
    isVector(a) && isVector(b) ? rule(algebra, a, b, place) : undefined;

const onVector =
  (rule: (vector: VectorValue) => Value): Rule =>
  (_algebra, [a]) =>
    isVector(a) ? rule(a.value) : undefined;

const onMatrix =
  (by: 'inverse' | 'transpose'): Rule =>
  (_algebra, [a]) =>
    a?.value.shape === 'matrix' ? flipped(a.value, by) : undefined;

function normalize(vector: VectorValue): VectorValue {
  const { meaning, space, kind, size, placeholders } = vector;
  // A vector of unknown source that is normalised is a direction in whichever space it is used.
  if (space === undefined && !placeholders)
    return { shape: 'vector', size, kind: 'direction', isUnit: true, placeholders: [{}] };
  const unit: VectorValue = {
    ...vector,
    kind: 'direction',
    isUnit: true,
    constant: undefined,
    texel: undefined,
    paddedAt: undefined,
  };
  if (kind !== 'point' || vector.translated) return unit;
  if (meaning === 'surface' && space === 'eye') return { ...unit, meaning: 'to-eye', isReversed: true };
  return { ...unit, meaning: meaning === 'light' ? 'to-light' : meaning === 'eye' ? 'to-eye' : undefined };
}

/** Returns a direction that is computed from two vectors in one space. */
function directionFrom(
  a: VectorValue,
  b: VectorValue,
  space: string | undefined,
  meaning: Meaning | undefined,
): VectorValue {
  const main = a.space === undefined ? b : a;
  const hasSpace = a.space !== undefined || b.space !== undefined;
  return {
    shape: 'vector',
    size: a.size,
    space,
    kind: 'direction',
    isAssumed: a.isAssumed || b.isAssumed,
    placeholders: hasSpace ? undefined : concatenated(a.placeholders, b.placeholders),
    meaning,
    start: main.start,
    factors: main.factors,
  };
}

const cross: VectorRule = (algebra, a, b, place) => {
  const meanings = [a.value.meaning, b.value.meaning];
  const meaning = meanings.every((each) => each === 'tangent')
    ? 'normal'
    : meanings.includes('normal')
      ? 'tangent'
      : undefined;
  return startingAt(
    directionFrom(a.value, b.value, algebra.meet('cross', a, b, place, 'direction'), meaning),
    place,
  );
};

const bounce = (operation: 'reflect' | 'refract'): Rule =>
  onTwoVectors((algebra, ray, normal, place) => {
    const space = algebra.meet(operation, ray, normal, place, 'direction');
    const isUnit = ray.value.isUnit && normal.value.isUnit;
    return startingAt({ ...directionFrom(ray.value, normal.value, space, 'reflection'), isUnit }, place);
  });

/** The change of a point from one pixel to the next lies in the surface. */
const derivative = onVector((vector) =>
  vector.space === undefined
    ? blankVector(vector.size)
    : {
        ...vector,
        kind: 'direction',
        meaning: vector.meaning === 'surface' ? 'tangent' : undefined,
        isUnit: false,
      },
);

const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries<Rule>({
    normalize: onVector(normalize),
    dot: onTwoVectors((algebra, a, b, place) => {
      // A point in a dot product is the vector from the origin, or is tested against a plane.
      algebra.meet(
        'dot',
        a,
        b,
        place,
        a.value.size === 4 && (a.value.kind === 'point' || b.value.kind === 'point')
          ? undefined
          : 'direction',
      );
      return { shape: 'scalar', dot: [a.value, b.value] };
    }),
    distance: onTwoVectors((algebra, a, b, place) => {
      algebra.meet('distance', a, b, place, 'point');
      return SCALAR;
    }),
    length: () => SCALAR,
    cross: onTwoVectors(cross),
    reflect: bounce('reflect'),
    refract: bounce('refract'),
    faceforward: onVector((normal) => ({ ...normal, isReversed: undefined })),
    mix: onTwoVectors((_algebra, a, b) => ({
      ...(join(a.value, b.value) as VectorValue),
      isUnit: false,
      texel: undefined,
    })),
    dFdx: derivative,
    dFdy: derivative,
    inverse: onMatrix('inverse'),
    transpose: onMatrix('transpose'),
  }),
);

export function callBuiltIn(
  algebra: Algebra,
  name: string,
  args: readonly Operand[],
  place: Place | undefined,
): Value | undefined {
  const sampler = args.at(0)?.value;
  if (sampler?.shape === 'sampler' && /^texture(2D)?(Lod|Grad)?$/.test(name))
    return { shape: 'vector', size: 4, texel: { sampler, scale: 1, offset: 0 } };
  return RULES.get(name)?.(algebra, args, place);
}
