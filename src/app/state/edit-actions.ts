import type { StoreApi } from 'zustand/vanilla';
import { applied } from '../../project/applying';
import { withoutOrphans } from '../../project/assets';
import type { Edit } from '../../project/edits';
import { record, redone, startHistory, undone, type History } from '../../project/history';
import { movedMarks } from '../../project/marked-lines';
import { passesOf } from '../../project/passes';
import type { Project } from '../../project/types';
import { reguess } from '../../scene/guess/settle';
import { FRESH_DOCUMENT, type AppState } from './app-state';
import { stillValid, viewOfNewExercise, viewStateAtStart, type ViewState } from './view-state';

/** The actions that change the project, or its undo history. */
export interface EditActions {
  /** Opens a project as another document. `view` replaces parts of the view that the project starts with. */
  openProject: (
    project: Project,
    opened: Pick<AppState, 'document' | 'hungLastTime' | 'saveStatus'>,
    view?: Partial<ViewState>,
  ) => void;
  /**
   * Edits that name the same `field` are one undo step, for as long as a drag or a run of typing lasts.
   * `view` changes in the same moment, for an edit that renames what is shown.
   */
  edit: (change: Edit, field?: string, view?: Partial<ViewState>) => void;
  /** Makes an edit that brings the guesses up to date by itself. */
  editKeepingGuesses: (change: Edit) => void;
  /** Puts another state of the project in its place. Replacements in a row that name the same `run` are one undo step. */
  replaceProject: (project: Project, run?: string) => void;
  /** Shows what someone else has made of the project, with an empty undo history. */
  followProject: (project: Project) => void;
  undo: () => void;
  redo: () => void;
  /** Each press and release of the pointer ends the current undo step. */
  setDragging: (isDown: boolean) => void;
  /** Returns true while a pointer is down anywhere on the page. */
  isDragging: () => boolean;
}

/** Keystrokes in one field join one undo step until a pause this long. Milliseconds. */
const TYPING_PAUSE = 1000;

export function editActions({ getState, setState }: StoreApi<AppState>): EditActions {
  let lastEdit: { field: string; at: number } | undefined;
  let isPointerDown = false;

  /** Sets the history, and keeps the view valid for its project. `field` names the undo step that may be continued. */
  const commit = (history: History<Project>, field?: string, view: Partial<ViewState> = {}): void => {
    lastEdit = field === undefined ? undefined : { field, at: performance.now() };
    const state = { ...getState(), ...view };
    const [before, after] = [state.history, history].map(({ present }) => passesOf(present));
    const { pass = 0 } = state.temporaryCamera ?? {};
    const isCameraKept = before.length === after.length && before.at(pass)?.name === after.at(pass)?.name;
    setState({
      history,
      markedLines: movedMarks(state.markedLines, state.history.present, history.present),
      ...viewOfNewExercise(state, state.history.present, history.present),
      ...view,
      ...stillValid(state, history.present),
      ...(!isCameraKept && { temporaryCamera: undefined }),
    });
  };

  return {
    openProject: (project, opened, view) =>
      setState((state) => ({
        ...FRESH_DOCUMENT,
        ...viewStateAtStart(project, state),
        history: startHistory(project),
        heldCode: state.heldCode && project,
        ...opened,
        ...view,
      })),
    edit(change, field, view) {
      const { history } = getState();
      const { present, past } = history;
      const changed = applied(present, change);
      if (changed === present) return;
      const isContinued =
        lastEdit !== undefined &&
        lastEdit.field === field &&
        (isPointerDown || performance.now() - lastEdit.at < TYPING_PAUSE);
      const next = reguess(present, withoutOrphans(present, changed));
      commit(record(history, next, isContinued && past.length > 0), field, view);
    },
    editKeepingGuesses(change) {
      const { history } = getState();
      commit(record(history, applied(history.present, change), false));
    },
    replaceProject: (project, run) =>
      commit(record(getState().history, project, run !== undefined && lastEdit?.field === run), run),
    followProject: (project) => commit(startHistory(project)),
    undo: () => commit(undone(getState().history)),
    redo: () => commit(redone(getState().history)),
    setDragging(isDown) {
      isPointerDown = isDown;
      lastEdit = undefined;
    },
    isDragging: () => isPointerDown,
  };
}
