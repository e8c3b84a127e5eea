import type { TextEdit } from '../../glsl/rewrite';
import { rewriteShader } from '../../project/shader-edits';
import type { Fix } from '../finding';
import type { ShaderContext } from './check';

/** Returns a fix that changes one shader's text. */
export function textFix(
  { program, shader }: Pick<ShaderContext, 'program' | 'shader'>,
  title: string,
  textEdits: readonly TextEdit[],
): Fix {
  return { title, edit: rewriteShader(program, shader, textEdits) };
}
