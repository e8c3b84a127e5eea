import { batched } from '../../base/scheduling';
import { monaco } from './monaco';
import './line-ends.css';

// Text at the ends of lines. It lies over the editor and is no part of its lines, so it never wraps one.

/** A pinned pixel's values, and the labels of spaces, in the order in which they follow the code. */
const KINDS = ['line-value', 'space-inlay'] as const;
type Kind = (typeof KINDS)[number];

export interface LineEnd {
  /** The text is shown on the line where this range starts, and goes when an edit empties the range. */
  range: monaco.IRange;
  text: string;
  className?: string;
  /** CSS custom properties. */
  properties?: Readonly<Record<string, string>>;
}

type Editor = monaco.editor.IStandaloneCodeEditor;
type Shown = LineEnd & { kind: Kind };

/** The width that a text keeps after a full line, for its ellipsis. Pixels. */
const LEAST_WIDTH = 18;

function spanOf({ kind, text, className = '', properties = {} }: Shown): HTMLElement {
  const span = Object.assign(document.createElement('span'), {
    className: `${kind} ${className}`,
    textContent: text,
  });
  for (const [name, value] of Object.entries(properties)) span.style.setProperty(name, value);
  return span;
}

/** The texts of one line. If they are cut short, they are shown whole under the pointer, and values also at the caret. */
class LineWidget implements monaco.editor.IContentWidget {
  private readonly node = Object.assign(document.createElement('div'), { className: 'line-end' });
  private readonly texts = this.node.appendChild(document.createElement('div'));
  private content = '';

  constructor(
    private readonly editor: Editor,
    private readonly line: number,
  ) {
    this.texts.addEventListener('pointerenter', () => this.measure());
    this.texts.addEventListener('mousedown', (event) => {
      event.preventDefault();
      editor.setPosition(this.end());
      editor.focus();
    });
  }

  getId(): string {
    return `clipspace.line-end.${this.line}`;
  }

  getDomNode(): HTMLElement {
    return this.node;
  }

  getPosition(): monaco.editor.IContentWidgetPosition {
    return { position: this.end(), preference: [monaco.editor.ContentWidgetPositionPreference.EXACT] };
  }

  /** An exact position needs no size, so this spares Monaco from measuring one. */
  beforeRender(): monaco.editor.IDimension {
    return { width: 0, height: 0 };
  }

  afterRender(_: unknown, at: { left: number } | null): void {
    if (!at) return;
    const { contentWidth, verticalScrollbarWidth } = this.editor.getLayoutInfo();
    const { style, classList } = this.node;
    style.width = `${Math.max(LEAST_WIDTH, contentWidth - verticalScrollbarWidth - at.left)}px`;
    style.setProperty('--line-width', `${contentWidth - verticalScrollbarWidth}px`);
    if (classList.contains('has-caret')) this.measure();
  }

  show(ends: readonly Shown[]): void {
    const { fontSize, lineHeight } = this.editor.getOption(
      monaco.editor.EditorOption.fontInfo,
    ) as monaco.editor.FontInfo;
    Object.assign(this.node.style, { fontSize: `${fontSize}px`, lineHeight: `${lineHeight}px` });
    const hasCaret = this.editor.getPosition()?.lineNumber === this.line;
    this.node.classList.toggle('has-caret', hasCaret && ends[0].kind === 'line-value');
    const content = JSON.stringify(ends);
    if (content === this.content) return;
    this.content = content;
    this.node.dataset.text = ends.map(({ text }) => text).join('  ');
    this.texts.replaceChildren(...ends.map(spanOf));
  }

  private end(): monaco.IPosition {
    return { lineNumber: this.line, column: this.editor.getModel()?.getLineMaxColumn(this.line) ?? 1 };
  }

  private measure(): void {
    this.node.classList.toggle('is-cut', this.texts.scrollWidth > this.texts.clientWidth);
  }
}

export class LineEnds {
  private readonly kinds = new Map<
    Kind,
    { ends: readonly LineEnd[]; anchors: monaco.editor.IEditorDecorationsCollection }
  >();
  /** Only the lines in sight have widgets. */
  private readonly widgets = new Map<number, LineWidget>();
  private readonly drawSoon = batched(
    () => this.draw(),
    (callback) => queueMicrotask(callback),
  );

  constructor(private readonly editor: Editor) {
    for (const listen of [
      editor.onDidChangeModelContent,
      editor.onDidScrollChange,
      editor.onDidLayoutChange,
      editor.onDidChangeCursorPosition,
      editor.onDidChangeConfiguration,
    ])
      listen(() => this.drawSoon());
  }

  /** Replaces the texts of one kind. Monaco moves their ranges with each edit. */
  set(kind: Kind, ends: readonly LineEnd[]): void {
    const anchors = this.kinds.get(kind)?.anchors ?? this.editor.createDecorationsCollection();
    const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
    anchors.set(ends.map(({ range }) => ({ range, options: { stickiness } })));
    this.kinds.set(kind, { ends, anchors });
    this.drawSoon();
  }

  private inSight(): Map<number, Shown[]> {
    const byLine = new Map<number, Shown[]>();
    const visible = this.editor.getVisibleRanges().at(0);
    for (const kind of KINDS) {
      const { ends = [], anchors } = this.kinds.get(kind) ?? {};
      anchors?.getRanges().forEach((range, i) => {
        const line = range.startLineNumber;
        if (!visible || range.isEmpty() || line < visible.startLineNumber - 1) return;
        if (line <= visible.endLineNumber + 1)
          byLine.set(line, [...(byLine.get(line) ?? []), { ...ends[i], kind }]);
      });
    }
    return byLine;
  }

  private draw(): void {
    const { editor, widgets } = this;
    if (!editor.getModel()) return;
    const byLine = this.inSight();
    for (const [line, widget] of widgets) {
      if (byLine.has(line)) continue;
      editor.removeContentWidget(widget);
      widgets.delete(line);
    }
    for (const [line, ends] of byLine) {
      const known = widgets.get(line);
      const widget = known ?? new LineWidget(editor, line);
      widgets.set(line, widget);
      widget.show(ends);
      if (known) editor.layoutContentWidget(widget);
      else editor.addContentWidget(widget);
    }
  }
}
