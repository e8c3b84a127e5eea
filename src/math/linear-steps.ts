import { determinant, identity, multiply, transpose, type Matrix } from './matrix';
import { fromRotation } from './quaternion';
import { dot, length, scaled, subtract, type Vector } from './vector';

// Takes a 2 × 2 or 3 × 3 matrix apart into scales, mirrors, shears and turns.

export type LinearStep =
  | { kind: 'scale'; factors: Vector }
  /** Without a normal, every axis is reversed. */
  | { kind: 'mirror'; normal?: Vector }
  /** The matrix has ones on its diagonal. */
  | { kind: 'shear'; matrix: Matrix }
  /** The angle is in radians. In the plane there is no axis. */
  | { kind: 'turn'; angle: number; axis?: Vector };

/** A rotation whose sines were typed with three digits is still a rotation. */
export const TOLERANCE = 1e-3;

const sizeOf = (m: Matrix): number => Math.sqrt(m.length);
const diagonalOf = (m: Matrix): number[] => m.filter((_, i) => i % (sizeOf(m) + 1) === 0);
const isNear = (a: Matrix, b: Matrix): boolean => a.every((x, i) => Math.abs(x - b[i]) < TOLERANCE);

function columnsOf(m: Matrix): number[][] {
  const size = sizeOf(m);
  return Array.from({ length: size }, (_, i) => m.slice(i * size, (i + 1) * size));
}

const dividedColumns = (m: Matrix, by: Vector): number[] =>
  m.map((x, i) => x / by[Math.floor(i / by.length)]);

/** Returns the unit vectors of Gram–Schmidt. A column that adds no direction gives none. */
function orthonormalBasis(m: Matrix): number[][] {
  const columns = columnsOf(m);
  const longest = Math.max(...columns.map(length));
  const basis: number[][] = [];
  for (const column of columns) {
    const rest = basis.reduce((left, unit) => subtract(left, scaled(unit, dot(left, unit))), column);
    if (length(rest) > Math.max(1e-6 * length(column), 1e-14 * longest))
      basis.push(scaled(rest, 1 / length(rest)));
  }
  return basis;
}

export const rankOf = (m: Matrix): number => orthonormalBasis(m).length;

/** Returns the columns' lengths, if they are at right angles to each other. */
function orthogonalLengths(m: Matrix): number[] | undefined {
  const lengths = columnsOf(m).map(length);
  const units = dividedColumns(m, lengths);
  return isNear(multiply(transpose(units), units, sizeOf(m)), identity(sizeOf(m))) ? lengths : undefined;
}

/** Returns true if the matrix is triangular for some order of the axes. */
function isTriangular(m: Matrix): boolean {
  const size = sizeOf(m);
  const sheared = dividedColumns(m, diagonalOf(m));
  if (!sheared.every(Number.isFinite)) return false;
  const links = sheared.map((x, i) => Number(i % (size + 1) !== 0 && Math.abs(x) > 1e-12));
  return multiply(multiply(links, links, size), links, size).every((x) => x === 0);
}

const scaleSteps = (factors: Vector): LinearStep[] =>
  factors.every((x) => Math.abs(x - 1) < TOLERANCE) ? [] : [{ kind: 'scale', factors }];

function turnSteps(rotation: Matrix): LinearStep[] {
  if (isNear(rotation, identity(sizeOf(rotation)))) return [];
  if (rotation.length === 4) return [{ kind: 'turn', angle: Math.atan2(rotation[1], rotation[0]) }];
  const [x, y, z, w] = fromRotation(rotation);
  const sine = Math.hypot(x, y, z);
  const axis = scaled([x, y, z], (w < 0 ? -1 : 1) / sine);
  return [{ kind: 'turn', angle: 2 * Math.atan2(sine, Math.abs(w)), axis }];
}

function orthogonalSteps(m: Matrix): LinearStep[] {
  if (determinant(m) > 0) return turnSteps(m);
  const unit = identity(sizeOf(m));
  if (isNear(scaled(m, -1), unit)) return [{ kind: 'mirror' }];
  const diagonal = diagonalOf(m);
  const axis = diagonal.indexOf(Math.min(...diagonal));
  if (isNear(m, transpose(m))) {
    // A reflection is I − 2nnᵀ, so each column of I − m lies along n.
    const along = columnsOf(subtract(unit, m))[axis];
    return [{ kind: 'mirror', normal: scaled(along, 1 / length(along)) }];
  }
  // Reversing the axis that is most nearly reversed leaves the smallest turn.
  const signs = diagonal.map((_, i) => (i === axis ? -1 : 1));
  return [{ kind: 'mirror', normal: columnsOf(unit)[axis] }, ...turnSteps(dividedColumns(m, signs))];
}

function triangularSteps(m: Matrix): LinearStep[] {
  const diagonal = diagonalOf(m);
  return [
    ...scaleSteps(diagonal.map(Math.abs)),
    ...orthogonalSteps(dividedColumns(identity(sizeOf(m)), diagonal.map(Math.sign))),
    { kind: 'shear', matrix: dividedColumns(m, diagonal) },
  ];
}

/** Returns steps that make a matrix of full rank, in the order in which they apply. */
export function linearSteps(m: Matrix): LinearStep[] {
  const before = orthogonalLengths(m);
  if (before) return [...scaleSteps(before), ...orthogonalSteps(dividedColumns(m, before))];
  if (isTriangular(m)) return triangularSteps(m);
  const after = orthogonalLengths(transpose(m));
  if (after)
    return [...orthogonalSteps(transpose(dividedColumns(transpose(m), after))), ...scaleSteps(after)];
  const basis = orthonormalBasis(m).flat();
  return [...triangularSteps(multiply(transpose(basis), m, sizeOf(m))), ...orthogonalSteps(basis)];
}
