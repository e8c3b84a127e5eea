import type { StoreApi } from 'zustand/vanilla';
import { record, redone, startHistory, undone, type History } from '../../project/history';
import { movedMarks } from '../../project/marked-lines';
import { passesOf, samePassIn } from '../../project/passes';
import type { Project } from '../../project/types';
import { FRESH_DOCUMENT, type AppState } from './app-state';
import {
  keptView,
  stillValid,
  viewOfNewExercise,
  viewStateAtStart,
  withFront,
  type ViewState,
} from './view-state';

/** The actions that change the project, or its undo history. */
export interface HistoryActions {
  /** Opens a project as another document. `view` replaces parts of the view that the project starts with. */
  openProject: (
    project: Project,
    opened: Pick<AppState, 'document' | 'hungLastTime' | 'saveStatus'>,
    view?: Partial<ViewState>,
  ) => void;
  /** Records the project that an edit has made. It joins the last undo step if that named the same `field` and still lasts. */
  recordEdit: (project: Project, field?: string, view?: Partial<ViewState>) => void;
  /** Puts another state of the project in its place. Replacements in a row that name the same `run` are one undo step. */
  replaceProject: (project: Project, run?: string) => void;
  /** Completes the last edit with what had to be fetched for it. It makes no undo step. */
  amendProject: (project: Project) => void;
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

export function historyActions({ getState, setState }: StoreApi<AppState>): HistoryActions {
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
      ...withFront(view),
      ...stillValid(state, history.present),
      ...(!isCameraKept && { temporaryCamera: undefined }),
    });
  };

  /** Undoes or redoes. The current pass stays current, though passes may come or go before it. */
  const travel = (history: History<Project>): void => {
    const { history: old, pass } = getState();
    const index = samePassIn(history.present, old.present, pass);
    commit(history, undefined, index < 0 ? {} : { pass: index });
  };

  return {
    openProject: (project, opened, view) =>
      setState((state) => ({
        ...FRESH_DOCUMENT,
        ...viewStateAtStart(project),
        ...keptView(project, state.history.present, state),
        history: startHistory(project),
        heldCode: state.heldCode && project,
        ...opened,
        ...view,
      })),
    recordEdit(project, field, view) {
      const { history } = getState();
      const isContinued =
        lastEdit !== undefined &&
        lastEdit.field === field &&
        (isPointerDown || performance.now() - lastEdit.at < TYPING_PAUSE);
      commit(record(history, project, isContinued && history.past.length > 0), field, view);
    },
    replaceProject: (project, run) =>
      commit(record(getState().history, project, run !== undefined && lastEdit?.field === run), run),
    amendProject: (present) => commit({ ...getState().history, present }, lastEdit?.field),
    followProject: (project) => commit(startHistory(project)),
    undo: () => travel(undone(getState().history)),
    redo: () => travel(redone(getState().history)),
    setDragging(isDown) {
      isPointerDown = isDown;
      lastEdit = undefined;
    },
    isDragging: () => isPointerDown,
  };
}
