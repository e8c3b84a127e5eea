import { serialQueue } from '../../base/scheduling';
import { readFolder } from '../../files/folder';
import { isEqual } from '../../project/equality';
import { FILE_TOO_LARGE } from '../../project/limits';
import { withChangesOf } from '../../project/merge';
import { failure, success, type Outcome } from '../../project/outcome';
import { askSite } from '../../site/site';
import { holdContents } from '../../storage/asset-store';
import { replaceProject } from '../state/editing';
import { blankProject, currentProject, notify, store } from '../state/store';
import { showDocument } from './documents';
import { readProject, type ReadProject } from './reading';

// Follows the folder that `clipspace FOLDER` serves. This is fetched when first needed.

async function servedFile(path: string): Promise<Blob | undefined> {
  const response = await fetch(`folder/file?path=${encodeURIComponent(path)}`, { cache: 'no-store' });
  if (response.status === 413) throw new Error(`“${path}” is ${FILE_TOO_LARGE}`);
  return response.status === 200 ? response.blob() : undefined;
}

async function readServed(notes: string[] = []): Promise<Outcome<ReadProject>> {
  const read = await readProject(
    await readFolder(servedFile, notes).catch((error: Error) => failure(`${error.message}.`)),
  );
  return read.ok ? read : failure(`The folder could not be read. ${read.message}`);
}

export async function followFolder(): Promise<Outcome<unknown>> {
  if (!(await askSite())?.folder)
    return failure('No folder is being served here. Start one with “clipspace FOLDER”, and reload.');
  const first = await readServed();
  // A folder that is broken just now is followed all the same.
  let served = first.ok ? first.value.project : undefined;
  const autosave = showDocument(
    first.ok ? first.value : { project: blankProject(), contents: new Map() },
    'folder',
    { keepsAddress: true },
  );
  const { document } = store.getState();
  let fault: string | undefined;
  const tell = (message: string | undefined): void => {
    if (message !== undefined || store.getState().notice === fault) notify(message);
    fault = message;
  };
  const update = async (): Promise<void> => {
    const notes: string[] = [];
    const read = await readServed(notes);
    if (store.getState().document !== document) return;
    tell(read.ok ? notes.at(0) : read.message);
    if (!read.ok) return;
    const { project, contents } = read.value;
    const next = served ? withChangesOf(served, project, currentProject()) : project;
    served = project;
    holdContents(contents);
    if (!isEqual(next, currentProject())) autosave.excusing(() => replaceProject(next));
  };
  const inTurn = serialQueue();
  const changes = new EventSource('folder/changes');
  changes.onmessage = () => void inTurn(update);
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
