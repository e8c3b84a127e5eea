import type { CodeTarget } from '../project/types';
import { countOf } from '../scene/counts';
import type { Evaluator } from '../scene/evaluator';
import { subtreeOf, type Instance } from '../scene/instances';
import { comment } from './language';
import { GL_MATRIX, GLM, matrixCode } from './matrix-code';
import { ScalarWriter } from './scalar-writer';
import { stateNotes } from './state-notes';
import { P5, PROCESSING, sketchCode } from './sketch-code';

const TARGETS = { processing: PROCESSING, p5: P5, glm: GLM, 'gl-matrix': GL_MATRIX } as const;

const FROZEN = '// Some expressions have no counterpart here, and are written as their present values.';

/** The code draws each mesh once, so it says which draws the host must make instanced. */
function instancingNotes(evaluator: Evaluator, root: Instance | undefined): string[] {
  const notes = (root ? subtreeOf(root) : evaluator.graph.instances).flatMap(
    ({ node, mesh, hidden, instancedBy: owner }) => {
      if (!mesh || hidden || owner?.node.instances === undefined) return [];
      const count = countOf(evaluator, owner, 'instances', owner);
      return comment(
        `“${node.name}” has ${count} instances. Draw it with an instanced call, such as glDrawElementsInstanced.`,
      );
    },
  );
  return [...new Set(notes)];
}

/**
 * Writes a scene as code, or one node and its children in their parent's frame. Hidden nodes
 * are left out.
 */
export function writeCode(evaluator: Evaluator, target: CodeTarget, node?: Instance): string {
  // Only the evaluator's graph has the copies that repeats make.
  const root = node && (evaluator.graph.find(node.address) ?? node);
  const language = TARGETS[target];
  const scalars = new ScalarWriter(evaluator, language);
  const blocks =
    'push' in language
      ? sketchCode(language, evaluator, scalars, root)
      : matrixCode(language, evaluator, scalars, root);
  const paragraphs = [
    scalars.isFrozen ? [FROZEN] : [],
    stateNotes(evaluator, root),
    instancingNotes(evaluator, root),
    ...blocks,
  ].filter((lines) => lines.length);
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
