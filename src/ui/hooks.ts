import { useEffect, useReducer, useState, useSyncExternalStore } from 'react';
import { useStore } from 'zustand';
import { findSelected } from '../app/showing';
import { store, type AppState } from '../app/store';
import type { Project } from '../project/types';
import type { Instance } from '../scene/instances';

/** How often numbers that follow time are shown anew. Milliseconds. */
const READOUT_INTERVAL = 100;

export const useApp = <T>(select: (state: AppState) => T): T => useStore(store, select);
export const useProject = (): Project => useApp(({ history }) => history.present);
export const useSelected = (): Instance | undefined =>
  useApp((state) => findSelected(state, state.history.present));

/** Renders on every change of state, and at a steady pace, which keeps React out of the frame loop. */
export function useLiveReadout(): void {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useStore(store);
  useEffect(() => {
    const timer = setInterval(tick, READOUT_INTERVAL);
    return () => clearInterval(timer);
  }, []);
}

export function useMedia(query: string): boolean {
  const subscribe = (changed: () => void): (() => void) => {
    const media = matchMedia(query);
    media.addEventListener('change', changed);
    return () => media.removeEventListener('change', changed);
  };
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}

/** What `load` last gave. It runs again when it is another function, so keep it with `useCallback`. */
export function useLoaded<T>(load: () => Promise<T>, revision?: unknown): T | undefined {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    let isWanted = true;
    void load().then((loaded) => isWanted && setValue(() => loaded));
    return () => void (isWanted = false);
  }, [load, revision]);
  return value;
}
