import type { Analysis } from '../glsl/analysis';
import type { Span } from '../glsl/diagnostic';
import { isSupplied, locate } from '../glsl/sources';
import type { Edit } from '../project/edits';
import type { Problem, ProblemCode } from '../project/problem';

export interface Fix {
  title: string;
  edit: Edit;
}

/** A problem whose fixes can be applied. */
export interface Finding extends Omit<Problem, 'fixes' | 'related'> {
  fixes: Fix[];
  related?: Finding[];
}

export function asProblem({ fixes, related, ...finding }: Finding): Problem {
  return {
    ...finding,
    ...(related && { related: related.map(asProblem) }),
    fixes: fixes.map(({ title }) => title),
  };
}

export const withoutFixes = ({ related, ...problem }: Problem): Finding => ({
  ...problem,
  ...(related && { related: related.map(withoutFixes) }),
  fixes: [],
});

export function inProgram(program: string, { related, ...finding }: Finding): Finding {
  return {
    ...finding,
    program,
    ...(related && { related: related.map((other) => inProgram(program, other)) }),
  };
}

/** An error in one shader, at a spot of the user's text if it has one. */
export function shaderProblem(
  { stage, files }: Analysis,
  code: ProblemCode,
  message: string,
  span?: Span,
  fixes: Fix[] = [],
): Finding {
  const spot = span && !isSupplied(span) && { ...locate(files, span.start), length: span.end - span.start };
  return { severity: 'error', code, message, stage, ...spot, fixes };
}

export const asWarning = (finding: Finding): Finding => ({ ...finding, severity: 'warning' });

/** Code in quotes, on one line and cut short. */
export function quote(code: string): string {
  const line = code.replace(/\s+/g, ' ');
  return `“${line.length > 48 ? `${line.slice(0, 47)}…` : line}”`;
}

/** More than this many problems from one shader would bury the first, which is the one that matters. */
export const MAX_PROBLEMS_PER_SHADER = 50;
