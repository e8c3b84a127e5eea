import type { MarkedLine } from '../../project/marked-lines';
import { selectedLines, type Carets } from '../state/caret';
import type { Store } from '../state/store';

/** Highlights the selected lines, or the caret's line. Lines that are all highlighted already lose it. */
export function toggleHighlight(store: Store, carets: Carets): void {
  const { own } = carets.store.getState();
  if (!own) return store.notify('Put the caret on a line first, or select some lines.');
  const [first, last] = selectedLines(own);
  const { markedLines } = store.getState();
  const others = markedLines.filter(
    ({ text, line, kind }) => kind !== 'highlighted' || text !== own.text || line < first || line > last,
  );
  const added = Array.from({ length: last - first + 1 }, (_, i): MarkedLine => ({
    text: own.text,
    line: first + i,
    kind: 'highlighted',
  }));
  store.markLines(markedLines.length - others.length === added.length ? others : [...others, ...added]);
}
