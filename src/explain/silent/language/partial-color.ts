import type { Analysis } from '../../../glsl/analysis';
import type { VariableSymbol } from '../../../glsl/check/symbols';
import type { Finding } from '../../finding';
import type { ProgramSubject } from '../check';
import { drawFinding, lastWrite } from '../draw-finding';
import { differsVisibly } from '../evidence';
import { codeFix } from './code-finding';
import { firstValueEdit, strayFirstValue } from './first-values';
import { trialWith } from './trial';
import { unsetIn } from './unset';

const RED_GREEN_BLUE = 0b111;

/** Finds a colour that only some paths set, where some pixels take another path. */
export async function partlyUnwrittenColor(
  subject: ProgramSubject,
  fragment: Analysis,
  color: VariableSymbol,
): Promise<Finding | undefined> {
  const { timeSampler, draw } = subject;
  const { name, type } = color;
  const { atEnd, reads } = unsetIn(fragment);
  const needed = type.kind === 'array' ? 1 : RED_GREEN_BLUE;
  const substitution =
    ((atEnd.get(color) ?? 0) & needed) === needed && !reads.has(color) && strayFirstValue(fragment, color);
  if (!substitution) return undefined;
  const trial = trialWith(subject, [substitution]);
  if (!(await timeSampler.always((sample) => differsVisibly(sample, trial(sample))))) return undefined;
  const black = type.kind === 'numeric' && type.rows === 4 && 'vec4(0.0, 0.0, 0.0, 1.0)';
  const textEdit = black && firstValueEdit(fragment, color, black);
  const fixes = textEdit ? [codeFix(draw, fragment, 'Start with black', [textEdit])] : [];
  const message = `Only some paths set ${name}, and some pixels take another. Their colour is undefined: black here, and anything elsewhere. Give ${name} a colour at the start, or discard those pixels.`;
  return drawFinding(draw, 'color-unwritten', message, fixes, fragment, lastWrite(fragment, name));
}
