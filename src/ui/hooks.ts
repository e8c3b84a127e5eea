import { useEffect, useReducer, useState, useSyncExternalStore } from 'react';
import { readMovingValues } from '../app/drawing/evaluation';
import { framesFinished } from '../app/drawing/frame-loop';
import { store, type AppState } from '../app/state/store';
import { findSelected } from '../app/state/view-state';
import type { Project } from '../project/types';
import type { Instance } from '../scene/instances';

/** How often numbers that follow time are shown anew. Milliseconds. */
export const READOUT_INTERVAL = 100;

const listeners = new Set<() => void>();
let postponed: ReturnType<typeof setTimeout> | undefined;

const tellPanels = (): void => listeners.forEach((listener) => listener());

store.subscribe(() => postponed ?? tellPanels());

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Panels hear of what changes next only once the picture has had its turn. Not for their own fields, which must follow at once. */
export function pictureFirst(): void {
  postponed ??= setTimeout(() => {
    postponed = undefined;
    tellPanels();
  });
}

export const useApp = <T>(select: (state: AppState) => T): T =>
  useSyncExternalStore(subscribe, () => select(store.getState()));
export const useProject = (): Project => useApp(({ history }) => history.present);
export const useSelected = (): Instance | undefined =>
  useApp((state) => findSelected(state, state.history.present));

const readouts = new Set<() => void>();
let readoutsAt = -1;

setInterval(() => {
  if (readMovingValues() || readoutsAt !== framesFinished()) readouts.forEach((tick) => tick());
  readoutsAt = framesFinished();
}, READOUT_INTERVAL);

/** Renders on every change of state, and at a steady pace while anything moves, which keeps React out of the frame loop. */
export function useLiveReadout(): void {
  const [, tick] = useReducer((count: number) => count + 1, 0);
  useApp((state) => state);
  useEffect(() => {
    readouts.add(tick);
    return () => void readouts.delete(tick);
  }, []);
}

export function useMedia(query: string): boolean {
  const watch = (changed: () => void): (() => void) => {
    const media = matchMedia(query);
    media.addEventListener('change', changed);
    return () => media.removeEventListener('change', changed);
  };
  return useSyncExternalStore(watch, () => matchMedia(query).matches);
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
