import { linearSteps, rankOf, TOLERANCE, type LinearStep } from './linear-steps';
import { identity, inverse, resize, transpose, type Matrix } from './matrix';
import { degrees, roundTo, significant } from './scalar';
import { dot, length, scaled, subtract, type Vector } from './vector';

// Says in words what a matrix does to column vectors.

const AXES = 'xyz';
const FLATTENED: readonly string[] = ['a point', 'a line', 'a plane'];

const isZero = (x: number): boolean => Math.abs(x) < 1e-9;

function numberText(x: number): string {
  if (!Number.isFinite(x)) return '∞';
  const rounded = isZero(x) ? 0 : Math.abs(x) < 100 ? significant(x, 3) : roundTo(x, 0);
  return String(rounded).replace('-', '−');
}

const angleText = (angle: number): string => `${String(roundTo(degrees(angle), 1)).replace('-', '−')}°`;

function vectorText(vector: Vector): string {
  const noise = 1e-7 * length(vector);
  return `(${vector.map((x) => numberText(Math.abs(x) < noise ? 0 : x)).join(', ')})`;
}

const namedNumbers = (numbers: Record<string, number>): string =>
  Object.entries(numbers)
    .map(([name, x]) => `${name} ${numberText(x)}`)
    .join(', ');

/** Returns the index of the axis that a unit vector lies along, or −1. */
const axisAlong = (unit: Vector): number =>
  unit.findIndex((_, axis) => unit.every((x, i) => i === axis || Math.abs(x) < TOLERANCE));

const unitText = (unit: Vector): string => vectorText(unit.map((x) => roundTo(x, 3)));

function turnText(angle: number, axis: Vector | undefined): string {
  const index = axis ? axisAlong(axis) : -1;
  if (axis && index < 0) return `turns ${angleText(angle)} about ${unitText(axis)}`;
  const signed = axis ? angle * Math.sign(axis[index]) : angle;
  const amount = angleText(Math.PI + signed < TOLERANCE ? Math.PI : signed);
  return axis ? `turns ${amount} about ${AXES[index]}` : `turns ${amount}`;
}

function shearText(matrix: Matrix): string {
  const size = Math.sqrt(matrix.length);
  const terms = transpose(matrix).flatMap((x, i) => {
    const [row, column] = [Math.floor(i / size), i % size];
    return row === column || Math.abs(x) < 1e-6 ? [] : `${AXES[row]} by ${numberText(x)} ${AXES[column]}`;
  });
  return `shears ${terms.join(' and ')}`;
}

function stepText(step: LinearStep): string {
  switch (step.kind) {
    case 'scale': {
      const { factors } = step;
      const isUniform = factors.every((x) => Math.abs(x / factors[0] - 1) < TOLERANCE);
      return `scales by ${isUniform ? numberText(factors[0]) : `(${factors.map(numberText).join(', ')})`}`;
    }
    case 'mirror': {
      if (!step.normal) return 'mirrors through the origin';
      const index = axisAlong(step.normal);
      return index < 0 ? `mirrors along ${unitText(step.normal)}` : `mirrors ${AXES[index]}`;
    }
    case 'shear':
      return shearText(step.matrix);
    case 'turn':
      return turnText(step.angle, step.axis);
  }
}

function affineText(linear: Matrix, offset: Vector = []): string {
  const [size, rank] = [Math.sqrt(linear.length), rankOf(linear)];
  const steps =
    rank < size
      ? [`singular: flattens everything onto ${FLATTENED[rank]}`]
      : linearSteps(linear).map(stepText);
  if (!offset.every(isZero)) steps.push(`moves by ${vectorText(offset)}`);
  const last = steps.pop();
  if (last !== undefined) return steps.length ? `${steps.join(', ')}, then ${last}` : last;
  return subtract(linear, identity(size)).every(isZero) ? 'identity: changes nothing' : 'nearly the identity';
}

