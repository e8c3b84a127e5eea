import { OPENING_PRESET } from 'virtual:course';
import { newId } from '../../base/ids';
import type { Shot } from '../../engine/frame-sequence';
import { download } from '../../files/download';
import type { AssetStore } from '../../media/asset-store';
import { contentsOf } from '../../project/assets';
import { isDictionary } from '../../project/dictionary';
import { setTitle } from '../../project/edits';
import { success, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import { addVersion } from '../../storage/add-version';
import { backupFiles } from '../../storage/backup';
import { setDeleted } from '../../storage/bin';
import { storageFault, type ProjectSummary } from '../../storage/database';
import { loadProject } from '../../storage/library';
import { writeSave, type Save } from '../../storage/pending-saves';
import { thumbnailOf } from '../../storage/thumbnails';
import { loadCheckpoints } from '../../storage/versions';
import { LAST_PROJECT_KEY } from './autosave';
import { cardShot } from './card-pictures';
import type { Documents } from './documents';
import type { LibraryContext } from './library-context';
import { readProject, type LoadedProject } from './reading';

// What can be done to stored projects. This is fetched when first needed.

const THUMBNAIL: Shot = cardShot(220, 150);

/** Runs something that needs storage, and says why if that fails. Returns true if it worked. */
export async function usingStorage(
  { store, documents }: LibraryContext,
  work: () => Promise<unknown>,
): Promise<boolean> {
  try {
    await documents.savesSettled();
    await work();
    return true;
  } catch (error) {
    store.notify(`That did not work: ${storageFault(error)}.`);
    return false;
  } finally {
    store.libraryChanged();
  }
}

const isOpen = (documents: Documents, id: string): boolean => documents.autosave?.id === id;

function retitled(save: Save, title: string): Save {
  const project = isDictionary(save.project) ? { ...save.project, title } : save.project;
  return { ...save, sentBy: undefined, title, project, writer: newId(), savedAt: Date.now() };
}

export function renameProject(app: LibraryContext, id: string, title: string): Promise<boolean> {
  const { store, documents, storage } = app;
  if (isOpen(documents, id)) store.edit(setTitle(title));
  return usingStorage(app, async () => {
    const save = isOpen(documents, id) ? undefined : await loadProject(storage, id);
    if (!save) return;
    await writeSave(storage.database, retitled(save, title));
    storage.pendingSaves.drop(save.writer);
  });
}

/** The copy gets the project's checkpoints, but not its automatic history. */
export function duplicateProject(app: LibraryContext, id: string): Promise<boolean> {
  const { storage } = app;
  return usingStorage(app, async () => {
    const save = await loadProject(storage, id);
    if (!save) return;
    const projectId = await writeSave(storage.database, {
      ...retitled(save, `${save.title} copy`),
      id: newId(),
      remark: undefined,
      basis: null,
    });
    for (const checkpoint of await loadCheckpoints(storage, id))
      await addVersion(storage, { ...checkpoint, id: newId(), projectId });
  });
}

export const undeleteProject = (app: LibraryContext, id: string): Promise<boolean> => {
  const { storage } = app;
  return usingStorage(app, () => setDeleted(storage, id, false));
};

export async function deleteProject(app: LibraryContext, { id, title }: ProjectSummary): Promise<void> {
  const { store, storage, documents } = app;
  if (!(await usingStorage(app, () => setDeleted(storage, id, true)))) return;
  const wasOpen = isOpen(documents, id);
  if (storage.webStorage.read(LAST_PROJECT_KEY) === id) storage.webStorage.write(LAST_PROJECT_KEY, null);
  if (wasOpen) await documents.openPreset(OPENING_PRESET);
  const undo = async (): Promise<void> => {
    store.notify(undefined);
    if ((await undeleteProject(app, id)) && wasOpen) await documents.openStored(id);
  };
  store.notify(`“${title}” was deleted.`, { label: 'Undo', run: () => void undo() });
}

async function withStoredAssets(
  pageAssets: AssetStore,
  { project, contents }: LoadedProject,
): Promise<Project> {
  const own = pageAssets.fork(contents);
  await Promise.all([...contentsOf(project)].map((content) => own.read(content)));
  return own.withData(project);
}

/** A record that cannot be opened is downloaded as it is stored. */
export function downloadProject(app: LibraryContext, { id, title }: ProjectSummary): Promise<boolean> {
  const { storage, progress } = app;
  return usingStorage(app, async () => {
    const stored = (await loadProject(storage, id))?.project;
    const read = await readProject(progress, success(stored));
    const whole = read.ok ? await withStoredAssets(app.assets, read.value) : stored;
    download(JSON.stringify(whole ?? null), title, 'clipspace.json');
  });
}

export function backUpLibrary(app: LibraryContext): Promise<boolean> {
  const { store, storage, progress } = app;
  return usingStorage(app, async () => {
    const { files, skipped } = await backupFiles(storage);
    const { writeZip } = await import('../../files/zip');
    const zip = await progress.run(async (work) => success(await writeZip(files, work)));
    if (zip.ok) download(zip.value, `Clipspace backup ${new Date().toISOString().slice(0, 10)}`, 'zip');
    if (skipped.length) store.notify(`The backup lacks what storage could not read: ${skipped.join(', ')}.`);
  });
}

/** Returns undefined for a project that cannot be read, or that hung a tab. */
export function projectThumbnail(
  { storage, cardPictures, hangGuard }: LibraryContext,
  summary: Pick<ProjectSummary, 'id' | 'savedAt'>,
  isWanted: () => boolean,
): Promise<ImageData | undefined> {
  const load = async (): Promise<Outcome<unknown>> =>
    success((await loadProject(storage, summary.id).catch(() => undefined))?.project);
  return thumbnailOf(storage, summary, () =>
    cardPictures.draw(load, THUMBNAIL, () => isWanted() && !hangGuard.hungLastTime(summary.id)),
  );
}
