import { rewriteShader } from '../../../project/shader-edits';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';
import { everChangesPicture } from '../evidence';
import { expressionFlaws, shaderFlaws } from '../matrices/rotations';
import { findingInField, rewriteField, textFields } from '../matrices/text-fields';

/** Each flaw that is tried costs a compile. */
const MAX_TRIED = 4;

async function notARotation({ inspector, timeSampler, draw }: ProgramSubject): Promise<Finding[]> {
  const { project } = inspector;
  const suspects = [
    ...Object.values(inspector.runnable(draw).shaders).flatMap((shader) =>
      shaderFlaws(shader).map(({ span, message, mends }) => {
        const fixes = mends.map(({ title, textEdits }) => ({
          title,
          edit: rewriteShader(draw.program ?? '', shader, textEdits),
        }));
        return drawFinding(draw, 'not-a-rotation', message, fixes, shader, span);
      }),
    ),
    ...textFields(project).flatMap((field) =>
      expressionFlaws(field.written, project.variables).map(({ span, message, mends }) => {
        const fixes = mends.map(({ title, textEdits }) => ({ title, edit: rewriteField(field, textEdits) }));
        return findingInField(field, span, 'not-a-rotation', message, fixes);
      }),
    ),
  ];
  const findings: Finding[] = [];
  for (const suspect of suspects.slice(0, MAX_TRIED))
    if (await everChangesPicture(timeSampler, suspect.fixes[0].edit)) findings.push(suspect);
  return findings;
}

export default [{ codes: ['not-a-rotation'], group: 'cause', run: notARotation }] satisfies SilentCheck[];
