import type { Analysis } from '../glsl/analysis';
import type { Span } from '../glsl/diagnostic';
import { isSupplied, locate } from '../glsl/sources';
import type { Problem, ProblemCode } from '../project/problem';

/** An error in one shader, at a spot of the user's text if it has one. */
export function shaderProblem(
  { stage, files }: Analysis,
  code: ProblemCode,
  message: string,
  span?: Span,
): Problem {
  const spot = span && !isSupplied(span) && { ...locate(files, span.start), length: span.end - span.start };
  return { severity: 'error', code, message, stage, ...spot, fixes: [] };
}

/** More than this many problems from one shader would bury the first, which is the one that matters. */
export const MAX_PROBLEMS_PER_SHADER = 50;
