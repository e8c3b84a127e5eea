import type { Analysis } from '../analysis';
import { loopsOf, workloadOf, type Loop } from '../workload';
import type { Output } from './output';

/**
 * Whether a shader's loops need guards. They need none if their iterations can be counted and stay within the
 * limit.
 */
export function needsGuards(shader: Analysis, limit: number): boolean {
  return shader.isParsed && loopsOf(shader).length > 0 && workloadOf(shader).steps > limit;
}

/** Puts a statement at the start of a loop's body. */
export function beginBody(output: Output, { body }: Loop, text: string): void {
  if (body.kind === 'block') output.insertAfter(body.first, [{ text, origin: undefined }]);
  else output.wrap(body, `{ ${text}`, '}');
}

/**
 * Adds a guard to each loop. All loops share one count of iterations, and each loop ends once the count
 * exceeds the limit.
 */
export function guardLoops(shader: Analysis, output: Output, limit: number): void {
  if (!needsGuards(shader, limit)) return;
  output.declare('highp int _cs_steps = 0;');
  for (const loop of loopsOf(shader).toReversed())
    beginBody(output, loop, `if (++_cs_steps > ${limit}) break;`);
}
