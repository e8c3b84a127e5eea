import { PRESETS, type Preset } from 'virtual:course';
import { readPreset } from '../../course/presets';
import { holdContents } from '../../storage/asset-store';
import { openPreset } from '../documents/documents';
import { readProject } from '../documents/reading';
import { replaceProject } from '../state/editing';
import { currentProject, notify, showDialog, store } from '../state/store';
import { viewStateAtStart } from '../state/view-state';

/** The preset that lies some places after the one that the open project started as. */
export function presetAfter(steps: number): Preset | undefined {
  const index = PRESETS.findIndex(({ id }) => id === currentProject().preset);
  return index < 0 ? undefined : PRESETS[index + steps];
}

export async function stepThroughCourse(steps: number): Promise<void> {
  const next = presetAfter(steps);
  if (next) await openPreset(next.id);
  else showDialog('gallery');
}

/** One undo step, so that nothing is lost. */
export async function resetPreset(): Promise<void> {
  const { document } = store.getState();
  const preset = presetAfter(0);
  if (!preset) return notify('This project did not start as a preset, so there is nothing to reset it to.');
  const read = await readProject(await readPreset(preset.id));
  if (!read.ok) return notify(read.message);
  if (store.getState().document !== document) return;
  holdContents(read.value.contents);
  replaceProject(read.value.project);
  store.setState({ ...viewStateAtStart(read.value.project), temporaryCamera: undefined });
}
