/**
 * The registry of the checks that explain the compiler: each code with its heading. The order is the priority.
 * The checks themselves are the files in explain/compiler/checks/.
 */
export const COMPILER_CODES = {
  'conflict-markers': 'A merge is not finished',
  'missing-main': 'There is no main',
  'reserved-name': 'This name is taken',
  'missing-precision': 'A precision is missing',
  'old-syntax': 'This is older GLSL',
  'not-in-webgl': 'WebGL2 does not have this',
  undeclared: 'A name is not declared',
  'unbalanced-bracket': 'A bracket has no partner',
  'missing-semicolon': 'A semicolon is missing',
  'read-only': 'This cannot be changed',
  'size-mismatch': 'The sizes do not match',
  'int-for-float': 'An integer stands for a float',
  'wrong-arguments': 'The arguments do not fit',
  'version-placement': '#version is not first',
  'varying-mismatch': 'The stages disagree on a varying',
  'uniform-mismatch': 'The stages disagree on a uniform',
  'unsupported-directive': 'A directive has no effect here',
  'both-stages': 'One file holds both stages',
} as const;

export type CompilerCode = keyof typeof COMPILER_CODES;
