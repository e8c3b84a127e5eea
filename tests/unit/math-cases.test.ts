import { expect, test } from 'vitest';
import { evaluateExpression } from '../../src/expression/evaluate';
import cases from '../fixtures/math-cases.json';

test.each(cases)('$expression agrees with NumPy to 1e-9', ({ expression, value }) => {
  expect(evaluateExpression(expression)).toMatchObject({
    data: [value].flat().map((x) => expect.closeTo(x, 9)),
  });
});
