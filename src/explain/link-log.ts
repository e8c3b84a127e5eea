import type { Analysis } from '../glsl/analysis';
import { restoreNames } from '../glsl/translate/names';
import type { Problem } from '../project/problem';
import { shaderProblem } from './shader-problem';

/** A link error has no line, so it is placed at the declarations of the variable that it names. */
export function linkProblem(vertex: Analysis, fragment: Analysis, log: string): Problem {
  const words = restoreNames(log).replaceAll('\0', '').trim().replace(/\s+/g, ' ');
  const message = `The two shaders do not fit together. ${words}`.trim();
  const name = /['`"](\w+)/.exec(words)?.[1] ?? /\b(?:varying|input|uniform) (\w+) /i.exec(words)?.[1];
  const [first, ...related] = [fragment, vertex].flatMap((shader) => {
    const symbol = shader.globals.find((global) => global.name === name);
    return symbol ? shaderProblem(shader, 'link', message, shader.tokens[symbol.declarator.name.token]) : [];
  });
  return first
    ? { ...first, ...(related.length > 0 && { related }) }
    : { severity: 'error', code: 'link', message, fixes: [] };
}
