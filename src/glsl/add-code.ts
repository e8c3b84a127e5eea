import type { Analysis } from './analysis';
import type { TokenRange } from './parse/syntax-tree';
import { insertion, lineEnd, lineStart, type TextEdit } from './rewrite';
import { isSupplied } from './sources';

// Finds where a fix or a completion should add code to a shader.

/**
 * Returns the edit that adds a global where the whole shader can see it: after the uniforms, inputs and
 * outputs at the top.
 */
export function newGlobal(shader: Analysis, declaration: string): TextEdit {
  const { statements, tokens, files, source } = shader;
  const isOwn = ({ first, last }: TokenRange): boolean =>
    last >= first && !isSupplied(tokens[first]) && tokens[last].end <= files[0].text.length;
  const own = statements.filter(isOwn);
  const isHeading = ({ kind, first }: (typeof own)[number]): boolean =>
    kind === 'precision' || /^(uniform|attribute|varying|in|out|layout|flat)$/.test(tokens[first].text);
  const isConditional = (offset: number): boolean => {
    const [opened, closed] = [/^[ \t]*#[ \t]*if/gm, /^[ \t]*#[ \t]*endif/gm].map(
      (pattern) => source.slice(0, offset).match(pattern)?.length ?? 0,
    );
    return opened > closed;
  };
  const body = own.find((statement) => !isHeading(statement));
  const last = own.slice(0, body && own.indexOf(body)).at(-1);
  const end = last && tokens[last.last].end;
  if (end !== undefined && !isConditional(end)) {
    const isLineDone = /^\s*(\/\/.*)?$/.test(source.slice(end, lineEnd(source, end)));
    return insertion(isLineDone ? lineEnd(source, end) : end, `\n${declaration}`);
  }
  return insertion(body ? tokens[body.first].start : files[0].text.length, `${declaration}\n\n`);
}

/** Returns the edit that adds a statement at the end of `main`. */
export function endOfMain({ statements, tokens, source }: Analysis, statement: string): TextEdit[] {
  const main = statements.findLast((other) => other.kind === 'function' && other.name.text === 'main');
  if (!main) return [];
  const { start } = tokens[main.last];
  const isAlone = !source.slice(lineStart(source, start), start).trim();
  return [
    isAlone ? insertion(lineStart(source, start), `  ${statement}\n`) : insertion(start, `${statement} `),
  ];
}
