import { newId } from '../../base/ids';
import { contentsOf } from '../../project/assets';
import { isEqual } from '../../project/equality';
import { failure, success, type Outcome } from '../../project/outcome';
import type { Project } from '../../project/types';
import { blobsOf } from '../../storage/asset-store';
import type { VersionSummary } from '../../storage/database';
import { addVersion, listVersions, loadSnapshot, nameVersion } from '../../storage/versions';
import { replaceProject } from '../state/editing';
import { confirmDone, currentProject, store } from '../state/store';
import { savesSettled } from './autosave';
import { currentAutosave } from './documents';
import { usingStorage } from './library-actions';
import { readProject } from './reading';

// The open project's earlier states. This is fetched when first needed.

/** Oldest first. */
export async function versionsOfOpenProject(): Promise<VersionSummary[]> {
  await savesSettled();
  const id = currentAutosave()?.id;
  return id ? listVersions(id) : [];
}

/** With no name, it is numbered. */
export async function addCheckpoint(name: string = ''): Promise<void> {
  const [project, autosave] = [currentProject(), currentAutosave()];
  await usingStorage(async () => {
    const count = (await versionsOfOpenProject()).filter((version) => version.name !== undefined).length;
    const chosen = name.trim() || `Checkpoint ${count + 1}`;
    await autosave?.keepVersion(project, chosen);
    if (store.getState().dialog === undefined) confirmDone(`“${chosen}” was added to the history.`);
  });
}

/** It keeps its name and its place. What it held stays in the history. */
export async function replaceCheckpoint(checkpoint: VersionSummary): Promise<void> {
  const project = currentProject();
  await usingStorage(async () => {
    await addVersion(
      { ...checkpoint, id: newId(), contents: [...contentsOf(project)], project },
      blobsOf(project),
    );
    await nameVersion({ ...checkpoint, at: Date.now() }, undefined);
  });
}

export async function readVersion(id: string): Promise<Outcome<Project>> {
  const read = await readProject(success(await loadSnapshot(id)));
  return read.ok ? success(read.value.project) : failure(`This version cannot be opened. ${read.message}`);
}

/** One undo step. What it replaces goes into the history first, unless `isKept` says that it is there already. */
export function restoreVersion(project: Project, isKept: boolean = false): void {
  if (isEqual(project, currentProject())) return;
  if (!isKept)
    currentAutosave()
      ?.keepVersion(currentProject())
      .catch(() => undefined);
  replaceProject(project);
  store.setState({ temporaryCamera: undefined });
}
