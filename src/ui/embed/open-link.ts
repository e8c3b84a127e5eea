import type { Viewer } from '../../app/assembly/viewer';
import { linkWith } from '../../app/documents/links';
import { saveAsFile } from '../../app/documents/project-file';
import { linkToShare } from '../../app/documents/sharing';
import { debounced } from '../../base/scheduling';
import { element } from '../viewport/element';

/** The delay between an edit and the update of the link, in milliseconds. */
const LINK_DELAY = 200;

/**
 * Returns a link that opens the project in Clipspace, with the visitor's edits, and a button that takes its place
 * when the project is too large for a link.
 */
export function createOpenLink(viewer: Viewer): HTMLElement[] {
  const link = element('a', {
    textContent: 'Open in Clipspace',
    target: '_blank',
    rel: 'noopener',
    href: linkWith(location.hash.slice(1)),
  });
  const save = element('button', {
    className: 'quiet',
    textContent: 'Save as a file',
    title: 'This project is too large for a link. Its file opens when it is dropped on Clipspace.',
    hidden: true,
    onclick: () => void saveAsFile(viewer),
  });
  const updateLater = debounced(async () => {
    const made = await linkToShare(viewer);
    [link.hidden, save.hidden] = [!made.ok, made.ok];
    if (made.ok) link.href = made.value;
  }, LINK_DELAY);
  viewer.store.subscribe(
    ({ history }, before) => history.present !== before.history.present && updateLater(),
  );
  return [link, save];
}
