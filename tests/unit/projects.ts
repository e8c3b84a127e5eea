import fc from 'fast-check';
import { produce } from 'immer';
import { expect } from 'vitest';
import { restoreProject } from '../../src/project/restore';
import { Evaluator } from '../../src/scene/evaluator';
import { withGuesses } from '../../src/scene/guess/guesses';
import { LastGoodValues } from '../../src/scene/last-good';

export const MOMENT = { time: 2, width: 200, height: 100, mouse: [0, 0] };

export const restore = (fields) => restoreProject({ type: 'clipspace', version: 1, ...fields });
export const open = (fields) => withGuesses(restore(fields).value);
export const edited = (project, edit) => produce(project, edit);
export const evaluatorOf = (project, frameInputs = MOMENT) =>
  new Evaluator(project, frameInputs, new LastGoodValues());

/** Throws where the expression, or anything that it uses, has a problem. */
export function valueOf(project, text, node?, frameInputs = MOMENT) {
  const evaluator = evaluatorOf(project, frameInputs);
  const result = evaluator.evaluate(text, node && evaluator.graph.find(node));
  const fault = result.message ?? [...evaluator.problems.values()][0]?.message;
  if (fault) throw new Error(`${text}: ${fault}`);
  return result.data;
}

export function expectClose(actual, expected, digits = 6) {
  expect([...actual]).toEqual([...expected].map((x) => expect.closeTo(x, digits)));
}

/** In hundredths. */
export const between = (low, high) => fc.integer({ min: low * 100, max: high * 100 }).map((x) => x / 100);
