import { useEffect } from 'react';
import type { Store } from '../../app/state/store';
import { useViewer } from './context';

/** Shows a notice whenever a part of the app cannot be fetched. */
export function listenForFetchFailures(store: Store): void {
  window.addEventListener('vite:preloadError', () =>
    store.notify('A part of Clipspace could not be fetched. Check the connection, and reload.'),
  );
}

function MissingPanel(): null {
  const { store } = useViewer();
  useEffect(() => store.showDialog(undefined), [store]);
  return null;
}

/**
 * Returns an empty component in place of one that could not be fetched. The failed import would otherwise
 * crash the whole page.
 */
export const fetchFallback = (): { default: () => null } => ({ default: MissingPanel });
