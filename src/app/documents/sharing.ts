import { failure, type Outcome } from '../../project/outcome';
import type { DocumentContext } from './context';
import { linkToCurrent, linkWith } from './links';

/** Firefox opens no address of over 1,048,572 characters. This leaves room for what an embed's address adds. */
const MAX_SHARED_LENGTH = 1_048_000;

/** Returns a link to the open project that every browser opens, or why there is none. It never rejects. */
export async function linkToShare(app: DocumentContext): Promise<Outcome<string>> {
  const link = await linkToCurrent(app).catch(({ message }: Error) =>
    failure(`The link could not be made (${message}).`),
  );
  return link.ok && link.value.length > MAX_SHARED_LENGTH
    ? failure('This project’s link would be longer than 1 MB, which Firefox cannot open.')
    : link;
}

/** Returns false for a link that was made in another browser, and is too long for this one's address. */
export function fitsInAddress(fragment: string): boolean {
  try {
    return Boolean(new URL(linkWith(fragment)));
  } catch {
    return false;
  }
}
