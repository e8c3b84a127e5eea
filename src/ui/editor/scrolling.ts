import type { AppState } from '../../app/state/app-state';
import { linesThatMatter, type Lines } from '../../app/state/opening-lines';
import type { Store } from '../../app/state/store';
import { hasNotes } from '../../app/state/view-state';
import { weakMemo } from '../../base/weak-memo';
import { textKey } from '../../project/marked-lines';
import { monaco } from './monaco';
import { ownerIn, type Where } from './texts';

// Where an editor is scrolled to when a text comes into it.

type Places = Map<string, monaco.editor.ICodeEditorViewState | null>;

/** Returns the scroll positions and carets that an open document's texts were left at, by `textKey`. */
const placesIn: (document: object) => Places = weakMemo((): Places => new Map());

const textIn = (state: AppState, where: Where): string => textKey(where, ownerIn(state, where) ?? '');

/** Returns the lines to open on. Without notes or named lines, a text opens at its top. */
function linesToShow({ opensOn, program, history }: AppState, where: Where): Lines | undefined {
  if (where === 'file') return undefined;
  if (opensOn.lines && opensOn.program === program && where === (opensOn.stage ?? 'vertex'))
    return opensOn.lines;
  return hasNotes(history.present) ? linesThatMatter(history.present, program, where) : undefined;
}

/** Stays at the top if the lines can be seen from there. Else centres them, or starts just above them if they are many. */
function scrollTo(editor: monaco.editor.ICodeEditor, lines: Lines = [1, 1]): void {
  const count = editor.getModel()?.getLineCount() ?? 1;
  const [first, last] = lines.map((line) => Math.min(Math.max(1, line), count)).sort((a, b) => a - b);
  const [top, bottom] = [editor.getTopForLineNumber(first), editor.getBottomForLineNumber(last)];
  const { height } = editor.getLayoutInfo();
  const lineHeight = editor.getOption(monaco.editor.EditorOption.lineHeight);
  const linesAbove = Math.max(0, Math.floor((height - (bottom - top)) / lineHeight / 2));
  const end = editor.getBottomForLineNumber(count) + lineHeight - height;
  editor.setScrollPosition(
    { scrollLeft: 0, scrollTop: bottom <= height ? 0 : Math.min(top - linesAbove * lineHeight, end) },
    monaco.editor.ScrollType.Immediate,
  );
}

export class Scrolling {
  /** The lines are kept in sight while the layout settles, until something else scrolls or the editor is used. */
  private pending: { lines: Lines | undefined } | undefined;

  constructor(
    private readonly store: Store,
    private readonly editor: monaco.editor.ICodeEditor,
    private readonly where: Where,
  ) {
    editor.onDidLayoutChange(() => this.pending && scrollTo(editor, this.pending.lines));
    editor.onDidFocusEditorText(() => this.settle());
    for (const type of ['wheel', 'pointerdown'])
      editor.getDomNode()?.addEventListener(type, () => this.settle(), { capture: true, passive: true });
  }

  /** Leaves the scroll position to the user, or to whatever is being revealed. */
  settle(): void {
    this.pending = undefined;
  }

  /** Call this before the text of `state` leaves the editor. */
  leave(state: AppState): void {
    if (!this.pending) placesIn(state.document).set(textIn(state, this.where), this.editor.saveViewState());
  }

  /** Call this once the store's text is in the editor. */
  enter(): void {
    const state = this.store.getState();
    const place = placesIn(state.document).get(textIn(state, this.where));
    if (!place) return this.showOpeningLines();
    this.settle();
    this.editor.restoreViewState(place);
  }

  showOpeningLines(): void {
    this.pending = { lines: linesToShow(this.store.getState(), this.where) };
    scrollTo(this.editor, this.pending.lines);
  }
}
