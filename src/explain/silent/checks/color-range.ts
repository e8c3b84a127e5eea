import { allExpressions } from '../../../glsl/parse/walk';
import { replacement } from '../../../glsl/rewrite';
import { spanOf, symbolAt, textOf } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import { rewriteShader } from '../../../project/shader-edits';
import { quote, shaderFinding, type Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { colorVariable } from '../color-output';

/**
 * Finds a colour written as whole numbers of which one is well above 1, as in `vec4(255, 128, 0, 1)`. It may be meant,
 * so this is a hint.
 */
function colorInBytes({ inspector, draw }: ProgramSubject): Finding[] {
  const { program = '' } = draw;
  const { fragment } = inspector.runnable(draw).shaders;
  const output = colorVariable(fragment);
  return allExpressions(fragment.statements).flatMap((node) => {
    if (node.kind !== 'assignment' || node.value.kind !== 'call' || isSupplied(fragment.tokens[node.first]))
      return [];
    const { callee, args } = node.value;
    const numbers = args.map((arg) => (arg.kind === 'number' ? parseFloat(arg.text) : NaN));
    const isBytes =
      numbers.length >= 3 &&
      numbers.slice(0, 3).every((x) => Number.isInteger(x) && x <= 255) &&
      numbers.slice(0, 3).some((x) => x >= 20);
    if (
      !output ||
      symbolAt(fragment, node.first) !== output ||
      !isBytes ||
      !/^vec[34]$/.test(textOf(fragment, callee))
    )
      return [];
    const edit = rewriteShader(
      program,
      fragment,
      args.flatMap((arg, i) =>
        numbers[i] > 1 ? replacement(spanOf(fragment, arg), `${numbers[i].toFixed(1)} / 255.0`) : [],
      ),
    );
    const message = `Colours run from 0 to 1, so all that is above 1 in ${quote(textOf(fragment, node.value))} counts as 1.`;
    return {
      ...shaderFinding(fragment, 'color-range', message, spanOf(fragment, node.value), [
        { title: 'Divide by 255', edit },
      ]),
      severity: 'hint' as const,
      program,
    };
  });
}

export default [
  {
    codes: ['color-range'],
    group: 'shading',
    // A texture may hold any numbers.
    when: ({ inspector }) => !inspector.evaluator.view.target,
    run: colorInBytes,
  },
] satisfies SilentCheck[];
