import type { Stage } from '../glsl/diagnostic';

/** Each code, with the heading that its problems get. */
export const PROBLEM_TITLES = {
  'missing-semicolon': 'A semicolon is missing',
  'unbalanced-bracket': 'A bracket has no partner',
  'int-for-float': 'An integer stands for a float',
  undeclared: 'A name is not declared',
  'size-mismatch': 'The sizes do not match',
  'old-syntax': 'This is older GLSL',
  'version-placement': '#version is not first',
  'missing-precision': 'A precision is missing',
  'read-only': 'This cannot be changed',
  'varying-mismatch': 'The stages disagree on a varying',
  'uniform-mismatch': 'The stages disagree on a uniform',
  'missing-main': 'There is no main',
  compile: 'This does not compile',
  link: 'The stages do not link',
  expression: 'This does not evaluate',
  'unknown-field': 'A field is unknown',
  'unknown-program': 'A program is missing',
  'unknown-node': 'A node is missing',
  'missing-asset': 'A texture or a model is missing',
  'position-unwritten': 'No position is set',
  'color-unwritten': 'No colour is set',
  'varying-unwritten': 'A varying is never set',
  'singular-matrix': 'A matrix collapses the mesh',
  'matrix-order': 'The matrices are in the wrong order',
  'matrix-transposed': 'A matrix is transposed',
  'w-zero': 'A position has w = 0',
  'behind-camera': 'It is behind the camera',
  'near-clipped': 'It is in front of the near plane',
  'far-clipped': 'It is past the far plane',
  'off-screen': 'It is off the screen',
  'too-small': 'It is too small to see',
  'all-culled': 'Every triangle is culled',
  'all-discarded': 'Every fragment is thrown away',
  'same-as-background': 'It is drawn, but cannot be seen',
  'not-a-number': 'A value is not a number',
  'unset-uniform': 'A uniform is not set',
  'missing-attribute': 'An attribute has no data',
  'normals-skewed': 'The normals are skewed',
  'angle-in-degrees': 'An angle looks like degrees',
  'color-range': 'A colour looks like 0 to 255',
  'runaway-loop': 'A loop does not end',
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
}
