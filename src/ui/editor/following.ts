import type { App } from '../../app/assembly/app';
import type { AppState } from '../../app/state/app-state';
import type { Caret } from '../../app/state/caret';
import { isEqual } from '../../project/equality';
import { textKey, type MarkedLine } from '../../project/marked-lines';
import { monaco } from './monaco';
import { ownerIn, type Where } from './texts';
import './following.css';

// Shows marked lines. In a live class, it also publishes this editor's caret and shows the caret of whoever is typing.

function textIn(state: AppState, where: Where): string {
  return textKey(where, ownerIn(state, where) ?? '');
}

function markDecorations(marks: readonly MarkedLine[]): monaco.editor.IModelDeltaDecoration[] {
  return marks.map(({ line, kind }) => ({
    range: new monaco.Range(line, 1, line, 1),
    options: { isWholeLine: true, className: `line-${kind}`, linesDecorationsClassName: `beside-${kind}` },
  }));
}

function caretDecorations({ from, to }: Caret): monaco.editor.IModelDeltaDecoration[] {
  return [
    { range: new monaco.Range(...from, ...to), options: { className: 'followed-selection' } },
    {
      range: new monaco.Range(...to, ...to),
      options: { className: 'followed-caret', showIfCollapsed: true },
    },
  ];
}

/**
 * Returns a function that unsubscribes. Call this after subscribing the listener that keeps the model's text
 * equal to the store's.
 */
export function addFollowing(
  { store, carets }: App,
  editor: monaco.editor.IStandaloneCodeEditor,
  where: Where,
): () => void {
  const [marks, caretMarks] = [editor.createDecorationsCollection(), editor.createDecorationsCollection()];
  const ownMarks = (state: AppState): MarkedLine[] =>
    state.markedLines.filter(({ text }) => text === textIn(state, where));
  const showCaret = (before?: Caret): void => {
    const { followed } = carets.store.getState();
    const isHere = followed?.text === textIn(store.getState(), where);
    caretMarks.set(isHere ? caretDecorations(followed) : []);
    if (!isHere || before === followed) return;
    const { Immediate } = monaco.editor.ScrollType;
    if (before?.top !== followed.top)
      editor.setScrollTop(editor.getTopForLineNumber(followed.top), Immediate);
    // A smaller screen shows fewer lines, and the caret's line is the most important one.
    if (followed.isInSight || !isEqual(before?.to, followed.to) || before?.text !== followed.text)
      editor.revealPositionInCenterIfOutsideViewport(
        { lineNumber: followed.to[0], column: followed.to[1] },
        Immediate,
      );
  };
  const publishCaret = (): void => {
    const [selection, text] = [editor.getSelection(), textIn(store.getState(), where)];
    if (!selection || !(editor.hasTextFocus() || carets.store.getState().own?.text === text)) return;
    const own: Caret = {
      text,
      from: [selection.selectionStartLineNumber, selection.selectionStartColumn],
      to: [selection.positionLineNumber, selection.positionColumn],
      top: editor.getVisibleRanges().at(0)?.startLineNumber ?? 1,
      isInSight: editor.getVisibleRanges().some((range) => range.containsPosition(selection.getPosition())),
    };
    carets.setOwn(own);
  };
  editor.onDidChangeCursorSelection(publishCaret);
  editor.onDidFocusEditorText(publishCaret);
  editor.onDidScrollChange(publishCaret);
  editor.onDidLayoutChange(() => showCaret());
  marks.set(markDecorations(ownMarks(store.getState())));
  showCaret();
  const subscriptions = [
    carets.store.subscribe(
      ({ followed }, before) => followed !== before.followed && showCaret(before.followed),
    ),
    store.subscribe((state, before) => {
      const isOther = textIn(state, where) !== textIn(before, where);
      if (state.markedLines === before.markedLines && state.history === before.history && !isOther) return;
      const [now, old] = [ownMarks(state), ownMarks(before)];
      if (now.length || marks.length) marks.set(markDecorations(now));
      if (caretMarks.length || isOther) showCaret(isOther ? undefined : carets.store.getState().followed);
      const first = now.find((mark) => !old.some((other) => isEqual(mark, other)));
      if (first && state.history === before.history)
        editor.revealLineInCenterIfOutsideViewport(first.line, monaco.editor.ScrollType.Immediate);
    }),
  ];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}
