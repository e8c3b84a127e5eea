import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluateExpression } from '../../src/expression/evaluate';
import { wantsLineBreak, withMatricesAligned, writtenByRows } from '../../src/expression/matrix-layout';
import { between } from './projects';

test.each([
  ['rows(1,-20,cos(a),4)', 'rows(     1, -20,\n     cos(a),   4)'],
  ['mat4(rows(1, 0, 0, 1)) * m', 'mat4(rows(\n  1, 0,\n  0, 1)) * m'],
  ['rows(1, 0, // first\n0, 1)', 'rows(1, 0, // first\n0, 1)'],
  ['rows(1, 0, 0,', 'rows(1, 0, 0,'],
  ['mat2(1)', 'mat2(1)'],
])('%j is shown as %j', (text, shown) => expect(withMatricesAligned(text)).toBe(shown));

test('aligning a matrix and writing it by rows keep its value', () => {
  fc.assert(
    fc.property(fc.array(between(-99, 99), { minLength: 9, maxLength: 9 }), (numbers) => {
      const text = `2 * mat3(${numbers.join()})`;
      const aligned = withMatricesAligned(text);
      expect(withMatricesAligned(aligned)).toBe(aligned);
      expect(writtenByRows(text)).toContain('rows(');
      for (const other of [aligned, writtenByRows(text)])
        expect(evaluateExpression(other)).toEqual(evaluateExpression(text));
    }),
  );
});

test.each([
  ['rows(1, 0|', true],
  ['rows(1, 0,| 0, 1)', true],
  ['scale(2|)', false],
  ['scale(2)|', false],
])('Enter at %s starts a line: %s', (marked, breaks) =>
  expect(wantsLineBreak(marked.replace('|', ''), marked.indexOf('|'))).toBe(breaks),
);
