import { newId } from '../../base/ids';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import { addVersion } from '../../storage/add-version';
import type { VersionSummary } from '../../storage/database';
import { listVersions, loadSnapshot, nameVersion } from '../../storage/versions';
import { usingStorage } from './library-actions';
import type { LibraryContext } from './library-context';
import { readProject } from './reading';

// The open project's earlier states. This is fetched when first needed.

/** Returns the versions, oldest first. */
export async function versionsOfOpenProject({
  documents,
  storage,
}: LibraryContext): Promise<VersionSummary[]> {
  await documents.savesSettled();
  const id = documents.autosave?.id;
  return id ? listVersions(storage, id) : [];
}

/** A checkpoint with no name gets a number. */
export async function addCheckpoint(app: LibraryContext, name: string = ''): Promise<void> {
  const { store, documents } = app;
  const [project, autosave] = [store.project(), documents.autosave];
  await usingStorage(app, async () => {
    const count = (await versionsOfOpenProject(app)).filter((version) => version.name !== undefined).length;
    const chosen = name.trim() || `Checkpoint ${count + 1}`;
    await autosave?.keepVersion(project, chosen);
    if (store.getState().dialog === undefined) store.confirmDone(`“${chosen}” was added to the history.`);
  });
}

/** The checkpoint keeps its name and its place. What it held stays in the history. */
export async function replaceCheckpoint(app: LibraryContext, checkpoint: VersionSummary): Promise<void> {
  const { store, storage, assets } = app;
  const project = store.project();
  await usingStorage(app, async () => {
    await addVersion(
      storage,
      { ...checkpoint, id: newId(), contents: [...contentsOf(project)], project },
      assets.blobsOf(project),
    );
    await nameVersion(storage, { ...checkpoint, at: Date.now() }, undefined);
  });
}

export async function readVersion(
  { progress, storage }: LibraryContext,
  id: string,
): Promise<Outcome<Project>> {
  const read = await readProject(progress, success(await loadSnapshot(storage, id)));
  return read.ok ? success(read.value.project) : failure(`This version cannot be opened. ${read.message}`);
}

/** Restores a version as one undo step. The project that it replaces goes into the history first, unless `isKept` says that it is there already. */
export function restoreVersion(
  { store, documents }: LibraryContext,
  project: Project,
  isKept: boolean = false,
): void {
  if (isEqual(project, store.project())) return;
  if (!isKept) documents.autosave?.keepVersion(store.project()).catch(() => undefined);
  store.replaceProject(project);
  store.setTemporaryCamera(undefined);
}
