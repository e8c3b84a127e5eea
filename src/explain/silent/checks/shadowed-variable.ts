import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import { replacement, type TextEdit } from '../../../glsl/rewrite';
import { isTyped, spanOf } from '../../../glsl/scope';
import { isSupplied } from '../../../glsl/sources';
import type { Finding } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import { everChangesPicture } from '../evidence';
import { codeFinding, codeFix, lineOf, shadersOf } from '../language/code-finding';
import { shadowingsIn } from '../language/shadowing';

/** Each declaration that is tried costs a compile. */
const MAX_TRIED = 3;

/** Returns the edit that turns a declaration into an assignment, or removes one that gives no value. */
function undeclaring(shader: Analysis, { declaration, declarator }: VariableSymbol): TextEdit | undefined {
  if (declaration.declarators.length > 1 || declarator.array || !isTyped(shader, declaration.last))
    return undefined;
  const whole = spanOf(shader, declaration);
  const end = declarator.initializer ? shader.tokens[declarator.name.token].start : whole.end;
  return replacement({ start: whole.start, end }, '');
}

async function shadowedVariable(subject: ProgramSubject): Promise<Finding | undefined> {
  const { timeSampler, draw } = subject;
  const suspects = shadersOf(subject)
    .flatMap((shader) =>
      shadowingsIn(shader).flatMap((shadowing) => {
        const textEdit = undeclaring(shader, shadowing.inner);
        return textEdit ? { ...shadowing, shader, textEdit } : [];
      }),
    )
    .sort((a, b) => Number(b.isCertain) - Number(a.isCertain));
  for (const { shader, inner, outer, isCertain } of suspects.slice(0, MAX_TRIED)) {
    const textEdits = suspects.flatMap((other) => (other.outer === outer ? other.textEdit : []));
    const fix = codeFix(draw, shader, `Assign to the outer “${outer.name}”`, textEdits);
    if (!(await everChangesPicture(timeSampler, fix.edit))) continue;
    const { token } = outer.declarator.name;
    const other = isSupplied(shader.tokens[token])
      ? 'the host’s'
      : `the one on line ${lineOf(shader, token)}`;
    return codeFinding(draw, shader, inner.declarator.name.token, {
      code: 'shadowed-variable',
      message: `The type in front makes this a second “${inner.name}”, which ends with its block. So ${other} does not get the value, and the picture is made without it. Leave out the type to assign to that one.`,
      fixes: [fix],
      isWarning: isCertain,
    });
  }
  return undefined;
}

export default [
  { codes: ['shadowed-variable'], group: 'cause', run: shadowedVariable },
] satisfies SilentCheck[];