/** Returns the box that a matrix takes to −1..1, if it only scales and moves. */
function orthographicText(m: Matrix, isProjection: boolean): string | undefined {
  if (![1, 2, 4, 6, 8, 9].every((i) => isZero(m[i])) || [0, 5, 10].some((i) => m[i] === 0)) return undefined;
  const [[left, right], [bottom, top], [near, far]] = [0, 1, 2].map((axis) =>
    [-1, 1].map((side) => ((axis === 2 ? -1 : 1) * (side - m[12 + axis])) / m[5 * axis]),
  );
  // Any scale is also the projection of some box. A deep box in front of the eye is seldom meant as a scale.
  const isLikely = left < right && bottom < top && near > -1e-9 && far - near > 2 + TOLERANCE;
  return (isProjection ? !subtract(m, identity(4)).every(isZero) : isLikely)
    ? `orthographic, ${namedNumbers({ left, right, bottom, top, near, far })}`
    : undefined;
}

/** Returns the values of w at which depth is −1 and 1, if depth depends on w alone. */
function depthRange(m: Matrix): { near: number; far: number } | undefined {
  const [depth, w] = [2, 3].map((row) => [m[row], m[row + 4], m[row + 8]]);
  const slope = dot(depth, w) / dot(w, w);
  if (!(length(subtract(depth, scaled(w, slope))) <= 1e-6 * length(depth))) return undefined;
  const offset = m[14] - slope * m[15];
  const [near, far] = [-1, 1].map((side) => (isZero(side - slope) ? Infinity : offset / (side - slope)));
  return near > 0 && far > 0 ? { near, far } : undefined;
}

function perspectiveText(matrix: Matrix): string | undefined {
  if (isZero(matrix[11]) || ![1, 2, 3, 4, 6, 7, 12, 13, 15].every((i) => isZero(matrix[i]))) return undefined;
  // With this scale, w is the distance in front of the eye.
  const m = scaled(matrix, 1 / Math.abs(matrix[11]));
  const range = depthRange(m);
  if (!range) return `perspective: divides by ${m[11] < 0 ? '−z' : 'z'}`;
  const forward = m[11] > 0 ? ', looks along +z' : '';
  if (isZero(m[8]) && isZero(m[9])) {
    const fovy = angleText(2 * Math.atan(1 / Math.abs(m[5])));
    const flips = `${m[0] < 0 ? ', flips x' : ''}${m[5] < 0 ? ', flips y' : ''}`;
    return `perspective, ${fovy}, ${namedNumbers({ ...range, aspect: Math.abs(m[5] / m[0]) })}${flips}${forward}`;
  }
  const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
    [-1, 1].map((side) => (range.near * (side - m[8 + axis] * m[11])) / m[5 * axis]),
  );
  return `off-centre perspective, ${namedNumbers({ left, right, bottom, top, ...range })}${forward}`;
}

function projectiveText(m: Matrix): string {
  const bottomRow = `its bottom row is ${vectorText(transpose(m).slice(12))}`;
  if (!inverse(m))
    return m.every((x) => x === 0) ? 'singular: all zeros' : `singular, and not affine: ${bottomRow}`;
  if (m.slice(12, 15).every(isZero) && isZero(m[15] - 1))
    return `not affine: ${bottomRow}, as in a transposed move`;
  const range = depthRange(m);
  return (
    perspectiveText(m) ?? `not affine: ${range ? `ends in perspective, ${namedNumbers(range)}` : bottomRow}`
  );
}

/**
 * Describes a square matrix, such as "turns 30° about y, then moves by (1, 0, 0)". `isProjection` says that it leads
 * to clip space, since numbers alone cannot tell an orthographic projection from a scale and a move.
 */
export function describeMatrix(m: Matrix, isProjection: boolean = false): string {
  if (!m.every(Number.isFinite)) return 'has an entry that is not a finite number';
  if (m.length === 9 && isZero(m[2]) && isZero(m[5]) && isZero(m[8] - 1) && !m.slice(6, 8).every(isZero))
    return `shears; as a 2D transform, ${affineText(resize(m, 3, 2, 2), m.slice(6, 8))}`;
  if (m.length < 16) return affineText(m);
  if (![m[3], m[7], m[11], m[15] - 1].every(isZero)) return projectiveText(m);
  return orthographicText(m, isProjection) ?? affineText(resize(m, 4, 3, 3), m.slice(12, 15));
}
