import { blankOf, type Blank } from '../../course/blank';
import { isNarrow } from '../state/media-queries';
import type { Store } from '../state/store';
import { viewOfText, type Tab } from '../state/view-state';

const TABS: Readonly<Record<Blank['kind'], Tab>> = {
  code: 'Code',
  scene: 'Scene',
  variables: 'Variables',
  uniforms: 'Uniforms',
  camera: 'Camera',
  passes: 'Passes',
};

/**
 * Brings into sight the place where the open exercise's answer goes. An exercise that withholds help may be about
 * finding that place. So nothing is highlighted there, and the tab that its author chose stays.
 */
export function showBlank(store: Store): void {
  const project = store.project();
  const blank = blankOf(project);
  if (!blank || store.getState().isBorrowed) return;
  const { exercise, start = {} } = project;
  const chosen = start.stage ? 'code' : start.panel;
  if (exercise?.withhold && chosen && chosen !== blank.kind) return store.showPanel(TABS[chosen]);
  if (blank.kind === 'code') {
    store.adoptView(viewOfText(blank.text));
    if (!exercise?.withhold) store.markLines([{ text: blank.text, line: blank.line, kind: 'highlighted' }]);
  } else {
    if (blank.node !== undefined) store.select(blank.node);
    if (blank.program !== undefined) store.adoptView({ program: blank.program });
    if (blank.pass !== undefined) store.setPass(blank.pass);
    if (blank.path !== undefined) store.markPart({ kind: 'field', path: blank.path });
  }
  // On a wide screen, the variables are always visible and have no tab.
  if (blank.kind !== 'variables' || isNarrow()) store.showPanel(TABS[blank.kind]);
}

/** Opens each exercise on its blank. */
export function openOnBlanks(store: Store): void {
  store.subscribe(({ document }, before) => {
    // The other listeners must hear of the new project before they hear of its view.
    if (document !== before.document) queueMicrotask(() => showBlank(store));
  });
  showBlank(store);
}
