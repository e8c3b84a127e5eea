import { createStore } from 'zustand/vanilla';
import { scenePassOf } from '../../project/passes';
import { withCodeOf } from '../../project/programs';
import type { Project } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { initialState, type AppState } from './app-state';
import { historyActions, type HistoryActions } from './history-actions';
import { noticeActions, type NoticeActions } from './notice-actions';
import type { ReadOnlyStore } from './read-only-store';
import { statusActions, type StatusActions } from './status-actions';
import { viewActions, type ViewActions } from './view-actions';
import { findSelected } from './view-state';

interface Selectors {
  project: () => Project;
  /** Returns the project with the shaders that are drawn, which are older while compiling is held. */
  drawnProject: () => Project;
  /** Returns the pass whose nodes the current pass shows. */
  scenePass: () => number;
  selectedInstance: () => Instance | undefined;
}

/** The app's state. It changes only through these named actions, and each change asks for a frame. */
export type CoreStore = ReadOnlyStore<AppState> &
  Selectors &
  HistoryActions &
  ViewActions &
  NoticeActions &
  StatusActions;

export function createCoreStore(): CoreStore {
  const api = createStore<AppState>(initialState);
  const { getState, getInitialState, subscribe } = api;
  const project = (): Project => getState().history.present;
  return {
    getState,
    getInitialState,
    subscribe,
    project,
    drawnProject: () => withCodeOf(project(), getState().heldCode),
    scenePass: () => scenePassOf(project(), getState().pass),
    selectedInstance: () => findSelected(getState(), project()),
    ...historyActions(api),
    ...viewActions(api),
    ...noticeActions(api),
    ...statusActions(api),
  };
}
