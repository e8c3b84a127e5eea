/** Shows the browser's picker of files, or of one folder. `take` is not called if the user cancels. */
export function askForFiles(
  take: (files: File[]) => unknown,
  accept: string = '',
  isFolder: boolean = false,
): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    hidden: true,
    accept,
    webkitdirectory: isFolder,
  });
  input.addEventListener('change', () => {
    input.remove();
    take([...(input.files ?? [])]);
  });
  input.addEventListener('cancel', () => input.remove());
  // Safari on an iPad or iPhone may free an input that is not in the page while its picker is open.
  document.body.append(input);
  input.click();
}
