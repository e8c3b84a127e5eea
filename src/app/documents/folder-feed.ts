import { serialQueue } from '../../base/scheduling';
import { readFolder } from '../../files/folder';
import { isEqual } from '../../project/equality';
import { FILE_TOO_LARGE } from '../../project/limits';
import { withChangesOf } from '../../project/merge';
import { failure, success, type Outcome } from '../../project/outcome';
import { fetchSiteInfo } from '../../site/site';
import { blankProject } from '../state/blank-project';
import type { Progress } from '../state/progress';
import type { DocumentContext } from './context';
import type { Documents } from './documents';
import { readProject, type LoadedProject } from './reading';

// Follows the folder that `clipspace FOLDER` serves. This is fetched when first needed.

async function servedFile(path: string): Promise<Blob | undefined> {
  const response = await fetch(`folder/file?path=${encodeURIComponent(path)}`, { cache: 'no-store' });
  if (response.status === 413) throw new Error(`“${path}” is ${FILE_TOO_LARGE}`);
  return response.status === 200 ? response.blob() : undefined;
}

async function readServed(progress: Progress, notes: string[] = []): Promise<Outcome<LoadedProject>> {
  const read = await readProject(
    progress,
    await readFolder(servedFile, notes).catch((error: Error) => failure(`${error.message}.`)),
  );
  return read.ok ? read : failure(`The folder could not be read. ${read.message}`);
}

export async function followFolder({
  store,
  progress,
  documents,
  assets,
}: DocumentContext & { documents: Documents }): Promise<Outcome<unknown>> {
  if (!(await fetchSiteInfo())?.folder)
    return failure('No folder is being served here. Start one with “clipspace FOLDER”, and reload.');
  const first = await readServed(progress);
  // A folder that is broken just now is followed all the same.
  let served = first.ok ? first.value.project : undefined;
  const autosave = documents.show(
    first.ok ? first.value : { project: blankProject(), contents: new Map() },
    'folder',
    { keepsAddress: true },
  );
  const { document } = store.getState();
  let fault: string | undefined;
  const tell = (message: string | undefined): void => {
    if (message !== undefined || store.getState().notice === fault) store.notify(message);
    fault = message;
  };
  const update = async (): Promise<void> => {
    const notes: string[] = [];
    const read = await readServed(progress, notes);
    if (store.getState().document !== document) return;
    tell(read.ok ? notes.at(0) : read.message);
    if (!read.ok) return;
    const { project, contents } = read.value;
    const next = served ? withChangesOf(served, project, store.project()) : project;
    served = project;
    assets.hold(contents);
    if (!isEqual(next, store.project())) autosave.excusing(() => store.replaceProject(next));
  };
  const queue = serialQueue();
  const changes = new EventSource('folder/changes');
  changes.onmessage = () => void queue(update);
  changes.onerror = () =>
    tell('The clipspace command has stopped, so the folder is not followed until it runs again.');
  const unsubscribe = store.subscribe((state) => {
    if (state.document === document) return;
    changes.close();
    unsubscribe();
  });
  if (!first.ok) tell(first.message);
  return success(undefined);
}
