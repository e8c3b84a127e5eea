import { blankOf, type Blank } from '../../course/blank';
import { isNarrow } from '../state/media-queries';
import type { Store } from '../state/store';
import { sharesColumn, viewOfText, type Tab } from '../state/view-state';

const TABS: Readonly<Record<Blank['kind'], Tab>> = {
  code: 'Code',
  scene: 'Scene',
  variables: 'Variables',
  uniforms: 'Uniforms',
  camera: 'Camera',
  passes: 'Passes',
};

/** Where the inspector has a column of its own, the code and the variables are always in sight, and have no tab. */
function showTab(store: Store, tab: Tab): void {
  if (isNarrow() || sharesColumn(store.getState()) || (tab !== 'Code' && tab !== 'Variables'))
    store.showPanel(tab);
}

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
  if (exercise?.withhold && chosen && chosen !== blank.kind) return showTab(store, TABS[chosen]);
  if (blank.kind === 'code') {
    const { text, line } = blank;
    const view = viewOfText(text);
    store.adoptView(view);
    const { program, stage, opensOn } = store.getState();
    const own = opensOn.program === program && opensOn.stage === stage ? opensOn.lines : undefined;
    if (!exercise?.withhold) store.markLines([{ text, line, kind: 'highlighted' }]);
    // New opening lines stay in sight while the layout changes. A phone may have no room for all of the author's.
    const lines = own && (exercise?.withhold || !isNarrow()) ? [...own] : [line, line];
    if (view.stage) store.adoptView({ opensOn: { program, stage, lines } });
  } else {
    if (blank.node !== undefined) store.select(blank.node);
    if (blank.program !== undefined) store.adoptView({ program: blank.program });
    if (blank.pass !== undefined) store.setPass(blank.pass);
    if (blank.path !== undefined) store.markPart({ kind: 'field', path: blank.path });
  }
  showTab(store, TABS[blank.kind]);
}

/** A lesson that opens on a node in the Scene tab is about its steps, which lie below the tree. */
function showLessonSteps(store: Store): void {
  const { notes, start } = store.project();
  const instance = store.selectedInstance();
  if (notes && start?.panel === 'scene' && instance?.node.transform?.length)
    store.markPart({ kind: 'field', path: `${instance.path}.transform` });
}

/** Opens each exercise on its blank, and each lesson on its steps. */
export function openOnBlanks(store: Store): void {
  const show = (): void => (store.project().exercise ? showBlank(store) : showLessonSteps(store));
  store.subscribe(({ document }, before) => {
    // The other listeners must hear of the new project before they hear of its view.
    if (document !== before.document) queueMicrotask(show);
  });
  show();
}
