import type { Analysis } from '../analysis';
import type { Statement } from '../parse/syntax-tree';
import { allStatements, expressionsOf } from '../parse/walk';
import { numeric } from '../types';
import { loopsOf, workloadOf, type Loop } from '../workload';
import type { Output } from './output';

/**
 * Whether a shader's loops need guards. They need none if their iterations can be counted and stay within the
 * limit.
 */
export function needsGuards(shader: Analysis, limit: number): boolean {
  return shader.isParsed && loopsOf(shader).length > 0 && workloadOf(shader).steps > limit;
}

/**
 * Passes a loop's condition through a guard: a function that counts an iteration if its last argument is true,
 * and returns whether the loop goes on. `opening` is the text of the call up to that argument.
 *
 * A guard must not jump. On Direct3D, ANGLE makes derivatives 0 and reads only mip level 0 in any loop that has a
 * `break`, `continue`, `return` or `discard`. A guard is a call because ANGLE rebuilds a loop whose condition has
 * a side effect after `&&`.
 */
export function guardCondition(shader: Analysis, output: Output, loop: Loop, opening: string): void {
  const keyword = shader.tokens[loop.first].text;
  const test = loop.header[keyword === 'for' ? 1 : 0];
  const condition = expressionsOf(test).at(0);
  if (!condition) return output.setPrefix(test.last, `${opening}true)`);
  const type = shader.types.get(condition);
  // The compiler refuses a condition that is no bool, and its message must be about the user's code.
  if (type && type.kind !== 'unknown' && type !== numeric('bool')) return;
  output.wrap(condition, `${opening}(`, '))');
  for (const { text, token } of test.kind === 'declaration' ? test.qualifiers : [])
    if (text === 'const') output.replace(token, '');
  // No test comes before the first iteration of a do-while loop, so that iteration is counted here.
  if (keyword === 'do') output.wrap(loop, `{ ${opening}true);`, '}');
}

export const discardsOf = ({ statements, tokens }: Analysis): Statement[] =>
  allStatements(statements).filter(({ kind, first }) => kind === 'jump' && tokens[first].text === 'discard');

/** The loop steps that a discarded fragment may still take, so that its neighbours keep their derivatives. */
const STEPS_AFTER_DISCARD = 256;

/** Many GPUs go on running a discarded fragment, where no check can see an endless loop. This ends its loops early. */
export function guardDiscards(shader: Analysis, output: Output, limit: number): void {
  const least = limit - STEPS_AFTER_DISCARD;
  for (const discard of discardsOf(shader))
    output.wrap(discard, `{ if (_cs_steps < ${least}) _cs_steps = ${least};`, '}');
}

/**
 * Adds a guard to each loop. All loops share one count of iterations, and each loop ends once the count
 * exceeds the limit.
 */
export function guardLoops(shader: Analysis, output: Output, limit: number): void {
  if (!needsGuards(shader, limit)) return;
  output.declare(`highp int _cs_steps = 0;
bool _cs_goesOn(bool wants) { _cs_steps += int(wants); return wants && _cs_steps <= ${limit}; }`);
  guardDiscards(shader, output, limit);
  for (const loop of loopsOf(shader).toReversed()) guardCondition(shader, output, loop, '_cs_goesOn(');
}
