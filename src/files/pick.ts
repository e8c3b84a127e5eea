/** Shows the browser's file picker. `take` is not called if the user cancels. */
export function askForFiles(take: (files: File[]) => unknown, accept: string = ''): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    hidden: true,
    accept,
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
