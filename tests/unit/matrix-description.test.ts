import fc from 'fast-check';
import { expect, test } from 'vitest';
import { axisRotation, reflection, rotation, scaling, shear, translation } from '../../src/math/affine';
import { linearSteps, rankOf } from '../../src/math/linear-steps';
import { fromRows, IDENTITY, product, resize, transpose } from '../../src/math/matrix';
import { describeMatrix } from '../../src/math/matrix-description';
import { frustum, ortho, perspective, squish } from '../../src/math/projection';
import { radians } from '../../src/math/scalar';
import { normalize } from '../../src/math/vector';

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((x) => x / 10);
const triple = (each) => fc.tuple(each, each, each);
const axis = fc.integer({ min: 0, max: 2 });
const angle = fc.integer({ min: -179, max: 180 }).filter(Boolean);
const offset = triple(tenths(-9, 9)).filter((v) => v.some(Boolean));
const factors = triple(tenths(0.2, 5)).filter(([x, y]) => x !== y);
const said = (m, isProjection?) => describeMatrix(m, isProjection).replaceAll('−', '-');
const list = (v) => `(${v.join(', ')})`;
const cut = (m, size) => resize(m, 4, size, size);
const holds = (...args) => fc.assert(fc.property(...args), { numRuns: 300 });

test('a scale, a turn and a move are named with their numbers, in their order', () => {
  holds(factors, axis, angle, offset, (s, about, by, t) => {
    const [turn, turns] = [axisRotation(about, radians(by)), `turns ${by}° about ${'xyz'[about]}`];
    expect(said(product(translation(t), turn))).toBe(`${turns}, then moves by ${list(t)}`);
    expect(said(product(translation(t), turn, scaling(s)))).toBe(
      `scales by ${list(s)}, ${turns}, then moves by ${list(t)}`,
    );
    expect(said(cut(product(turn, scaling([2, 2, 2])), 3))).toBe(`scales by 2, then ${turns}`);
    expect(said(cut(axisRotation(2, radians(by)), 2))).toBe(`turns ${by}°`);
  });
});

test('a scale after a turn is not called a shear', () => {
  holds(factors, fc.integer({ min: 10, max: 80 }), (s, by) => {
    expect(said(product(scaling(s), axisRotation(2, radians(by))))).toBe(
      `turns ${by}° about z, then scales by ${list(s)}`,
    );
  });
});

test('mirrors and shears are named, whatever turns and moves follow them', () => {
  holds(axis, tenths(0.1, 3), offset, angle, (along, by, v, turn) => {
    const rigid = product(translation(v), rotation(radians(turn), normalize(v)));
    expect(said(scaling([1, 1, 1].with(along, -1)))).toBe(`mirrors ${'xyz'[along]}`);
    expect(said(shear(along, by, 0))).toBe(`shears ${along ? 'x' : 'y'} by ${by} ${'xyz'[along]}`);
    expect(said(product(rigid, reflection(normalize(v))))).toContain('mirrors');
    expect(said(rigid)).not.toMatch(/mirrors|shears|scales/);
  });
});

test('the steps of any matrix multiply back to it', () => {
  const matrixOf = (step) =>
    ({
      scale: () => scaling([...step.factors, 1]),
      mirror: () => (step.normal ? reflection([...step.normal, 0]) : scaling([-1, -1, -1])),
      shear: () => resize(step.matrix, Math.sqrt(step.matrix.length), 4, 4),
      turn: () => rotation(step.angle, step.axis ?? [0, 0, 1]),
    })[step.kind]();
  const entries = fc.array(fc.oneof(fc.constantFrom(0, 0, 1, -1), tenths(-3, 3)), {
    minLength: 9,
    maxLength: 9,
  });
  holds(entries, fc.constantFrom(2, 3), (all, size) => {
    const m = all.slice(0, size * size);
    if (rankOf(m) < size) return;
    const back = cut(product(...linearSteps(m).map(matrixOf).reverse()), size);
    expect(back).toEqual(m.map((x) => expect.closeTo(x, 1.5)));
  });
});

