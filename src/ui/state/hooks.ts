import { useEffect, useReducer, useState, useSyncExternalStore } from 'react';
import type { AppState } from '../../app/state/app-state';
import { findSelected } from '../../app/state/view-state';
import { newId } from '../../base/ids';
import { weakMemo } from '../../base/weak-memo';
import type { Project } from '../../project/types';
import type { Instance } from '../../scene/instances';
import { usePanelUpdates, useViewer } from './context';

export function useAppState<T>(select: (state: AppState) => T): T {
  const { store } = useViewer();
  return useSyncExternalStore(usePanelUpdates().onState, () => select(store.getState()));
}

export const useProject = (): Project => useAppState(({ history }) => history.present);

const keyOfDocument: (document: object) => string = weakMemo(() => newId());

/** Returns a React key that changes when another project opens, for whatever scrolls and must start at its top. */
export const useDocumentKey = (): string => useAppState(({ document }) => keyOfDocument(document));

export const useSelected = (): Instance | undefined =>
  useAppState((state) => findSelected(state, state.history.present));

/**
 * Renders the component on every change of state, and at a steady rate while anything moves. This keeps React
 * out of the frame loop.
 */
export function useLiveReadout(): void {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useAppState((state) => state);
  const updates = usePanelUpdates();
  useEffect(() => updates.onReadout(tick), [updates]);
}

export function useMedia(query: string): boolean {
  const watch = (changed: () => void): (() => void) => {
    const media = matchMedia(query);
    media.addEventListener('change', changed);
    return () => media.removeEventListener('change', changed);
  };
  return useSyncExternalStore(watch, () => matchMedia(query).matches);
}

/**
 * Returns the latest result of `load`. It runs again when `load` or `revision` changes, so memoize it with
 * `useCallback`.
 */
export function useLoaded<T>(load: () => Promise<T>, revision?: unknown): T | undefined {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    let isWanted = true;
    void load().then((loaded) => isWanted && setValue(() => loaded));
    return () => void (isWanted = false);
  }, [load, revision]);
  return value;
}
