import { setSettings } from '../../project/edits';
import { placeOfText } from '../../project/marked-lines';
import type { Start } from '../../project/types';
import { selectedLines, type Carets } from '../state/caret';
import type { Store } from '../state/store';
import { sharesColumn, startFor, viewStateAtStart, definedIn } from '../state/view-state';

/** Makes the project open with the view that it has now. */
export function startHere(store: Store): void {
  const state = store.getState();
  store.edit(setSettings({ start: startFor(state, store.project(), sharesColumn(state)) }));
  store.confirmDone('This project and its links now open with this view, selection and space.');
}

/** Makes the project open on the shader that has the caret, scrolled to the selected lines. */
export function startAtLines(store: Store, carets: Carets): void {
  const { own } = carets.store.getState();
  const { where, owner } = placeOfText(own?.text ?? '');
  if (!own || (where !== 'vertex' && where !== 'fragment'))
    return store.notify('Select some lines of the vertex or the fragment shader first.');
  const project = store.project();
  const [first, last] = selectedLines(own);
  const lines: Start = { ...project.start, code: undefined, stage: where, lines: [first, last] };
  // A project opens on the program of its selected node or its pass.
  const { node, pass } = startFor(store.getState(), project);
  const start = [lines, { ...lines, node, pass }].find(
    (other) => viewStateAtStart({ ...project, start: other }).program === owner,
  );
  if (!start) return store.notify(`First select a node or a pass that “${owner}” draws.`);
  store.edit(setSettings({ start: definedIn(start) }));
  store.confirmDone(
    `This project and its links now open at ${first === last ? `line ${first}` : `lines ${first} to ${last}`} of the ${where} shader.`,
  );
}
