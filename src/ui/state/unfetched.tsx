import { useEffect } from 'react';
import type { Store } from '../../app/state/store';
import { useViewer } from './context';

/** Shows a notice whenever a part of the app cannot be fetched. */
export function listenForFetchFailures(store: Store): void {
  window.addEventListener('vite:preloadError', () =>
    store.notify('A part of Clipspace could not be fetched. Check the connection, and reload.'),
  );
}

function Unfetched(): null {
  const { store } = useViewer();
  useEffect(() => store.showDialog(undefined), [store]);
  return null;
}

/** Stands in for a panel that could not be fetched, which would otherwise take the whole page down. */
export const unfetched = (): { default: () => null } => ({ default: Unfetched });
