import type { Analysis } from '../../glsl/analysis';
import type { TextEdit } from '../../glsl/rewrite';
import { rewriteShader } from '../../project/shader-edits';
import type { Finding, Fix } from '../finding';
import type { Complaint } from './log';

/** A shader with something wrong in it. */
export interface Culprit {
  program: string;
  shader: Analysis;
  /** The other stage's. */
  partner: Analysis;
}

/** Finds the cause of a complaint, if that is of its kind. Complaints with one cause get findings at one spot. */
export type Explainer = (culprit: Culprit, complaint: Complaint) => Finding | undefined;

export function textFix(
  { program, shader }: Pick<Culprit, 'program' | 'shader'>,
  title: string,
  parts: readonly TextEdit[],
): Fix {
  return { title, edit: rewriteShader(program, shader, parts) };
}
