import type { App } from '../../app/assembly/app';
import type { LineValue } from '../../app/inspecting/probe-state';
import { valuesText } from '../../assist/value-text';
import { debounced } from '../../base/scheduling';
import { monaco } from './monaco';
import { editingOf, isIn, ownerIn, sourceIn, type Where } from './texts';
import './probe-views.css';

// The editor's part in probes: a selection is watched, and a pinned pixel's values stand beside their lines.

/** A selection that lasts this long is not just on its way to being replaced. Milliseconds. */
const SETTLED = 350;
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
    // Numbers alone are the same everywhere.
    if (/\b[a-z_]/i.test(text) && text.length < MAX_WATCHED)
      probes.watch({ program: editing.program, ...place, start: from, end: from + text.length, text });
  };
  const watchLater = debounced(watch, SETTLED);
  editor.onDidChangeCursorSelection(({ selection, source }) => {
    watchLater.cancel();
    if (!editor.hasTextFocus() && source !== 'mouse') return;
    if (probes.store.getState().watch) probes.watch(undefined);
    if (!selection.isEmpty()) watchLater();
  });
}

function decorationsOf(
  model: monaco.editor.ITextModel,
  line: number,
  values: readonly LineValue[],
): monaco.editor.IModelDeltaDecoration[] {
  const texts = values.map(
    ({ label, type, value }) =>
      `${values.length > 1 || /\W/.test(label) ? `${label} = ` : ''}${valuesText(value, type, ' | ')}`,
  );
  const isBad = values.some(({ value }) => !value.every(Number.isFinite));
  const end = model.getLineMaxColumn(line);
  const after = (content: string, inlineClassName?: string): monaco.editor.IModelDeltaDecoration => ({
    range: new monaco.Range(line, end, line, end),
    options: {
      showIfCollapsed: true,
      after: { content, inlineClassName, cursorStops: monaco.editor.InjectedTextCursorStops.None },
    },
  });
  // The one ordinary space is where a long line wraps.
  return [
    after(' '),
    after(` ${texts.join('  ')} `.replaceAll(' ', '\u00a0'), `line-value${isBad ? ' is-bad' : ''}`),
  ];
}

/** Gives a function that ends it. */
export function addProbeViews(
  app: App,
  editor: monaco.editor.IStandaloneCodeEditor,
  model: monaco.editor.ITextModel,
  where: Where,
): () => void {
  const { store, probes } = app;
  watchSelection(app, editor, model, where);
  const decorations = editor.createDecorationsCollection();
  let shown = '';
  const show = (): void => {
    const [state, { pinned }] = [store.getState(), probes.store.getState()];
    // The values of the last good program do not belong beside other text.
    const isCurrent = pinned?.source === sourceIn(state, 'fragment');
    const values = (isCurrent ? pinned.lines : []).filter(
      ({ file, line }) =>
        line <= model.getLineCount() &&
        isIn(state, where, { file, program: pinned?.fragment?.program, stage: 'fragment' }),
    );
    const lines = [...new Set(values.map(({ line }) => line))];
    const next = lines.flatMap((line) =>
      decorationsOf(
        model,
        line,
        values.filter((value) => value.line === line),
      ),
    );
    if (JSON.stringify(next) !== shown) decorations.set(next);
    shown = JSON.stringify(next);
  };
  show();
  return probes.store.subscribe((state, before) => state.pinned !== before.pinned && show());
}
