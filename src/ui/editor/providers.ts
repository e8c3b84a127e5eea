import type { App } from '../../app/assembly/app';
import type { Store } from '../../app/state/store';
import { completionsAt, type Completion } from '../../assist/completion';
import { definitionAt } from '../../assist/definition';
import { formatted } from '../../assist/format';
import { hoverAt } from '../../assist/hover';
import { renamed, renameTargetAt } from '../../assist/rename';
import { overloadText, signatureAt } from '../../assist/signatures';
import { asCode, asPlain } from './hover-text';
import { monaco } from './monaco';
import { reveal } from './reveal';
import { editingOf, whereOf } from './texts';

// Adapts the GLSL front end to Monaco's language providers.

const { languages } = monaco;

const KINDS: Readonly<Record<Completion['kind'], monaco.languages.CompletionItemKind>> = {
  variable: languages.CompletionItemKind.Variable,
  field: languages.CompletionItemKind.Field,
  function: languages.CompletionItemKind.Function,
  type: languages.CompletionItemKind.Struct,
  keyword: languages.CompletionItemKind.Keyword,
  constant: languages.CompletionItemKind.Constant,
};

export function registerProviders({ store, preview }: App): void {
  languages.registerCompletionItemProvider('glsl', {
    triggerCharacters: ['.'],
    provideCompletionItems(model, position) {
      const editing = editingOf(store, model);
      const { startColumn, endColumn } = model.getWordUntilPosition(position);
      const range = new monaco.Range(position.lineNumber, startColumn, position.lineNumber, endColumn);
      const completions = completionsAt(editing, editing.offsetAt(position)).filter(
        ({ declaration }) => !declaration || whereOf(model) !== 'file',
      );
      return {
        // The swizzles on offer depend on what has been typed, so Monaco must ask again after each key.
        incomplete: completions.at(0)?.kind === 'field',
        suggestions: completions.map(({ name, kind, detail, summary, declaration }, i) => ({
          label: { label: name, description: detail },
          kind: KINDS[kind],
          insertText: name,
          documentation: summary,
          sortText: String(i).padStart(5, '0'),
          range,
          additionalTextEdits: declaration && [
            { range: editing.rangeOf(declaration), text: declaration.text },
          ],
        })),
      };
    },
  });

  languages.registerSignatureHelpProvider('glsl', {
    signatureHelpTriggerCharacters: ['(', ','],
    signatureHelpRetriggerCharacters: [')'],
    provideSignatureHelp(model, position) {
      const editing = editingOf(store, model);
      const help = signatureAt(editing.shader, editing.offsetAt(position));
      if (!help) return undefined;
      const signatures = help.overloads.map((overload) => ({
        label: overloadText(overload),
        documentation: overload.summary,
        parameters: overload.parameters.map((label) => ({ label })),
      }));
      return {
        value: { signatures, activeSignature: help.overload, activeParameter: help.argument },
        dispose: () => undefined,
      };
    },
  });

  languages.registerHoverProvider('glsl', {
    provideHover(model, position) {
      const editing = editingOf(store, model);
      const hover = hoverAt(editing, editing.offsetAt(position), {
        evaluator: preview.evaluator(),
        selection: store.getState().selection,
      });
      if (!hover) return undefined;
      const { span, code, summary, value, description, space } = hover;
      const parts = [
        asCode(code, 'glsl'),
        space && asPlain(space.sentence),
        space?.steps.map((step, i) => `${i + 1}. ${asPlain(step)}`).join('\n'),
        summary && asPlain(summary),
        value && asCode(value, 'glsl'),
        description && asPlain(description),
      ];
      return { range: editing.rangeOf(span), contents: [{ value: parts.filter(Boolean).join('\n\n') }] };
    },
  });

  languages.registerRenameProvider('glsl', {
    resolveRenameLocation(model, position) {
      const editing = editingOf(store, model);
      const naming = renameTargetAt(editing, editing.offsetAt(position));
      return naming.ok
        ? { range: editing.rangeOf(naming.value.span), text: naming.value.name }
        : { range: monaco.Range.fromPositions(position), text: '', rejectReason: naming.message };
    },
    // Both stages and the bindings change in one edit of the project, which the models then follow.
    provideRenameEdits(model, position, to) {
      const editing = editingOf(store, model);
      const change = renamed(editing, editing.offsetAt(position), to);
      setTimeout(() => (change.ok ? store.editKeepingGuesses(change.value) : store.notify(change.message)));
      return { edits: [] };
    },
  });

  languages.registerDocumentFormattingEditProvider('glsl', {
    provideDocumentFormattingEdits: (model) => [
      { range: model.getFullModelRange(), text: formatted(model.getValue()) },
    ],
  });
}

/**
 * Adds our own Go to Definition. A definition may be in the other stage or in another tab, which Monaco's
 * command cannot open.
 */
export function addGoToDefinition(
  store: Store,
  editor: monaco.editor.IStandaloneCodeEditor,
  model: monaco.editor.ITextModel,
): void {
  const go = (position: monaco.IPosition | null): void => {
    const editing = editingOf(store, model);
    const spot = position && definitionAt(editing, editing.offsetAt(position));
    const { codeView } = store.getState();
    const isAlone = codeView.kind === 'file' && whereOf(model) === 'file' && !editing.base;
    if (spot)
      reveal(store, { ...spot, ...(isAlone && { file: spot.file ?? codeView.name }) }, editing.program);
  };
  editor.addAction({
    id: 'clipspace.definition',
    label: 'Go to Definition',
    keybindings: [monaco.KeyCode.F12, monaco.KeyMod.CtrlCmd | monaco.KeyCode.F12],
    contextMenuGroupId: 'navigation',
    run: () => go(editor.getPosition()),
  });
  editor.onMouseUp(
    ({ event, target }) => (event.ctrlKey || event.metaKey) && event.leftButton && go(target.position),
  );
}
