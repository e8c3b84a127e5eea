import { isEqual } from '../../project/equality';
import { textsOf } from '../../project/marked-lines';
import type { AppState } from '../state/app-state';
import type { LibraryContext } from './library-context';

const WARNED_KEY = 'warned-of-eviction';

export const EVICTION_WARNING =
  'This browser may delete your saved projects. Safari can do so after seven days of use without a visit here.';

/** Asks the browser never to delete this site's storage by itself. Returns true if it agrees. */
export async function requestPersistence(): Promise<boolean> {
  try {
    return await navigator.storage.persist();
  } catch {
    // A page on plain http has no `navigator.storage`.
    return false;
  }
}

/** A lesson's sliders and buttons save a copy of it. That is no work of the reader's, and no reason to cover the picture. */
function isOnlyReading({ notes, presses, history: { past, present } }: AppState): boolean {
  const given = [past.at(0) ?? present, ...[...presses.values()].map(({ after }) => after)];
  return (
    notes === 'reading' &&
    !present.exercise &&
    given.some((other) => other.title === present.title && isEqual(textsOf(other), textsOf(present)))
  );
}

const isScreenFree = (state: AppState): boolean =>
  !state.notice && !state.dialog && !state.presenting && !isOnlyReading(state);

/** The warning gives way to any other notice and comes back after it, until the user dismisses it, takes its offer or opens another project. */
function warnOfEviction(app: LibraryContext): void {
  const { store, storage } = app;
  const warning = `${EVICTION_WARNING} Back them up now and then, or install Clipspace as an app.`;
  const backUp = async (): Promise<void> => {
    store.notify(undefined);
    await (await import('./library-actions')).backUpLibrary(app);
  };
  const showIfFree = (): void => {
    if (!isScreenFree(store.getState())) return;
    storage.webStorage.write(WARNED_KEY, 'yes');
    store.notify(warning, { label: 'Back up now', run: () => void backUp() });
  };
  const unsubscribe = store.subscribe((state, before) => {
    if (before.notice === warning && !state.notice) unsubscribe();
    else showIfFree();
  });
  showIfFree();
}

/** Asks for persistent storage once this tab has saved a project. Of a refusal, each browser's user is told once. */
export async function protectSavedWork(app: LibraryContext): Promise<void> {
  const { database, webStorage } = app.storage;
  await database.firstSave;
  if (!(await requestPersistence()) && !webStorage.read(WARNED_KEY)) warnOfEviction(app);
}
