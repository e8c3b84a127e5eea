import type { App } from '../../app/assembly/app';
import type { AppState } from '../../app/state/app-state';
import { NARROW, SHORT } from '../../app/state/media-queries';
import type { Store } from '../../app/state/store';
import { afterDelay, batched } from '../../base/scheduling';
import { setInclude, setShader } from '../../project/program-edits';
import { textChange } from '../../project/text-change';
import type { PanelUpdates } from '../state/panel-updates';
import { addFollowing } from './following';
import { LineEnds } from './line-ends';
import { listenForKeys, type Key } from './keys';
import { addLiteralHandles, type SwatchStyles } from './literal-handles';
import { showProblems } from './markers';
import { monaco } from './monaco';
import { interceptPaste } from './pasting';
import { addProbeViews } from './probe-views';
import { addGoToDefinition } from './providers';
import { Scrolling } from './scrolling';
import { addSpaceInlays } from './space-inlays';
import { newModelUri, ownerIn, sourceIn, type Where } from './texts';

/** The delay between a change and the syntax colouring of the visible code, in milliseconds. */
const COLOURING_DELAY = 60;

/** Replaces only what differs, so that undo keeps the scroll position and leaves the caret at the change. */
function showText(
  store: Store,
  editor: monaco.editor.ICodeEditor,
  model: monaco.editor.ITextModel,
  source: string,
): void {
  const change = textChange(model.getValue(), source.replace(/\r\n?|\n/g, model.getEOL()));
  if (!change) return;
  const { start, removed, inserted } = change;
  const range = monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + removed));
  model.applyEdits([{ range, text: inserted }]);
  if (!store.getState().isBorrowed) editor.setPosition(model.getPositionAt(start + inserted.length));
}

interface EditorContext {
  app: App;
  updates: PanelUpdates;
  swatches: SwatchStyles;
}

