import { freeName, nameFault } from '../../project/names';
import { renameInclude, setInclude } from '../../project/program-edits';
import { edit } from '../state/editing';
import { currentProject, notify } from '../state/store';
import type { Destination } from './placing-media';

export const loadImporter = (): Promise<typeof import('./importing')> => import('./importing');

const fileNames = (): string[] => Object.keys(currentProject().includes ?? {});

export function newInclude(): void {
  const name = `${freeName('common', (stem) => fileNames().includes(`${stem}.glsl`), '')}.glsl`;
  edit(setInclude(name, `// Use this from a shader with\n// #include "${name}"\n`), undefined, {
    codeView: { kind: 'file', name },
  });
}

export function changeFileName(from: string, to: string): void {
  const fault = nameFault('file', to, fileNames());
  if (fault) notify(fault);
  else edit(renameInclude(from, to), undefined, { codeView: { kind: 'file', name: to } });
}

function askForFiles(take: (files: File[]) => Promise<void>, accept: string = ''): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept });
  input.addEventListener('change', () => void take([...(input.files ?? [])]));
  input.click();
}

/** Asks for files, and opens them as a new project. */
export function pickFiles(): void {
  askForFiles(async (files) => {
    const opened = await (await loadImporter()).openFilesAsNew(files);
    if (!opened.ok) notify(opened.message);
  });
}

/** Asks for files, and adds them to the open project as if they were dropped. */
export function pickMedia(sampler?: Destination['sampler']): void {
  askForFiles(
    async (files) => (await loadImporter()).importFiles(files, sampler),
    sampler && 'image/*,video/*',
  );
}
