import type { App } from '../../app/assembly/app';
import type { AppState } from '../../app/state/app-state';
import type { Store } from '../../app/state/store';
import { isExpected } from '../../explain/expected';
import type { Problem } from '../../project/problem';
import { asPlain } from './hover-text';
import { monaco } from './monaco';
import { originsOf } from './origins';
import { isIn, whereOf, type Where } from './texts';
import './markers.css';

// Shows problems as underlines, and offers their fixes as Monaco's quick fixes.

const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  hint: monaco.MarkerSeverity.Hint,
};

/** Returns the range of a problem that has a location in this text. */
function rangeIn(state: AppState, where: Where, problem: Problem): monaco.Range | undefined {
  const { line, column = 1, length = 1 } = problem;
  return line && isIn(state, where, problem)
    ? new monaco.Range(line, column, line, column + length)
    : undefined;
}

const undismissed = ({ problems, history }: AppState): Problem[] =>
  problems.filter((problem) => !isExpected(history.present, problem));

/** Returns the problems that have a location in this text. The other end of a mismatch counts too. */
function markedIn(state: AppState, where: Where): { problem: Problem; range: monaco.Range }[] {
  return undismissed(state).flatMap((problem) => {
    const origins = originsOf(problem);
    const ends = problem.related?.filter(
      (other) => other.stage !== problem.stage && !origins.includes(other),
    );
    return [problem, ...(ends ?? [])].flatMap((place) => {
      const range = rangeIn(state, where, place);
      return range ? { problem, range } : [];
    });
  });
}

/** `origins` holds the quieter marks, on the places that a problem's values came from. */
export function showProblems(
  store: Store,
  model: monaco.editor.ITextModel,
  origins: monaco.editor.IEditorDecorationsCollection,
  where: Where,
): void {
  const state = store.getState();
  const markers = markedIn(state, where).map(({ problem: { message, severity }, range }) => ({
    ...range.toJSON(),
    message,
    severity: SEVERITIES[severity],
  }));
  monaco.editor.setModelMarkers(model, 'clipspace', markers);
  origins.set(
    undismissed(state)
      .filter(({ severity }) => severity !== 'hint')
      .flatMap(originsOf)
      .flatMap((origin) => {
        const range = rangeIn(state, where, origin);
        const hoverMessage = { value: asPlain(origin.message) };
        return range ? { range, options: { className: 'origin-mark', hoverMessage } } : [];
      }),
  );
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
