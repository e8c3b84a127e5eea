/** A range of the user's own text, in UTF-16 offsets. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Diagnostic extends Span {
  message: string;
}

export interface Position {
  line: number;
  column: number;
}

export type Stage = 'vertex' | 'fragment';
export const STAGES: readonly Stage[] = ['vertex', 'fragment'];

export const MAX_NESTING = 200;

/** The largest shader or expression, in characters. */
export const MAX_SHADER_SIZE = 2 ** 20;

/** The words with which messages state `MAX_SHADER_SIZE`. */
export const OVER_SIZE_LIMIT = `larger than the limit of ${MAX_SHADER_SIZE / 2 ** 20} MB`;

export function diagnosticAt({ start, end }: Span, message: string): Diagnostic {
  return { start, end, message };
}

/** Returns the line and column of an offset, both counted from 1. LF, CRLF and CR each end a line. */
export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let lineStart = 0;
  for (let i = 0; i < offset; i++) {
    if (text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n')) {
      line++;
      lineStart = i + 1;
    }
  }
  return { line, column: offset - lineStart + 1 };
}
