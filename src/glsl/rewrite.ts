import { analyzeShader, type Analysis } from './analysis';
import type { Span } from './diagnostic';
import type { Expression, TokenRange } from './parse/syntax-tree';
import { spanOf } from './scope';
import { isSupplied } from './sources';

// Changes to the user's own text, which are made only when they ask.

/** A stretch of text, and what it is or is to become. */
export interface TextEdit extends Span {
  text: string;
}

/** Replaces stretches that do not overlap. Of insertions at one place, the first given comes first. */
export function replaceParts(text: string, parts: readonly TextEdit[]): string {
  let [result, at] = ['', 0];
  for (const { start, end, text: replacement } of parts.toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    result += text.slice(at, start) + replacement;
    at = Math.max(at, end);
  }
  return result + text.slice(at);
}

export const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

export const replacement = ({ start, end }: Span, text: string): TextEdit => ({ start, end, text });

export function wrapping(shader: Analysis, range: TokenRange, opening: string, closing: string): TextEdit[] {
  const { start, end } = spanOf(shader, range);
  return [insertion(start, opening), insertion(end, closing)];
}

/** Whether `.x` after it would apply to the whole. */
export const isTight = ({ kind }: Expression): boolean =>
  ['identifier', 'call', 'group', 'member', 'index'].includes(kind);

/** The shader with its text, and that of the files it includes, changed. */
export function rewritten({ files, stage, setting }: Analysis, parts: readonly TextEdit[]): Analysis {
  const [own, ...included] = files.map(({ name = '', text, base }) => {
    const inside = parts.filter(
      (part) => !isSupplied(part) && base <= part.start && part.start <= base + text.length,
    );
    const shifted = inside.map((part) => ({ ...part, start: part.start - base, end: part.end - base }));
    return { name, text: replaceParts(text, shifted), isChanged: inside.length > 0 };
  });
  const changed = included
    .filter(({ isChanged }) => isChanged)
    .map(({ name, text }) => [name, text] as const);
  const includes = changed.length
    ? { ...setting.includes, ...Object.fromEntries(changed) }
    : setting.includes;
  return analyzeShader(own.text, stage, { ...setting, includes });
}

export const lineStart = (source: string, offset: number): number =>
  offset > 0 ? Math.max(source.lastIndexOf('\n', offset - 1), source.lastIndexOf('\r', offset - 1)) + 1 : 0;

export function lineEnd(source: string, offset: number): number {
  const length = source.slice(offset).search(/[\r\n]/);
  return length < 0 ? source.length : offset + length;
}

/** A line for a new global, where all of the shader can see it: after the uniforms, inputs and outputs at the top. */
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

/** A statement at the end of `main`. */
export function endOfMain({ statements, tokens, source }: Analysis, statement: string): TextEdit[] {
  const main = statements.findLast((other) => other.kind === 'function' && other.name.text === 'main');
  if (!main) return [];
  const { start } = tokens[main.last];
  const isAlone = !source.slice(lineStart(source, start), start).trim();
  return [
    isAlone ? insertion(lineStart(source, start), `  ${statement}\n`) : insertion(start, `${statement} `),
  ];
}
