import { weakMemo } from '../../base/weak-memo';
import { fragmentOutputs, severalColors } from '../../glsl/translate/fragment-outputs';
import { translate } from '../../glsl/translate/translate';
import type { ProgramCode, RunnableProgram } from '../runnable';

const codesByCount = weakMemo<ProgramCode, ProgramCode[]>(() => []);

/** Returns a program's code for a target with several outputs. It writes those that the shader and the target both have. */
export function codeForOutputs(
  { code, shaders, loopLimit, literals }: RunnableProgram,
  count: number,
): ProgramCode {
  const known = codesByCount(code).at(count);
  if (known) return known;
  const kept = fragmentOutputs(shaders.fragment).filter(({ location }) => location < count);
  const { fragment } = translate(shaders, loopLimit, {
    literals,
    lowerOutputs: (shader, output) => severalColors(shader, output, kept),
  });
  return (codesByCount(code)[count] = {
    vertex: code.vertex,
    fragment: fragment.code,
    writesColor: kept.length > 0,
    outputs: kept.map(({ location }) => location),
    original: code,
  });
}
