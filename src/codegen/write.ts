import type { CodeTarget } from '../project/types';
import type { Evaluator } from '../scene/evaluator';
import type { Instance } from '../scene/instances';
import { GL_MATRIX, GLM, matrixCode } from './matrix-code';
import { ScalarWriter } from './scalar-writer';
import { P5, PROCESSING, sketchCode } from './sketch-code';

const TARGETS = { processing: PROCESSING, p5: P5, glm: GLM, 'gl-matrix': GL_MATRIX } as const;

const FROZEN = '// Some expressions have no counterpart here, and are written as their present values.';

/**
 * Writes a scene as code, or one node and its children in their parent's frame. Hidden nodes
 * are left out.
 */
export function writeCode(evaluator: Evaluator, target: CodeTarget, root?: Instance): string {
  const language = TARGETS[target];
  const scalars = new ScalarWriter(evaluator, language);
  const blocks =
    'push' in language
      ? sketchCode(language, evaluator, scalars, root)
      : matrixCode(language, evaluator, scalars, root);
  const paragraphs = [scalars.isFrozen ? [FROZEN] : [], ...blocks].filter((lines) => lines.length);
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
