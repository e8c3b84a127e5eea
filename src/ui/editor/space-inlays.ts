import type { App } from '../../app/assembly/app';
import { inlaysOf, inlaysOfFile, type Inlay } from '../../assist/space-labels';
import { debounced } from '../../base/scheduling';
import { colorOfSpace } from '../../spaces/colors';
import { monaco } from './monaco';
import { editingOf, ownerIn, type Where } from './texts';
import '../controls/space-color.css';
import './space-inlays.css';

// Labels such as "eye · direction", at the end of each line that declares a vector or a matrix.

/** The labels are worked out again after this many milliseconds without an edit. */
const PAUSE = 400;
/** A longer line, as in minified code, has no labels. */
const MAX_LINE_LENGTH = 500;

/** The style rules of the spaces' colours. Text that is injected into Monaco can be styled only by class. */
export class InlayStyles {
  private readonly sheet = new CSSStyleSheet();
  private readonly names = new Set<string>();

  constructor() {
    document.adoptedStyleSheets.push(this.sheet);
  }

  classOf(space: string): string {
    const { dark, light } = colorOfSpace(space);
    const name = `space-${dark.slice(1)}`;
    if (!this.names.has(name))
      this.sheet.insertRule(`.${name} { --space-dark: ${dark}; --space-light: ${light}; }`);
    this.names.add(name);
    return `space-inlay space-color ${name}`;
  }
}

function decorationOf(
  styles: InlayStyles,
  model: monaco.editor.ITextModel,
  line: number,
  { name, text, space, isAmongOthers }: Inlay,
): monaco.editor.IModelDeltaDecoration {
  const end = model.getLineMaxColumn(line);
  // The label's own spaces are non-breaking, so a long line wraps at the ordinary space before it.
  const label = `${isAmongOthers ? `${name}: ` : ''}${text}`.replace(/\s/g, '\u00a0');
  return {
    range: new monaco.Range(line, end, line, end),
    options: {
      showIfCollapsed: true,
      after: {
        content: ` ${label}`,
        inlineClassName: styles.classOf(space),
        inlineClassNameAffectsLetterSpacing: true,
        cursorStops: monaco.editor.InjectedTextCursorStops.None,
      },
    },
  };
}

/** Adds the labels to an editor, and returns a function that stops updating them. */
export function addSpaceInlays(
  { store, probes, inlays: inlaySwitch }: App,
  styles: InlayStyles,
  editor: monaco.editor.IStandaloneCodeEditor,
  model: monaco.editor.ITextModel,
  where: Where,
): () => void {
  /** The declared names, in the order of `inlays`. Monaco moves them with each edit. */
  const names = editor.createDecorationsCollection();
  const labels = editor.createDecorationsCollection();
  let inlays: Inlay[] = [];

  const draw = (): void =>
    void labels.set(
      names
        .getRanges()
        .flatMap((range, i) =>
          range.isEmpty() || model.getLineLength(range.startLineNumber) > MAX_LINE_LENGTH
            ? []
            : decorationOf(styles, model, range.startLineNumber, inlays[i]),
        ),
    );
  const topOfCaret = (): number => {
    const { lineNumber = 1, column = 1 } = editor.getPosition() ?? {};
    return editor.getTopForPosition(lineNumber, column);
  };
  const update = (): void => {
    const state = store.getState();
    const viewpoint = { pass: state.pass, selection: state.selection };
    const editing = editingOf(store, model);
    const { project, base } = editing;
    if (!inlaySwitch.store.getState().isOn) inlays = [];
    else if (where !== 'file') inlays = inlaysOf(editing, viewpoint);
    else inlays = inlaysOfFile(project, state.program, ownerIn(state, where) ?? '', viewpoint);
    const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
    names.set(
      inlays.map(({ start, end }) => ({
        range: editing.rangeOf({ start: base + start, end: base + end }),
        options: { stickiness },
      })),
    );
    // A label may wrap its line. The view then scrolls with it, so that the caret stays in its place on the screen.
    const [top, scrolled] = [topOfCaret(), editor.getScrollTop()];
    draw();
    if (editor.hasTextFocus() && topOfCaret() !== top) editor.setScrollTop(scrolled + topOfCaret() - top);
  };
  const updateLater = debounced(() => (store.isDragging() ? updateLater() : update()), PAUSE);

  editor.onDidChangeModelContent(({ isFlush, changes }) => {
    if (isFlush) {
      names.clear();
      updateLater(0);
    }
    // Typing within a line carries its labels along. They need placing again only when lines or names come or go.
    if (changes.some(({ text, rangeLength }) => rangeLength > 1 || text.includes('\n')) || isFlush) draw();
    else if (changes.some(({ range }) => range.startLineNumber !== range.endLineNumber)) draw();
  });
  const subscriptions = [
    store.subscribe(({ history, selection, pass, document, program }, before) => {
      if (document !== before.document || program !== before.program) updateLater(0);
      else if (history !== before.history || selection !== before.selection || pass !== before.pass)
        updateLater();
    }),
    inlaySwitch.store.subscribe(update),
    // Of two texts at one place, Monaco shows the newer one last, and a pinned pixel's value belongs next to the code.
    probes.store.subscribe(({ pinned }, before) => pinned !== before.pinned && draw()),
  ];
  updateLater(0);
  return () => {
    updateLater.cancel();
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}