/** Puts an editor into `host`, and returns a function that removes it. */
export function attachEditor(
  { app, updates, swatches }: EditorContext,
  host: HTMLElement,
  where: Where,
): () => void {
  const { store, theme } = app;
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const short = matchMedia(`${SHORT}, ${NARROW}`);
  const appearance = (): monaco.editor.IEditorOptions & { theme: string } => {
    const { presenting } = store.getState();
    const fontSize = presenting?.fontSize ?? 13;
    const chosen = theme.store.getState().theme;
    const system = dark.matches ? 'dark' : 'light';
    return {
      theme: `${chosen === 'system' ? system : chosen}${presenting ? '-strong' : ''}`,
      fontSize,
      lineDecorationsWidth: fontSize + 1,
      lineHeight: Math.round(fontSize * (presenting || short.matches ? 1.4 : 1.6)),
    };
  };
  const model = monaco.editor.createModel(sourceIn(store.getState(), where), 'glsl', newModelUri(where));
  const listening = new AbortController();
  const { signal } = listening;
  const editor = monaco.editor.create(host, {
    model,
    ariaLabel: `${where === 'file' ? 'included file' : `${where} shader`}. Escape and then Tab leaves it`,
    ...appearance(),
    automaticLayout: true,
    fixedOverflowWidgets: true,
    fontFamily: '"JetBrains Mono Variable", monospace',
    lineNumbersMinChars: 3,
    // On Linux the last line's number is otherwise too faint to read.
    renderFinalNewline: 'on',
    minimap: { enabled: false },
    // With room below the last line, deleting a line does not pull the others down.
    padding: { top: 10, bottom: 60 },
    renderLineHighlightOnlyWhenFocus: true,
    scrollBeyondLastLine: false,
    overviewRulerBorder: false,
    hideCursorInOverviewRuler: true,
    folding: false,
    wordWrap: 'on',
    // Lines do not wrap after a dot or a minus sign, because that would split numbers.
    wordWrapBreakAfterCharacters: ' \t,;',
    wordWrapBreakBeforeCharacters: '',
    wordBasedSuggestions: 'off',
    acceptSuggestionOnEnter: 'smart',
    acceptSuggestionOnCommitCharacter: false,
  });
  model.updateOptions({
    tabSize: 2,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  void document.fonts.ready.then(() => monaco.editor.remeasureFonts());
  const followTheme = (): void => editor.updateOptions(appearance());
  dark.addEventListener('change', followTheme, { signal });
  signal.addEventListener('abort', theme.store.subscribe(followTheme));
  short.addEventListener('change', followTheme, { signal });
  const scrolling = new Scrolling(store, editor, where);
  scrolling.enter();
  let isSyncing = false;
  model.onDidChangeContent(() => {
    const owner = ownerIn(store.getState(), where);
    if (isSyncing || owner === undefined) return;
    updates.postponeUntilDrawn();
    store.edit(
      where === 'file' ? setInclude(owner, model.getValue()) : setShader(owner, where, model.getValue()),
      `${owner} ${where}`,
    );
  });
  // Monaco colours the code in idle time, and a playing picture may leave no idle time.
  const colourSoon = batched(() => editor.handleInitialized?.(), afterDelay(COLOURING_DELAY));
  for (const listen of [editor.onDidChangeModelContent, editor.onDidLayoutChange, editor.onDidScrollChange])
    listen(colourSoon);
  colourSoon();
  const paste = (event: ClipboardEvent): void =>
    interceptPaste(app, event, editor, where === 'file' ? undefined : where);
  host.addEventListener('paste', paste, { capture: true, signal });
  const press = (key: Key): void =>
    typeof key === 'string'
      ? editor.trigger('keyboard', 'type', { text: key })
      : editor.trigger('keyboard', key < 0 ? 'cursorLeft' : 'cursorRight', {});
  listenForKeys(host, press, signal);
  // The editor shrinks when a phone's keyboard comes up, and the caret must stay visible.
  editor.onDidLayoutChange(
    () =>
      editor.hasTextFocus() &&
      editor.revealPosition(
        editor.getPosition() ?? { lineNumber: 1, column: 1 },
        monaco.editor.ScrollType.Immediate,
      ),
  );
  // Tab indents, so the user leaves the editor with Escape and then Tab.
  editor.onKeyDown(({ browserEvent: { key } }) => {
    if (key !== 'Tab' && key !== 'Shift') editor.updateOptions({ tabFocusMode: key === 'Escape' });
  });
  editor.onDidFocusEditorText(() => editor.updateOptions({ tabFocusMode: false }));
  addGoToDefinition(store, editor, model);
  addLiteralHandles(swatches, editor, model, host, signal);
  const lineEnds = new LineEnds(editor);
  signal.addEventListener('abort', addProbeViews(app, lineEnds, editor, model, where));
  signal.addEventListener('abort', addSpaceInlays(app, lineEnds, model, where));
  const origins = editor.createDecorationsCollection();
  showProblems(store, model, origins, where);
  const reveal = ({ reveal: spot }: AppState): void => {
    if (spot?.where !== where) return;
    scrolling.settle();
    editor.setPosition({ lineNumber: spot.line, column: spot.column });
    // The editor has its room and can take the focus only once React has brought it to the front.
    queueMicrotask(() => {
      if (signal.aborted) return;
      editor.layout();
      editor.revealLinesInCenterIfOutsideViewport(
        spot.line,
        spot.lastLine ?? spot.line,
        monaco.editor.ScrollType.Immediate,
      );
      if (spot.lastLine === undefined) editor.focus();
    });
    store.revealInEditor(undefined);
  };
  // A position may be waiting already, because a file's editor is created only after its problem was clicked.
  reveal(store.getState());
  const unsubscribe = store.subscribe((state, before) => {
    const isAnother = state.document !== before.document || ownerIn(state, where) !== ownerIn(before, where);
    if (isAnother) scrolling.leave(before);
    isSyncing = true;
    if (isAnother) model.setValue(sourceIn(state, where));
    else if (state.history !== before.history) showText(store, editor, model, sourceIn(state, where));
    isSyncing = false;
    if (isAnother) scrolling.enter();
    if (state.opensOn.lines && state.opensOn.lines !== before.opensOn.lines && state.opensOn.stage === where)
      scrolling.showOpeningLines();
    if (state.markedLines !== before.markedLines && state.markedLines.length) scrolling.settle();
    const isDismissal = state.history.present.expect !== before.history.present.expect;
    if (isAnother || isDismissal || state.problems !== before.problems)
      showProblems(store, model, origins, where);
    if (state.reveal !== before.reveal) reveal(state);
    if (state.presenting !== before.presenting) followTheme();
  });
  signal.addEventListener('abort', addFollowing(app, editor, where));
  return () => {
    scrolling.leave(store.getState());
    unsubscribe();
    listening.abort();
    editor.dispose();
    model.dispose();
  };
}
