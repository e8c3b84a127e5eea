import { expect, test } from 'vitest';
import { differenceFromTarget } from '../../src/explain/exercise-checks';
import { unmetCondition } from '../../src/explain/unmet-condition';
import { evaluateExpression } from '../../src/expression/evaluate';
import { evaluatorOf, open } from './projects';

const evaluator = evaluatorOf(open({ variables: { p: 'vec2(3, 4)', k: { value: 2 } } }));

test.each([
  ['abs(distance(p, vec2(0)) - 0.6) < 0.01', 'wanted a distance of 0.6 to within 0.01, but found 5'],
  ['0.01 > abs(1 - k)', 'wanted 1 to within 0.01, but found 2'],
  ['distance(p, vec2(0, 4)) < 0.1', 'wanted (0, 4) to within 0.1, but found (3, 4), which is 3 away'],
  ['k + 1 > 0 && p.y <= 1 && k == 3', 'wanted y to be at most 1, but found 4; also wanted 3, but found 2'],
  ['k < 0 || (k > 5)', 'wanted less than 0, but found 2; or else wanted more than 5, but found 2'],
  ['!(k > 1 || k > 3)', 'wanted at most 1, but found 2'],
  ['k > 2.00001', 'wanted more than 2.00001, but found 2'],
  ['determinant(mat2(k)) < 0', 'wanted a determinant of less than 0, but found 4'],
  ['translate(k, 0) == mat4(1)', 'wanted 0 in row 1, column 4, but found 2'],
  ['false', 'wanted true, but found false'],
])('%s: %s', (condition, clause) => {
  expect(unmetCondition(condition, (text) => evaluator.evaluate(text))).toBe(clause);
});

test.each([
  ['1', '2', 'Wanted 2, but found 1.'],
  ['vec3(1, 2, 3)', 'vec3(1, -2, 3)', 'Off in y: wanted (1, −2, 3), but found (1, 2, 3).'],
  ['mat4(1)', 'translate(1, 5)', 'In row 2, column 4, wanted 5, but found 0. 2 of its 16 numbers differ.'],
  ['1', 'vec2(1)', 'Wanted a vec2, but found a float.'],
  ['1', '1.001', undefined],
])('%s in place of %s: %s', (own, goal, detail) => {
  const [actual, wanted] = [own, goal].map((text) => ({ value: evaluateExpression(text) }));
  expect(differenceFromTarget({ kind: 'expression' }, actual, wanted)).toBe(detail);
});

test('the vertex that is furthest off is named, with both places', () => {
  const mesh = (...numbers) => ({
    vertices: new Map([['N', { draw: {}, range: { count: 2 }, positions: Float32Array.from(numbers) }]]),
  });
  expect(
    differenceFromTarget({ kind: 'vertices' }, mesh(0.1, 0, 0, 1, 0, 1, 0, 2), mesh(0, 0, 0, 1, 0, 0, 0, 1)),
  ).toBe('Vertex 1 of “N” is off in y, after the divide: wanted (0, 0, 0), but found (0, 0.5, 0).');
});

test('a wrong picture gives a place and both colours', () => {
  const image = (...pixel) => ({
    image: { width: 2, height: 1, data: Uint8ClampedArray.of(0, 0, 0, 255, ...pixel, 255) },
  });
  expect(differenceFromTarget({ kind: 'picture' }, image(255, 0, 0), image(0, 0, 255))).toBe(
    '100% of it differs, and at most 2% may. At 50% from the left and 0% from the top, wanted the colour (0, 0, 1), but found (1, 0, 0).',
  );
});
