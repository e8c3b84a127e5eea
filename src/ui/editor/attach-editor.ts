import { edit } from '../../app/editing';
import { store, type AppState } from '../../app/store';
import type { Stage } from '../../glsl/diagnostic';
import { setShader } from '../../project/edits';
import { shaderSource } from '../../project/programs';
import { monaco } from './monaco';

const sourceIn = ({ history, program }: AppState, stage: Stage): string =>
  shaderSource(history.present.programs[program], stage);

/** Replaces only what differs, so that undo keeps the scroll position and leaves the caret at the change. */
function showText(editor: monaco.editor.ICodeEditor, model: monaco.editor.ITextModel, source: string): void {
  const old = model.getValue();
  const text = source.replace(/\r\n?|\n/g, model.getEOL());
  if (text === old) return;
  let start = 0;
  while (start < old.length && old[start] === text[start]) start++;
  let tail = 0;
  while (tail < Math.min(old.length, text.length) - start && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const range = monaco.Range.fromPositions(
    model.getPositionAt(start),
    model.getPositionAt(old.length - tail),
  );
  model.applyEdits([{ range, text: text.slice(start, text.length - tail) }]);
  editor.setPosition(model.getPositionAt(text.length - tail));
}

function markersFor({ problems, program }: AppState, stage: Stage): monaco.editor.IMarkerData[] {
  return problems.flatMap(({ related = [], ...problem }) =>
    [problem, ...related.filter((other) => other.stage !== problem.stage)].flatMap(
      ({ line, column = 1, length = 1, message, ...place }) => {
        if (!line || place.program !== program || place.stage !== stage) return [];
        const severity =
          place.severity === 'error' ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning;
        return {
          message,
          severity,
          startLineNumber: line,
          endLineNumber: line,
          startColumn: column,
          endColumn: column + length,
        };
      },
    ),
  );
}

/** Puts an editor of the shown program's shader into `host`, and gives a function that removes it. */
export function attachEditor(host: HTMLElement, stage: Stage): () => void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const model = monaco.editor.createModel(sourceIn(store.getState(), stage), 'glsl');
  const editor = monaco.editor.create(host, {
    model,
    ariaLabel: `${stage} shader`,
    theme: dark.matches ? 'dark' : 'light',
    automaticLayout: true,
    fixedOverflowWidgets: true,
    fontFamily: '"JetBrains Mono Variable", monospace',
    fontSize: 13,
    lineHeight: 21,
    lineNumbersMinChars: 3,
    lineDecorationsWidth: 14,
    minimap: { enabled: false },
    padding: { top: 10 },
    renderLineHighlightOnlyWhenFocus: true,
    scrollBeyondLastLine: false,
    overviewRulerBorder: false,
    hideCursorInOverviewRuler: true,
    folding: false,
    wordWrap: 'on',
  });
  model.updateOptions({
    tabSize: 2,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  void document.fonts.ready.then(() => monaco.editor.remeasureFonts());
  const followTheme = (): void => monaco.editor.setTheme(dark.matches ? 'dark' : 'light');
  dark.addEventListener('change', followTheme);
  let isSyncing = false;
  model.onDidChangeContent(() => {
    const { program } = store.getState();
    if (!isSyncing) edit(setShader(program, stage, model.getValue()), `${program} ${stage}`);
  });
  const showProblems = (state: AppState): void =>
    monaco.editor.setModelMarkers(model, 'clipspace', markersFor(state, stage));
  showProblems(store.getState());
  const unsubscribe = store.subscribe((state, before) => {
    const isAnother = state.document !== before.document || state.program !== before.program;
    isSyncing = true;
    if (isAnother) model.setValue(sourceIn(state, stage));
    else if (state.history !== before.history) showText(editor, model, sourceIn(state, stage));
    isSyncing = false;
    if (isAnother || state.problems !== before.problems) showProblems(state);
    if (state.reveal === before.reveal || state.reveal?.stage !== stage) return;
    editor.setPosition({ lineNumber: state.reveal.line, column: state.reveal.column });
    editor.revealLineInCenterIfOutsideViewport(state.reveal.line);
    editor.focus();
  });
  return () => {
    unsubscribe();
    dark.removeEventListener('change', followTheme);
    editor.dispose();
    model.dispose();
  };
}
