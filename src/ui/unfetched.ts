import { notify, showDialog } from '../app/state/store';

window.addEventListener('vite:preloadError', () =>
  notify('A part of Clipspace could not be fetched. Check the connection, and reload.'),
);

/** Stands in for a panel that could not be fetched, which would otherwise take the whole page down. */
export function unfetched(): { default: () => null } {
  showDialog(undefined);
  return { default: () => null };
}
