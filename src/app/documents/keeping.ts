import { emptyBin } from '../../storage/library';
import { waitingSaves, writeJournal } from '../../storage/saving';
import { notify, store } from '../state/store';
import { savesSettled } from './autosave';

// What keeps the app and the user's work through closed tabs, lost connections and new versions.

/** Before fetching the rest of the app for use offline, so that the editor comes first. Milliseconds. */
const INSTALL_DELAY = 1500;

/** The page reloads only when asked to, and only once the work is stored. */
async function takeUpdate(worker: ServiceWorker): Promise<void> {
  await savesSettled();
  if (waitingSaves().length)
    return notify('Your work is not saved, so Clipspace does not reload. Download it first.');
  navigator.serviceWorker.onmessage = () =>
    notify('The new version starts once Clipspace’s other tabs are closed.');
  navigator.serviceWorker.oncontrollerchange = () => location.reload();
  worker.postMessage('take-over');
}

async function keepOffline(): Promise<void> {
  const registration = await navigator.serviceWorker.register('service-worker.js');
  const offer = (): void => {
    const { waiting, active } = registration;
    if (waiting && active) store.setState({ update: () => void takeUpdate(waiting) });
  };
  const watch = (): void => registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', watch);
  watch();
  offer();
}

export function startKeeping(): void {
  window.addEventListener('beforeunload', (event) => {
    // The journal takes no assets, and may be as full as the database.
    if (!writeJournal()) event.preventDefault();
  });
  emptyBin('expired').catch(() => undefined);
  // A page on plain http has no service worker, and one that is refused changes nothing else.
  if (import.meta.env.PROD && 'serviceWorker' in navigator)
    setTimeout(() => void keepOffline().catch(() => undefined), INSTALL_DELAY);
}
