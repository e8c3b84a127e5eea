import { colorsIn, colorText, dragged, numberAt, type ColorLiteral } from '../../assist/literals';
import { batched } from '../../base/scheduling';
import { fromHex, toHex } from '../../math/color';
import { monaco } from './monaco';
import './literal-handles.css';

// Dragging numbers and picking colours in the code. Each change edits Monaco's model, so the picture follows
// as it does for typing.

type Editor = monaco.editor.IStandaloneCodeEditor;
type Model = monaco.editor.ITextModel;

/** Returns a function that replaces a range of one line. Each call replaces the text of the previous call. */
function rewriter(model: Model, line: number, start: number, end: number): (text: string) => void {
  let length = end - start;
  return (text) => {
    const range = new monaco.Range(line, start + 1, line, start + 1 + length);
    length = text.length;
    if (model.getValueInRange(range) !== text) model.applyEdits([{ range, text }]);
  };
}

/**
 * Returns a function that changes the number at a position. Its argument is the distance dragged since the
 * start, in pixels.
 */
function scrubber(
  model: Model,
  { lineNumber, column }: monaco.IPosition,
): ((pixels: number) => void) | undefined {
  const line = model.getLineContent(lineNumber);
  const literal = numberAt(line, column - 1);
  const write = literal && rewriter(model, lineNumber, literal.start, literal.end);
  return write && ((pixels) => write(pixels ? dragged(line, literal, pixels) : literal.text));
}

function startDrag(event: PointerEvent, scrub: ((pixels: number) => void) | undefined): void {
  if (!scrub) return;
  event.preventDefault();
  event.stopPropagation();
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  window.addEventListener(
    'pointermove',
    ({ clientX }) => scrub(Math.round(clientX - event.clientX)),
    options,
  );
  for (const type of ['pointerup', 'pointercancel'])
    window.addEventListener(type, () => listening.abort(), options);
}

const colorAt = (model: Model, { lineNumber, column }: monaco.IPosition): ColorLiteral | undefined =>
  colorsIn(model.getLineContent(lineNumber)).find(({ head, end }) => head <= column - 1 && column - 1 <= end);

/** The style rules of colour swatches. Text in Monaco can be styled only by class. */
export class SwatchStyles {
  private readonly sheet = new CSSStyleSheet();
  private readonly names = new Set<string>();

  constructor() {
    document.adoptedStyleSheets.push(this.sheet);
  }

  classOf(color: readonly number[]): string {
    // With four bits a channel, dragging a colour makes at most 4,096 rules.
    const name = `swatch-${toHex(color).slice(1).replace(/(.)./g, '$1')}`;
    if (!this.names.has(name)) this.sheet.insertRule(`.${name}::before { background: #${name.slice(-3)}; }`);
    this.names.add(name);
    return `code-swatch ${name}`;
  }
}

function showSwatches(styles: SwatchStyles, editor: Editor, model: Model): void {
  const swatches = editor.createDecorationsCollection();
  const update = (): void => {
    const lines = editor
      .getVisibleRanges()
      .flatMap(({ startLineNumber: first, endLineNumber: last }) =>
        Array.from({ length: last - first + 1 }, (_, i) => first + i),
      );
    const decorations = lines
      .filter((line) => line <= model.getLineCount() && model.getLineLength(line) < 500)
      .flatMap((line) =>
        colorsIn(model.getLineContent(line)).map(({ head, color }) => ({
          // The swatch lies under `vec3` or `vec4`. It takes no room, so the code stays still when it comes or goes.
          range: new monaco.Range(line, head + 1, line, head + 1 + 'vec3'.length),
          options: { inlineClassName: styles.classOf(color) },
        })),
      );
    swatches.set(decorations);
  };
  const soon = batched(
    () => model.isDisposed() || update(),
    (callback) => requestAnimationFrame(callback),
  );
  editor.onDidChangeModelContent(soon);
  editor.onDidScrollChange(({ scrollTopChanged }) => scrollTopChanged && soon());
  editor.onDidLayoutChange(soon);
  soon();
}

/**
 * Lets Alt+drag change a number. A click on a number shows a grip for dragging it, and a colour picker if it
 * is part of a colour.
 */
export function addLiteralHandles(
  styles: SwatchStyles,
  editor: Editor,
  model: Model,
  host: HTMLElement,
  signal: AbortSignal,
): void {
  const grip = Object.assign(document.createElement('span'), {
    className: 'number-grip',
    textContent: '◂ drag ▸',
    title: 'Drag to change the number. Alt and a drag on the number does the same.',
  });
  const picker = Object.assign(document.createElement('input'), {
    type: 'color',
    ariaLabel: 'Colour in the code',
  });
  const node = Object.assign(document.createElement('div'), { className: 'literal-handles' });
  node.append(grip, picker);
  let at: monaco.IPosition | undefined;
  const { ABOVE, BELOW } = monaco.editor.ContentWidgetPositionPreference;
  const widget: monaco.editor.IContentWidget = {
    getId: () => 'clipspace.literal',
    getDomNode: () => node,
    getPosition: () => (at ? { position: at, preference: [ABOVE, BELOW] } : null),
  };
  const showAt = (position: monaco.IPosition | null): void => {
    const [literal, color] = position
      ? [numberAt(model.getLineContent(position.lineNumber), position.column - 1), colorAt(model, position)]
      : [];
    const start = literal?.start ?? color?.head;
    at = position && start !== undefined ? { lineNumber: position.lineNumber, column: start + 1 } : undefined;
    [grip.hidden, picker.hidden] = [!literal, !color];
    if (color) picker.value = toHex(color.color);
    editor.layoutContentWidget(widget);
  };
  editor.addContentWidget(widget);
  editor.onMouseUp(({ target: { element, position } }) => {
    if (node.contains(element)) return;
    const isSwatch = element?.classList.contains('code-swatch');
    showAt(isSwatch || editor.getSelection()?.isEmpty() ? position : null);
    if (isSwatch) requestAnimationFrame(() => picker.click());
  });
  editor.onKeyDown(({ target }) => target === picker || showAt(null));
  editor.onDidChangeModelContent(({ isFlush }) => isFlush && showAt(null));
  editor.onDidBlurEditorWidget(() => showAt(null));
  grip.addEventListener('pointerdown', (event) => startDrag(event, at && scrubber(model, at)));
  picker.addEventListener('input', () => {
    const color = at && colorAt(model, at);
    if (!at || !color) return;
    // The widget is anchored to the constructor's name, which stays in place while the arguments change length.
    at = { ...at, column: color.head + 1 };
    grip.hidden = true;
    rewriter(model, at.lineNumber, color.start, color.end)(colorText(color, fromHex(picker.value)));
  });
  const grab = (event: PointerEvent): void => {
    const position = event.altKey
      ? editor.getTargetAtClientPoint(event.clientX, event.clientY)?.position
      : undefined;
    startDrag(event, position ? scrubber(model, position) : undefined);
  };
  host.addEventListener('pointerdown', grab, { capture: true, signal });
  for (const [label, key, sign] of [
    ['Raise', monaco.KeyCode.Equal, 1],
    ['Lower', monaco.KeyCode.Minus, -1],
  ] as const) {
    const run = (): void =>
      scrubber(model, editor.getPosition() ?? { lineNumber: 1, column: 1 })?.(10 * sign);
    editor.addAction({
      id: `clipspace.${label}`,
      label: `${label} the Number`,
      keybindings: [monaco.KeyMod.Alt | key],
      run,
    });
  }
  showSwatches(styles, editor, model);
}
