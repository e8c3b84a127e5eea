import { DEFAULT_TITLE } from '../project/defaults';

/** Makes the browser download a file. Its name is `title` without punctuation. */
export function download(content: string | Blob, title: string, extension: string): void {
  const href = URL.createObjectURL(new Blob([content]));
  const name =
    title
      .replace(/[^\p{L}\p{N} _-]+/gu, ' ')
      .trim()
      .slice(0, 80) || DEFAULT_TITLE;
  Object.assign(document.createElement('a'), { href, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
