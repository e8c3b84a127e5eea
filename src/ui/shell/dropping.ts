import type { App } from '../../app/assembly/app';
import { loadImporter } from '../../app/transfer/file-actions';
import type { Destination } from '../../app/transfer/placing-media';
import './dropping.css';

/** Selects the elements that handle a paste themselves. */
const OWN_PASTE = 'input, textarea, .monaco-editor, .tree, .dialog';

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

/** Files and folders can be dropped anywhere on the page, and code can be pasted wherever no field has the focus. */
export function listenForImports(app: App): void {
  const showTarget = (isShown: boolean): boolean => document.body.classList.toggle('is-drop-target', isShown);
  const take = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    showTarget(event.type === 'dragover');
    const files = [...(event.dataTransfer?.files ?? [])];
    const row = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-sampler]') : null;
    const sampler = row?.dataset.sampler
      ? (JSON.parse(row.dataset.sampler) as Destination['sampler'])
      : undefined;
    if (event.type !== 'drop') return;
    // A drop's entries can be asked for only while its event is handled.
    const entries = [...(event.dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    void loadImporter().then(({ importFiles, importFolders }) =>
      entries.some(({ isDirectory }) => isDirectory)
        ? importFolders(app, entries)
        : importFiles(app, files, sampler),
    );
  };
  window.addEventListener('dragover', take, true);
  window.addEventListener('drop', take, true);
  window.addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? showTarget(false), true);
  window.addEventListener('paste', ({ target, clipboardData }) => {
    const [files, text] = [[...(clipboardData?.files ?? [])], clipboardData?.getData('text/plain') ?? ''];
    if (files.length && !text.includes('\n'))
      void loadImporter().then(({ importFiles }) => importFiles(app, files));
    else if (text && !(target instanceof Element && target.closest(OWN_PASTE)))
      void loadImporter().then(({ importText }) => importText(app, text));
  });
}
