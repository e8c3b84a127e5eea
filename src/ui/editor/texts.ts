import type { AppState } from '../../app/state/app-state';
import type { Store } from '../../app/state/store';
import { fileText, stageText, type Text } from '../../assist/caret';
import { newId } from '../../base/ids';
import type { Span, Stage } from '../../glsl/diagnostic';
import { entry } from '../../project/dictionary';
import type { Problem } from '../../project/problem';
import { shaderSource } from '../../project/programs';
import { monaco } from './monaco';

// Maps each of Monaco's models to the project text that it shows.

/** What an editor shows: a stage of the current program, or the open included file. */
export type Where = Stage | 'file';

/** Returns the URI for a new model. The URI records which text the model shows. */
export const newModelUri = (where: Where): monaco.Uri =>
  monaco.Uri.from({ scheme: 'inmemory', authority: where, path: `/${newId()}` });

export const whereOf = ({ uri }: monaco.editor.ITextModel): Where => uri.authority as Where;

/** Returns the name of the program or file that an editor shows, or undefined once a file's tab has closed. */
export function ownerIn({ program, codeView }: AppState, where: Where): string | undefined {
  if (where !== 'file') return program;
  return codeView.kind === 'file' ? codeView.name : undefined;
}

export function sourceIn(state: AppState, where: Where): string {
  const { programs, includes } = state.history.present;
  return where === 'file'
    ? (entry(includes, ownerIn(state, where) ?? '') ?? '')
    : shaderSource(programs[state.program], where);
}

export function isIn(state: AppState, where: Where, { file, program, stage }: Partial<Problem>): boolean {
  const owner = ownerIn(state, where);
  return where === 'file' ? file === owner : file === undefined && program === owner && stage === where;
}

/**
 * The front end's view of a model's text. Monaco normalizes line endings, so positions are converted through
 * line and column.
 */
export interface Editing extends Text {
  offsetAt(position: monaco.IPosition): number;
  rangeOf(span: Span): monaco.Range;
}

export function editingOf(store: Store, model: monaco.editor.ITextModel): Editing {
  const state = store.getState();
  const where = whereOf(model);
  const { present } = state.history;
  const text =
    where === 'file'
      ? fileText(present, state.program, ownerIn(state, where) ?? '')
      : stageText(present, state.program, where);
  const source = sourceIn(state, where);
  const starts = [
    Number(source.startsWith('\ufeff')),
    ...[...source.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length),
  ];
  const positionAt = (offset: number): monaco.IPosition => {
    const line = Math.max(
      0,
      starts.findLastIndex((start) => start <= offset - text.base),
    );
    return { lineNumber: line + 1, column: offset - text.base - starts[line] + 1 };
  };
  return {
    ...text,
    offsetAt: ({ lineNumber, column }) => text.base + (starts[lineNumber - 1] ?? source.length) + column - 1,
    rangeOf: ({ start, end }) => monaco.Range.fromPositions(positionAt(start), positionAt(end)),
  };
}
