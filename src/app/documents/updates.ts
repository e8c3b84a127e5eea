import { emptyBin } from '../../storage/bin';
import type { LibraryContext } from './library-context';
import { protectSavedWork } from './persistence';

// Keeps the app and the user's work through closed tabs, lost connections and new versions.

/** The wait before the rest of the app is fetched for use offline, so that the editor comes first. Milliseconds. */
const INSTALL_DELAY = 1500;

/** The page reloads only when asked to, and only once the work is stored. */
async function takeUpdate(
  { store, documents, storage }: LibraryContext,
  worker: ServiceWorker,
): Promise<void> {
  await documents.savesSettled();
  if (storage.pendingSaves.list().length)
    return store.notify('Your work is not saved, so Clipspace does not reload. Download it first.');
  navigator.serviceWorker.onmessage = () =>
    store.notify('The new version starts once Clipspace’s other tabs are closed.');
  navigator.serviceWorker.oncontrollerchange = () => location.reload();
  worker.postMessage('take-over');
}

async function keepOffline(app: LibraryContext): Promise<void> {
  const { store } = app;
  const registration = await navigator.serviceWorker.register('service-worker.js');
  const offer = (): void => {
    const { waiting, active } = registration;
    if (waiting && active) store.offerUpdate(() => void takeUpdate(app, waiting));
  };
  const watch = (): void => registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', watch);
  watch();
  offer();
}

export function startKeeping(app: LibraryContext): void {
  const { storage } = app;
  window.addEventListener('beforeunload', (event) => {
    // The journal takes no assets, and may be as full as the database.
    if (!storage.pendingSaves.writeJournal()) event.preventDefault();
  });
  void protectSavedWork(app);
  emptyBin(storage, 'expired').catch(() => undefined);
  // A page on plain http has no service worker, and one that is refused changes nothing else.
  if (import.meta.env.PROD && 'serviceWorker' in navigator)
    setTimeout(() => void keepOffline(app).catch(() => undefined), INSTALL_DELAY);
}
