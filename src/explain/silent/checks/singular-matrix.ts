import type { Draw } from '../../../scene/frame';
import type { Finding } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject, SilentCheck } from '../check';
import { drawFinding, lastWrite, quotedName } from '../draw-finding';
import { capitalized, findingAt, singularField } from '../matrices/fields';

/** Finds a mesh that has no area left, and blames the singular matrix if the project has one. */
async function singularMatrix({
  inspector,
  timeSampler,
  draw,
}: ProgramSubject): Promise<Finding | undefined> {
  const clipPositions = await inspector.clipPositions(draw);
  const field = singularField(inspector, draw);
  const isCollapsed = async (other: PassInspector, own: Draw): Promise<boolean> =>
    (await other.clipPositions(own)).isCollapsed && !(await other.fragmentCounts()).get(own)?.all;
  if (!(field ?? clipPositions.shouldHaveArea) || !(await timeSampler.alwaysForDraw(draw, isCollapsed)))
    return undefined;
  if (field) {
    const kind = field.value.every((x) => x === 0)
      ? 'is all zeros'
      : 'has determinant 0, so it flattens space';
    const advice = field.isStep
      ? 'Look for a scale of 0.'
      : 'The matrix that changes nothing is mat4(1), and not mat4(0).';
    return findingAt(
      draw,
      field,
      'singular-matrix',
      `${capitalized(field.name)} ${kind}, and ${quotedName(draw)} is left with no area. ${advice}`,
    );
  }
  const { vertex } = inspector.runnable(draw).shaders;
  const message = `The vertex shader puts all of ${quotedName(draw)} on one point or line, though the scene’s matrices would not. Look for a factor of 0, or a matrix that is never filled in.`;
  return drawFinding(draw, 'singular-matrix', message, [], vertex, lastWrite(vertex, 'gl_Position'));
}

export default [
  {
    codes: ['singular-matrix'],
    group: 'vertex',
    mayComeFromInputs: true,
    runsDespiteFieldErrors: true,
    run: singularMatrix,
  },
] satisfies SilentCheck[];
