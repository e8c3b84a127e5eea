import type { Stage } from '../glsl/diagnostic';

export type ProblemCode =
  | 'compile'
  | 'link'
  | 'missing-main'
  | 'int-for-float'
  | 'expression'
  | 'unknown-field'
  | 'unknown-program'
  | 'unknown-node';

export interface Problem {
  /** An error does not compile, link or evaluate. */
  severity: 'error' | 'warning' | 'hint';
  code: ProblemCode;
  message: string;
  program?: string;
  stage?: Stage;
  /** From 1, in the user's own text: a shader's, or that of the expression at `path`. */
  line?: number;
  column?: number;
  /** How many characters the spot covers. */
  length?: number;
  /** The included file that `line` counts in. */
  file?: string;
  node?: string;
  /** A field of the project, such as `scene[0].transform[1]`. */
  path?: string;
  /** The other end of a mismatch, and follow-on errors. */
  related?: Problem[];
  /** Titles. */
  fixes: string[];
}