test('a projection gives back the numbers that it was made from', () => {
  const [fovy, far] = [fc.integer({ min: 5, max: 170 }), fc.integer({ min: 10, max: 5000 })];
  holds(fovy, tenths(0.5, 3), tenths(0.1, 5), far, offset, (degrees, a, n, f, t) => {
    const [lens, depth] = [perspective(radians(degrees), a, n, f), `near ${n}, far ${f}`];
    const box = `left -4, right ${a}, bottom -1, top 2, ${depth}`;
    expect(said(lens)).toBe(`perspective, ${degrees}°, ${depth}, aspect ${a}`);
    expect(said(frustum(-4, a, -1, 2, n, f))).toBe(`off-centre perspective, ${box}`);
    expect(said(ortho(-4, a, -1, 2, n, f))).toBe(`orthographic, ${box}`);
    expect(said(product(lens, translation(t), axisRotation(1, 1)))).toBe(
      `not affine: ends in perspective, ${depth}`,
    );
  });
});

test('a flattened space is singular, however it is turned', () => {
  holds(offset, angle, axis, (v, by, rank) => {
    const turn = rotation(radians(by), normalize(v));
    expect(said(product(turn, scaling([0, 1, 2].map((i) => Number(i < rank))), transpose(turn)))).toBe(
      `singular: flattens everything onto a ${['point', 'line', 'plane'][rank]}`,
    );
  });
});

test('entries of very different sizes never give words that are not numbers', () => {
  const entry = fc.constantFrom(0, 0, 1, -1, 3, 1e-7, 1e-20);
  holds(fc.array(entry, { minLength: 16, maxLength: 16 }), (all) => {
    for (const count of [4, 9, 16]) expect(said(all.slice(0, count))).not.toMatch(/NaN|undefined/);
  });
  expect(said([0, 1e-20, 1e-7, 1e-7])).not.toContain('NaN');
});

test.each([
  [IDENTITY, 'identity: changes nothing'],
  [scaling([-1, -1, -1]), 'mirrors through the origin'],
  [scaling([1e-4, 1e-4, 1e-4]), 'scales by 0.0001'],
  [reflection([0.6, 0.8, 0]), 'mirrors along (0.6, 0.8, 0)'],
  [rotation(radians(40), [0.6, 0, 0.8]), 'turns 40° about (0.6, 0, 0.8)'],
  [[0.707, 0.707, -0.707, 0.707], 'turns 45°'],
  [fromRows([0, -1, 3], [1, 0, 4], [0, 0, 1]), 'shears; as a 2D transform, turns 90°, then moves by (3, 4)'],
  [transpose(translation([1, 2, 3])), 'not affine: its bottom row is (1, 2, 3, 1), as in a transposed move'],
  [IDENTITY.with(15, 2), 'not affine: its bottom row is (0, 0, 0, 2)'],
  [IDENTITY.with(15, 0), 'singular, and not affine: its bottom row is (0, 0, 0, 0)'],
  [IDENTITY.map(() => 0), 'singular: all zeros'],
  [IDENTITY.with(0, NaN), 'has an entry that is not a finite number'],
  [squish(-1, -4), 'perspective: divides by z'],
  [
    fromRows([1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, -2], [0, 0, -1, 0]),
    'perspective, 90°, near 1, far ∞, aspect 1, flips y',
  ],
])('%j: %s', (m, text) => expect(said(m)).toBe(text));

test('a box around the eye is orthographic only where it is known to be a projection', () => {
  const m = ortho(-2, 2, -1, 1, -1, 1);
  expect(said(m)).toBe('scales by (0.5, 1, 1), then mirrors z');
  expect(said(m, true)).toBe('orthographic, left -2, right 2, bottom -1, top 1, near -1, far 1');
});
