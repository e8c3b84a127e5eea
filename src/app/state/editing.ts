import { applied } from '../../project/applying';
import { withoutOrphans } from '../../project/assets';
import type { Edit } from '../../project/edits';
import { record, redone, startHistory, undone, type History } from '../../project/history';
import { movedMarks } from '../../project/marked-lines';
import { passesOf } from '../../project/passes';
import type { Project } from '../../project/types';
import { reguess } from '../../scene/guess/settle';
import { isDragging, notePointerDown } from './dragging';
import { store } from './store';
import { stillValid, viewOfNewExercise, type ViewState } from './view-state';

/** Keystrokes in one field join one undo step until a pause this long. Milliseconds. */
const TYPING_PAUSE = 1000;

let last: { field: string; at: number } | undefined;

function show(history: History<Project>, viewState: Partial<ViewState> = {}): void {
  const state = { ...store.getState(), ...viewState };
  const [before, after] = [state.history, history].map(({ present }) => passesOf(present));
  const { pass = 0 } = state.temporaryCamera ?? {};
  const isCameraKept = before.length === after.length && before.at(pass)?.name === after.at(pass)?.name;
  store.setState({
    history,
    markedLines: movedMarks(state.markedLines, state.history.present, history.present),
    ...viewOfNewExercise(state, state.history.present, history.present),
    ...viewState,
    ...stillValid(state, history.present),
    ...(!isCameraKept && { temporaryCamera: undefined }),
  });
}

/**
 * Edits that name the same `field` are one undo step for as long as a drag or a run of typing lasts.
 * `showing` changes in the same moment, for an edit that renames what is shown.
 */
export function edit(change: Edit, field?: string, viewState?: Partial<ViewState>): void {
  const { history } = store.getState();
  const changed = applied(history.present, change);
  if (changed === history.present) return;
  const at = performance.now();
  const merges = last !== undefined && last.field === field && (isDragging() || at - last.at < TYPING_PAUSE);
  last = field === undefined ? undefined : { field, at };
  show(
    record(
      history,
      reguess(history.present, withoutOrphans(history.present, changed)),
      merges && history.past.length > 0,
    ),
    viewState,
  );
}

/** For an edit that brings the guesses up to date by itself. */
export function editKeepingGuesses(change: Edit): void {
  const { history } = store.getState();
  last = undefined;
  show(record(history, applied(history.present, change), false));
}

/** Puts another state of the project in its place. Those that name the same `run` one after another are one undo step. */
export function replaceProject(project: Project, run?: string): void {
  const merges = run !== undefined && last?.field === run;
  last = run === undefined ? undefined : { field: run, at: performance.now() };
  show(record(store.getState().history, project, merges));
}

/** Shows what someone else has made of the project. There is nothing of the user's to undo. */
export const followProject = (project: Project): void => show(startHistory(project));

/** Each press and release of the pointer ends the current undo step. */
export function setDragging(isDown: boolean): void {
  notePointerDown(isDown);
  last = undefined;
}

export function travel(direction: 'undo' | 'redo'): void {
  last = undefined;
  show((direction === 'undo' ? undone : redone)(store.getState().history));
}
