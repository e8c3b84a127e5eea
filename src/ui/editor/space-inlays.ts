import type { App } from '../../app/assembly/app';
import { inlaysOf, inlaysOfFile, type Inlay } from '../../assist/space-labels';
import { debounced } from '../../base/scheduling';
import { colorOfSpace } from '../../spaces/colors';
import type { LineEnd, LineEnds } from './line-ends';
import type { monaco } from './monaco';
import { editingOf, ownerIn, type Editing, type Where } from './texts';
import '../controls/space-color.css';
import './space-inlays.css';

// Labels such as "eye · direction", at the end of each line that declares a vector or a matrix.

/** The labels are worked out again after this many milliseconds without an edit. */
const PAUSE = 400;
/** A longer line, as in minified code, has no labels. */
const MAX_LINE_LENGTH = 500;

function labelOf(editing: Editing, { name, text, space, isAmongOthers, start, end }: Inlay): LineEnd {
  const { dark, light } = colorOfSpace(space);
  return {
    range: editing.rangeOf({ start: editing.base + start, end: editing.base + end }),
    text: `${isAmongOthers ? `${name}: ` : ''}${text}`,
    className: 'space-color',
    properties: { '--space-dark': dark, '--space-light': light },
  };
}

/** Adds the labels to an editor, and returns a function that stops updating them. */
export function addSpaceInlays(
  { store, inlays: inlaySwitch }: App,
  lineEnds: LineEnds,
  model: monaco.editor.ITextModel,
  where: Where,
): () => void {
  const update = (): void => {
    if (!inlaySwitch.store.getState().isOn) return lineEnds.set('space-inlay', []);
    const state = store.getState();
    const viewpoint = { pass: state.pass, selection: state.selection };
    const editing = editingOf(store, model);
    const inlays =
      where === 'file'
        ? inlaysOfFile(editing.project, state.program, ownerIn(state, where) ?? '', viewpoint)
        : inlaysOf(editing, viewpoint);
    lineEnds.set(
      'space-inlay',
      inlays
        .map((inlay) => labelOf(editing, inlay))
        .filter(({ range }) => model.getLineLength(range.startLineNumber) <= MAX_LINE_LENGTH),
    );
  };
  const updateLater = debounced(() => (store.isDragging() ? updateLater() : update()), PAUSE);

  model.onDidChangeContent(({ isFlush }) => isFlush && updateLater(0));
  const subscriptions = [
    store.subscribe(({ history, selection, pass, document, program }, before) => {
      if (document !== before.document || program !== before.program) updateLater(0);
      else if (history !== before.history || selection !== before.selection || pass !== before.pass)
        updateLater();
    }),
    inlaySwitch.store.subscribe(update),
  ];
  updateLater(0);
  return () => {
    updateLater.cancel();
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}
