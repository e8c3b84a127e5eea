import { PRESETS, type Preset } from 'virtual:course';
import { readPreset } from '../../course/presets';
import { markOpened, markRead } from '../../course/progress';
import type { LibraryContext } from '../documents/library-context';
import { readProject } from '../documents/reading';
import type { Store } from '../state/store';
import { showBlank } from './blank-view';

/** Returns the preset that lies some places after the one that the open project started as. */
export function presetAfter(store: Store, steps: number): Preset | undefined {
  const index = PRESETS.findIndex(({ id }) => id === store.project().preset);
  return index < 0 ? undefined : PRESETS[index + steps];
}

export async function stepThroughCourse({ store, documents }: LibraryContext, steps: number): Promise<void> {
  const next = presetAfter(store, steps);
  if (next) await documents.openPreset(next.id);
  else store.showDialog('gallery');
}

/** Resetting is one undo step, so that nothing is lost. */
export async function resetPreset({ store, progress, assets }: LibraryContext): Promise<void> {
  const { document } = store.getState();
  const preset = presetAfter(store, 0);
  if (!preset)
    return store.notify('This project did not start as a preset, so there is nothing to reset it to.');
  const read = await readProject(progress, await readPreset(preset.id));
  if (!read.ok) return store.notify(read.message);
  if (store.getState().document !== document) return;
  assets.hold(read.value.contents);
  store.replaceProject(read.value.project);
  store.restartView();
  showBlank(store);
}

/** Remembers the preset that was opened last. A lesson with no notes has been read once it is open. */
export function recordProgress({ store, storage }: LibraryContext): void {
  const record = (): void => {
    const preset = presetAfter(store, 0);
    if (!preset) return;
    markOpened(storage.webStorage, preset.id);
    if (!preset.isExercise && !store.project().notes) markRead(storage.webStorage, preset.id);
  };
  store.subscribe(({ document }, before) => document !== before.document && record());
  record();
}
