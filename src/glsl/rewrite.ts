import { analyzeShader, type Analysis } from './analysis';
import type { Span } from './diagnostic';
import type { TokenRange } from './parse/syntax-tree';
import { spanOf } from './scope';
import { isSupplied } from './sources';

// Edits to the user's own text. They are applied only when the user asks for them.

/** A span with a text: either the text that is there, or the text that is to replace it. */
export interface TextEdit extends Span {
  text: string;
}

/** Applies edits that do not overlap. Insertions at the same place keep their order. */
export function applyTextEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, at] = ['', 0];
  for (const { start, end, text: replacement } of edits.toSorted(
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

/** Applies edits to a shader and to the files that it includes, and returns the new analysis. */
export function rewritten({ files, stage, setting }: Analysis, edits: readonly TextEdit[]): Analysis {
  const [own, ...included] = files.map(({ name = '', text, base }) => {
    const inside = edits.filter(
      (edit) => !isSupplied(edit) && base <= edit.start && edit.start <= base + text.length,
    );
    const shifted = inside.map((edit) => ({ ...edit, start: edit.start - base, end: edit.end - base }));
    return { name, text: applyTextEdits(text, shifted), isChanged: inside.length > 0 };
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
