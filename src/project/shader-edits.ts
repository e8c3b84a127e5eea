import type { Analysis } from '../glsl/analysis';
import { rewritten, type TextEdit } from '../glsl/rewrite';
import type { Edit } from './edits';
import { setInclude, setShader } from './program-edits';

/** Writes the text of a changed shader into the project, with those of its included files that changed. */
export function adoptShader(program: string, before: Analysis, after: Analysis): Edit {
  return (draft) => {
    for (const { name, text } of after.files) {
      if (text === before.files.find((file) => file.name === name)?.text) continue;
      (name === undefined ? setShader(program, after.stage, text) : setInclude(name, text))(draft);
    }
  };
}

export function rewriteShader(program: string, shader: Analysis, parts: readonly TextEdit[]): Edit {
  return (draft) => adoptShader(program, shader, rewritten(shader, parts))(draft);
}
