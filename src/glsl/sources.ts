import { positionAt, type Position, type Span } from './diagnostic';

/**
 * One file of a shader. The shader and the files that it includes are joined, so that one offset identifies
 * both a file and a place in it. The shader itself comes first, and has no name.
 */
export interface SourceFile {
  name: string | undefined;
  text: string;
  base: number;
}

/** The span of code that a host declares for the user, which is in no file. */
export const SUPPLIED: Span = { start: -1, end: -1 };

export const isSupplied = ({ start }: Span): boolean => start < 0;

export function locate(files: readonly SourceFile[], offset: number): Position & { file?: string } {
  const { name, text, base } = files.findLast((file) => file.base <= offset) ?? files[0];
  return { ...positionAt(text, offset - base), ...(name !== undefined && { file: name }) };
}
