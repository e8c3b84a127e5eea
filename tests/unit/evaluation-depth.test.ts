import { expect, test } from 'vitest';
import { evaluatorOf, open } from './projects';

/** Each variable is the one before, inside 100 pairs of brackets. */
const chain = (length) =>
  Object.fromEntries(
    Array.from({ length }, (_, i) => [
      `v${i}`,
      `${'('.repeat(100)}${i ? `v${i - 1}` : 'time'}${')'.repeat(100)}`,
    ]),
  );

test('nesting adds up through variables, and a fault leaves the count as it was', () => {
  const evaluator = evaluatorOf(open({ variables: chain(12) }));
  expect(evaluator.evaluate('v11').message).toMatch(/nested deeper than the limit/);
  expect(evaluator.evaluate('v0').data).toEqual([2]);
  expect(evaluatorOf(evaluator.project).evaluate('v8').data).toEqual([2]);
});
