import type { Stage } from '../glsl/diagnostic';
import { COMPILER_CODES } from './compiler-codes';
import type { BindingOwner } from './edits';
import { SILENT_CODES } from './silent-codes';

/** Every problem code, with its heading. */
export const PROBLEM_TITLES = {
  ...COMPILER_CODES,
  ...SILENT_CODES,
  // No check reports these. They come from the compiler's log, the evaluator, the assets, the preflight and the GPU.
  compile: 'This does not compile',
  link: 'The stages do not link',
  expression: 'This does not evaluate',
  'unknown-field': 'A field is unknown',
  'unknown-program': 'A program is missing',
  'unknown-node': 'A node is missing',
  'missing-asset': 'A texture or a model is missing',
  'pass-setup': 'A pass cannot be drawn as asked',
  'texture-memory': 'The passes need too much memory',
  'runaway-loop': 'A loop does not end',
  'over-limit': 'This is over a limit',
  'gpu-limit': 'A limit of this device',
} as const;

export type ProblemCode = keyof typeof PROBLEM_TITLES;

export interface Problem {
  /** An error does not compile, link or evaluate. */
  severity: 'error' | 'warning' | 'hint';
  code: ProblemCode;
  message: string;
  /** The compiler's own words, where the message is not those. */
  log?: string;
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
  /** The pass whose picture is empty because of this. */
  emptyPass?: number;
  /** A view on the screen is empty too. */
  blanksCanvas?: boolean;
  /** The other end of a mismatch, and follow-on errors. */
  related?: Problem[];
  /** Titles. */
  fixes: string[];
}

/** A problem in a field of the project, before it is listed. */
export interface FieldProblem extends Problem {
  /** The name that the field's expression uses and nothing defines. */
  unknownName?: string;
  /** The binding of a sampler that cannot read its texture. With `image`, layers of that image would fit. */
  misfit?: { owner: BindingOwner; key: string; image: string | undefined };
}
