import { STAGES, type Stage } from '../glsl/diagnostic';
import { shaderSource } from './programs';
import { textChange } from './text-change';
import type { Project } from './types';

/** Names one text of a project: a stage of a program, or an included file. */
export const textKey = (where: Stage | 'file', owner: string): string => `${where} ${owner}`;

export function placeOfText(key: string): { where: string; owner: string } {
  const gap = key.indexOf(' ');
  return { where: key.slice(0, gap), owner: key.slice(gap + 1) };
}

export function textsOf({ programs, includes = {} }: Project): Map<string, string> {
  return new Map([
    ...Object.entries(programs).flatMap(([name, program]) =>
      STAGES.map((stage) => [textKey(stage, name), shaderSource(program, stage)] as const),
    ),
    ...Object.entries(includes).map(([name, text]) => [textKey('file', name), text] as const),
  ]);
}

export interface MarkedLine {
  /** A `textKey`. */
  text: string;
  /** Counted from 1. */
  line: number;
  kind: 'highlighted' | 'changed';
}

const breaksIn = (text: string): number => text.split('\n').length - 1;

/** Moves marks with their lines through an edit, and drops the marks of lines that the edit removes. */
export function movedMarks(
  marks: readonly MarkedLine[],
  before: Project,
  after: Project,
): readonly MarkedLine[] {
  if (!marks.length) return marks;
  const [old, now] = [textsOf(before), textsOf(after)];
  return marks.flatMap((mark) => {
    const [text = '', next] = [old.get(mark.text), now.get(mark.text)];
    if (next === undefined) return [];
    const change = textChange(text, next);
    if (!change) return mark;
    const { start, removed, inserted } = change;
    const first = 1 + breaksIn(text.slice(0, start));
    const last = first + breaksIn(text.slice(start, start + removed));
    const isPushed = mark.line === last && (start + removed === 0 || text[start + removed - 1] === '\n');
    if (mark.line > last || isPushed)
      return { ...mark, line: mark.line + breaksIn(inserted) - (last - first) };
    return mark.line < first || (mark.line === first && (first === last || text[start - 1] !== '\n'))
      ? mark
      : [];
  });
}
