import { DEFAULT_TITLE } from '../project/defaults';

/** Offers a file. Its name keeps only the letters and digits of `title`. */
export function download(content: string | Blob, title: string, ending: string): void {
  const href = URL.createObjectURL(new Blob([content]));
  const name =
    title
      .replace(/[^\p{L}\p{N} _-]+/gu, ' ')
      .trim()
      .slice(0, 80) || DEFAULT_TITLE;
  Object.assign(document.createElement('a'), { href, download: `${name}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
