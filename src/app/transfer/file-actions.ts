import { askForFiles } from '../../files/pick';
import { freeName, nameFault } from '../../project/names';
import { renameInclude, setInclude } from '../../project/program-edits';
import type { LibraryContext } from '../documents/library-context';
import type { Store } from '../state/store';
import type { Destination } from './placing-media';

export const loadImporter = (): Promise<typeof import('./importing')> => import('./importing');

const fileNames = (store: Store): string[] => Object.keys(store.project().includes ?? {});

export function newInclude(store: Store): void {
  const name = `${freeName('common', (stem) => fileNames(store).includes(`${stem}.glsl`), '')}.glsl`;
  store.edit(setInclude(name, `// Use this from a shader with\n// #include "${name}"\n`), undefined, {
    codeView: { kind: 'file', name },
  });
}

export function changeFileName(store: Store, from: string, to: string): void {
  const fault = nameFault('file', to, fileNames(store));
  if (fault) store.notify(fault);
  else store.edit(renameInclude(from, to), undefined, { codeView: { kind: 'file', name: to } });
}

/** Asks for files, and opens them as a new project. */
export function pickFiles(app: LibraryContext): void {
  askForFiles(async (files) => {
    const opened = await (await loadImporter()).openFilesAsNew(app, files);
    if (!opened.ok) app.store.notify(opened.message);
  });
}

/** Asks for a folder, and opens it as a new project. */
export function pickFolder(app: LibraryContext): void {
  askForFiles(async (files) => (await loadImporter()).openPickedFolder(app, files), '', true);
}

/** Asks for files, and adds them to the open project as if they were dropped. */
export function pickMedia(app: LibraryContext, sampler?: Destination['sampler']): void {
  askForFiles(
    async (files) => (await loadImporter()).importFiles(app, files, sampler),
    sampler && 'image/*,.hdr,.exr,video/*,audio/*',
  );
}
