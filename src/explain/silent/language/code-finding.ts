import type { Analysis } from '../../../glsl/analysis';
import type { TokenRange } from '../../../glsl/parse/syntax-tree';
import type { TextEdit } from '../../../glsl/rewrite';
import { spanOf, textOf } from '../../../glsl/scope';
import { locate } from '../../../glsl/sources';
import type { ProblemCode } from '../../../project/problem';
import { rewriteShader } from '../../../project/shader-edits';
import type { Draw } from '../../../scene/frame';
import { quote, type Finding, type Fix } from '../../finding';
import type { CheckOf, FollowUpSubject, ProgramSubject, SilentCheck } from '../check';
import { drawFinding } from '../draw-finding';

export const shadersOf = ({ inspector, draw }: ProgramSubject): Analysis[] =>
  Object.values(inspector.runnable(draw).shaders);

export const quoted = (shader: Analysis, range: TokenRange): string => quote(textOf(shader, range));

export const lineOf = ({ files, tokens }: Analysis, token: number): number =>
  locate(files, tokens[token].start).line;

export const codeFix = (
  { program = '' }: Draw,
  shader: Analysis,
  title: string,
  textEdits: readonly TextEdit[],
): Fix => ({ title, edit: rewriteShader(program, shader, textEdits) });

interface Remark {
  code: ProblemCode;
  message: string;
  fixes?: Fix[];
  /** The mistake is certain, and shows. Otherwise the finding is a hint. */
  isWarning: boolean;
}

export function codeFinding(
  draw: Draw,
  shader: Analysis,
  at: TokenRange | number,
  { code, message, fixes, isWarning }: Remark,
): Finding {
  const span = typeof at === 'number' ? shader.tokens[at] : spanOf(shader, at);
  const finding = drawFinding(draw, code, message, fixes, shader, span);
  return isWarning ? finding : { ...finding, severity: 'hint' };
}

/**
 * Registers a cause that no fix may be able to prove. Where the picture is empty or the vertices are at fault, it must
 * warn only if it is the reason, and it is then listed before those symptoms.
 */
export function beforeItsSymptoms(check: CheckOf<FollowUpSubject>): SilentCheck[] {
  const hasSymptoms = ({ isEmpty, hasVertexFaults }: FollowUpSubject): boolean => isEmpty || hasVertexFaults;
  return [
    { ...check, group: 'cause', when: hasSymptoms, warningsComeFirst: true },
    { ...check, group: 'cause', when: (subject) => !hasSymptoms(subject) },
  ];
}
