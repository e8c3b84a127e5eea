/** A node, or one of its steps, that the notes point at. */
export interface StepMark {
  kind: 'step';
  address: string;
  /** Counted from 0. Undefined for the node as a whole. */
  index: number | undefined;
}

/** Cells of a matrix that the notes point at. */
export interface CellMark {
  kind: 'cell';
  /** The matrix's name or expression. */
  matrix: string;
  /** Counted from 0. Undefined for every row, or every column. */
  row: number | undefined;
  column: number | undefined;
}

/** The field of the inspector that an exercise opens on. */
interface FieldMark {
  kind: 'field';
  /** Its path in the project, as problems give it. */
  path: string;
}

export type MarkedPart = StepMark | CellMark | FieldMark;

export function isCellMarked(
  mark: MarkedPart | undefined,
  matrix: string,
  row: number,
  column: number,
): boolean {
  return (
    mark?.kind === 'cell' &&
    mark.matrix === matrix &&
    (mark.row ?? row) === row &&
    (mark.column ?? column) === column
  );
}
