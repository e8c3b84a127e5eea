import { freeName, nameFault } from '../project/names';
import { renameInclude, setInclude } from '../project/program-edits';
import { edit } from './editing';
import { currentProject, notify } from './store';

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

/** Asks for files, and opens them as a new project. */
export function pickFiles(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  const open = async (): Promise<void> => {
    const opened = await (await loadImporter()).openFilesAsNew([...(input.files ?? [])]);
    if (!opened.ok) notify(opened.message);
  };
  input.addEventListener('change', () => void open());
  input.click();
}
