import { OPENING_PRESET } from 'virtual:course';
import { newId } from '../../base/ids';
import { download } from '../../files/download';
import { isDictionary } from '../../project/dictionary';
import { setTitle } from '../../project/edits';
import { success, type Outcome } from '../../project/outcome';
import { withAssetData } from '../../storage/asset-store';
import { backupFiles } from '../../storage/backup';
import { storageFault, type ProjectSummary } from '../../storage/database';
import { loadProject, setDeleted, thumbnailOf } from '../../storage/library';
import { readNote, writeNote } from '../../storage/local-notes';
import { dropSave, writeSave, type Save } from '../../storage/saving';
import { addVersion, loadCheckpoints } from '../../storage/versions';
import { hungLastTime } from '../drawing/hang-guard';
import type { Shot } from '../drawing/shots';
import { borrowing, cardPicture, cardShot } from '../drawing/studio';
import { edit } from '../state/editing';
import { withProgress } from '../state/progress';
import { libraryChanged, notify } from '../state/store';
import { LAST_PROJECT_NOTE, savesSettled } from './autosave';
import { currentAutosave, openPreset, openStored } from './documents';
import { readProject } from './reading';

// What can be done to stored projects. This is fetched when first needed.

const THUMBNAIL: Shot = cardShot(220, 150);

/** Runs something that needs storage, and says why if that fails. Gives whether it worked. */
export async function usingStorage(work: () => Promise<unknown>): Promise<boolean> {
  try {
    await savesSettled();
    await work();
    return true;
  } catch (error) {
    notify(`That did not work: ${storageFault(error)}.`);
    return false;
  } finally {
    libraryChanged();
  }
}

const isOpen = (id: string): boolean => currentAutosave()?.id === id;

function retitled(save: Save, title: string): Save {
  const project = isDictionary(save.project) ? { ...save.project, title } : save.project;
  return { ...save, sentBy: undefined, title, project, writer: newId(), savedAt: Date.now() };
}

export function renameProject(id: string, title: string): Promise<boolean> {
  if (isOpen(id)) edit(setTitle(title));
  return usingStorage(async () => {
    const save = isOpen(id) ? undefined : await loadProject(id);
    if (!save) return;
    await writeSave(retitled(save, title));
    dropSave(save.writer);
  });
}

/** Its checkpoints come along, and its automatic history does not. */
export function duplicateProject(id: string): Promise<boolean> {
  return usingStorage(async () => {
    const save = await loadProject(id);
    if (!save) return;
    const projectId = await writeSave({
      ...retitled(save, `${save.title} copy`),
      id: newId(),
      remark: undefined,
      basis: null,
    });
    for (const checkpoint of await loadCheckpoints(id))
      await addVersion({ ...checkpoint, id: newId(), projectId });
  });
}

export const undeleteProject = (id: string): Promise<boolean> => usingStorage(() => setDeleted(id, false));

export async function deleteProject({ id, title }: ProjectSummary): Promise<void> {
  if (!(await usingStorage(() => setDeleted(id, true)))) return;
  const wasOpen = isOpen(id);
  if (readNote(LAST_PROJECT_NOTE) === id) writeNote(LAST_PROJECT_NOTE, null);
  if (wasOpen) await openPreset(OPENING_PRESET);
  const undo = async (): Promise<void> => {
    notify(undefined);
    if ((await undeleteProject(id)) && wasOpen) await openStored(id);
  };
  notify(`“${title}” was deleted.`, { label: 'Undo', run: () => void undo() });
}

/** A record that cannot be opened is given as it is stored. */
export function downloadProject({ id, title }: ProjectSummary): Promise<boolean> {
  return usingStorage(async () => {
    const stored = (await loadProject(id))?.project;
    const read = await readProject(success(stored));
    const whole = read.ok
      ? await borrowing(read.value, (project) => Promise.resolve(withAssetData(project)))
      : stored;
    download(JSON.stringify(whole ?? null), title, 'clipspace.json');
  });
}

export function backUpLibrary(): Promise<boolean> {
  return usingStorage(async () => {
    const { files, skipped } = await backupFiles();
    const { writeZip } = await import('../../files/zip');
    const zip = await withProgress(async (work) => success(await writeZip(files, work)));
    if (zip.ok) download(zip.value, `Clipspace backup ${new Date().toISOString().slice(0, 10)}`, 'zip');
    if (skipped.length) notify(`The backup lacks what storage could not read: ${skipped.join(', ')}.`);
  });
}

/** Undefined for a project that cannot be read, or that hung a tab. */
export function projectThumbnail(
  summary: Pick<ProjectSummary, 'id' | 'savedAt'>,
  isWanted: () => boolean,
): Promise<ImageData | undefined> {
  const load = async (): Promise<Outcome<unknown>> =>
    success((await loadProject(summary.id).catch(() => undefined))?.project);
  return thumbnailOf(summary, () =>
    cardPicture(load, THUMBNAIL, () => isWanted() && !hungLastTime(summary.id)),
  );
}
