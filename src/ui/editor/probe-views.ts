import type { App } from '../../app/assembly/app';
import type { LineValue } from '../../app/inspecting/probe-state';
import { valuesText } from '../../assist/value-text';
import { debounced } from '../../base/scheduling';
import type { LineEnd, LineEnds } from './line-ends';
import { monaco } from './monaco';
import { editingOf, isIn, ownerIn, sourceIn, type Where } from './texts';
import './probe-views.css';

// Probes in the editor: the selected expression is watched, and a pinned pixel's values are shown beside their lines.

/** A selection is watched after this many milliseconds. A shorter one is usually about to be replaced by typing. */
const WATCH_DELAY = 350;
const MAX_WATCHED = 2000;

function watchSelection(
  { store, probes }: App,
  editor: monaco.editor.IStandaloneCodeEditor,
  model: monaco.editor.ITextModel,
  where: Where,
): void {
  const watch = (): void => {
    const [state, selection] = [store.getState(), editor.getSelection()];
    if (model.isDisposed() || !selection) return;
    const editing = editingOf(store, model);
    const [start, end] = [selection.getStartPosition(), selection.getEndPosition()].map(
      (position) => editing.offsetAt(position) - editing.base,
    );
    const selected = sourceIn(state, where).slice(start, end);
    const text = selected.replace(/[\s;]+$/, '').trimStart();
    const from = start + selected.indexOf(text);
    const place =
      where === 'file'
        ? { stage: undefined, file: ownerIn(state, where) }
        : { stage: where, file: undefined };
    // A selection with no name in it has the same value at every pixel, so it is not watched.
    if (/\b[a-z_]/i.test(text) && text.length < MAX_WATCHED)
      probes.watch({ program: editing.program, ...place, start: from, end: from + text.length, text });
  };
  const watchLater = debounced(watch, WATCH_DELAY);
  editor.onDidChangeCursorSelection(({ selection, source }) => {
    watchLater.cancel();
    if (!editor.hasTextFocus() && source !== 'mouse') return;
    if (probes.store.getState().watch) probes.watch(undefined);
    probes.vectors.expectWatch(selection.isEmpty() ? undefined : watch);
    if (!selection.isEmpty()) watchLater();
  });
}

function lineEndOf(model: monaco.editor.ITextModel, line: number, values: readonly LineValue[]): LineEnd {
  const texts = values.map(
    ({ label, type, value }) =>
      `${values.length > 1 || /\W/.test(label) ? `${label} = ` : ''}${valuesText(value, type, ' | ')}`,
  );
  const isBad = values.some(({ value }) => !value.every(Number.isFinite));
  return {
    range: new monaco.Range(line, 1, line, model.getLineMaxColumn(line)),
    text: texts.join('  '),
    className: isBad ? 'is-bad' : '',
  };
}

/** Adds the probes to an editor, and returns a function that unsubscribes from them. */
export function addProbeViews(
  app: App,
  lineEnds: LineEnds,
  editor: monaco.editor.IStandaloneCodeEditor,
  model: monaco.editor.ITextModel,
  where: Where,
): () => void {
  const { store, probes } = app;
  watchSelection(app, editor, model, where);
  let shown = '';
  const show = (): void => {
    const [state, { pinned }] = [store.getState(), probes.store.getState()];
    // Values from the last program that compiled are hidden once the text differs from that program.
    const isCurrent = pinned?.source === sourceIn(state, 'fragment');
    const values = (isCurrent ? pinned.lines : []).filter(
      ({ file, line }) =>
        line <= model.getLineCount() &&
        isIn(state, where, { file, program: pinned?.fragment?.program, stage: 'fragment' }),
    );
    const lines = [...new Set(values.map(({ line }) => line))];
    const next = lines.map((line) =>
      lineEndOf(
        model,
        line,
        values.filter((value) => value.line === line),
      ),
    );
    if (JSON.stringify(next) !== shown) lineEnds.set('line-value', next);
    shown = JSON.stringify(next);
  };
  show();
  return probes.store.subscribe((state, before) => state.pinned !== before.pinned && show());
}
