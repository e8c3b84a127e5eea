// The lines that Git leaves in a file that it could not merge.

export interface ConflictMarker {
  /** `<` starts a conflict, `|` the common ancestor's lines (diff3), `=` the other side's, and `>` ends it. */
  sign: string;
  start: number;
  end: number;
}

/** Markers are longer in a conflict inside another. A longer row of `=` is left out, since it is often a heading's. */
const MARKER: RegExp = /^[ \t]*(?:([<|>])\1{6,}(?:[ \t].*)?|={7}[ \t]*)$/gm;

export const conflictMarkersIn = (text: string): ConflictMarker[] =>
  [...text.matchAll(MARKER)].map(({ 0: line, 1: sign = '=', index }) => ({
    sign,
    start: index,
    end: index + line.length,
  }));

export const CONFLICT_ADVICE =
  'Keep one version of the lines between “<<<<<<<” and “>>>>>>>”, and delete the marker lines';

/** Returns undefined for a text with no markers. The result completes “The file is …”. */
export function describeConflict(text: string): string | undefined {
  const first = text.search(MARKER);
  if (first < 0) return undefined;
  const line = text.slice(0, first).split(/\r\n?|\n/).length;
  return `not fully merged: line ${line} has one of Git’s conflict markers. ${CONFLICT_ADVICE}`;
}
