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

/** Returns an error in one shader. It has a position if `span` is in the user's own text. */
export function shaderFinding(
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

/** Returns code in quotes for a message, on one line and shortened. */
export function quote(code: string): string {
  const line = code.replace(/\s+/g, ' ');
  return `“${line.length > 48 ? `${line.slice(0, 47)}…` : line}”`;
}

/** More problems than this from one shader would hide the first, which matters most. */
export const MAX_PROBLEMS_PER_SHADER = 50;
