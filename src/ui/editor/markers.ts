import type { App } from '../../app/assembly/app';
import type { AppState } from '../../app/state/app-state';
import type { Store } from '../../app/state/store';
import type { Problem } from '../../project/problem';
import { monaco } from './monaco';
import { isIn, whereOf, type Where } from './texts';

// Shows problems as underlines, and offers their fixes as Monaco's quick fixes.

const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  hint: monaco.MarkerSeverity.Hint,
};

/**
 * Returns the problems that have a location in this text, each with its range. A related location in the
 * other stage counts too.
 */
function markedIn(state: AppState, where: Where): { problem: Problem; range: monaco.Range }[] {
  return state.problems.flatMap((problem) =>
    [problem, ...(problem.related ?? []).filter(({ stage }) => stage !== problem.stage)].flatMap(
      ({ line, column = 1, length = 1, ...place }) =>
        line && isIn(state, where, place)
          ? { problem, range: new monaco.Range(line, column, line, column + length) }
          : [],
    ),
  );
}

export function showProblems(store: Store, model: monaco.editor.ITextModel, where: Where): void {
  const markers = markedIn(store.getState(), where).map(({ problem: { message, severity }, range }) => ({
    ...range.toJSON(),
    message,
    severity: SEVERITIES[severity],
  }));
  monaco.editor.setModelMarkers(model, 'clipspace', markers);
}

const FIX = 'clipspace.fix';

export function registerQuickFixes({ store, checks }: App): void {
  monaco.editor.registerCommand(
    FIX,
    (_, problem: Problem, index: number) => void checks.applyFix(problem, index),
  );

  monaco.languages.registerCodeActionProvider('glsl', {
    provideCodeActions: (model, { startLineNumber, endLineNumber }) => ({
      actions: markedIn(store.getState(), whereOf(model))
        .filter(
          ({ range }) => startLineNumber <= range.startLineNumber && range.startLineNumber <= endLineNumber,
        )
        .flatMap(({ problem }) =>
          problem.fixes.map((title, i) => ({
            title,
            kind: 'quickfix',
            isPreferred: !i,
            command: { id: FIX, title, arguments: [problem, i] },
          })),
        ),
      dispose: () => undefined,
    }),
  });
}
