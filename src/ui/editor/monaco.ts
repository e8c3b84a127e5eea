import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import { CONTEXTUAL_QUALIFIERS, CONTROL_WORDS, QUALIFIERS } from '../../glsl/keywords';
import { NUMERIC_TYPE_NAMES, SAMPLER_TYPE_NAMES, TYPE_ALIASES } from '../../glsl/types';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codeAction/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/format/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/parameterHints/register';
import 'monaco-editor/features/rename/register';
import 'monaco-editor/features/suggest/register';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';

const BRACKETS: [string, string][] = [
  ['{', '}'],
  ['(', ')'],
  ['[', ']'],
];

function defineTheme(
  name: string,
  base: 'vs' | 'vs-dark',
  background: string,
  tokens: Record<string, string>,
): void {
  const rules = Object.entries(tokens).map(([token, foreground]) => ({ token, foreground }));
  monaco.editor.defineTheme(name, {
    base,
    inherit: true,
    rules,
    colors: { 'editor.background': background, 'editorLineNumber.foreground': `#${tokens.comment}` },
  });
}

/** Registers the GLSL language and our themes with Monaco. */
export function setUpMonaco(): void {
  self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

  // Monaco's default key for formatting differs between systems, and on Linux it opens the browser's developer tools.
  monaco.editor.addKeybindingRule({
    keybinding: monaco.KeyMod.Shift | monaco.KeyMod.Alt | monaco.KeyCode.KeyF,
    command: 'editor.action.formatDocument',
  });

  monaco.languages.register({ id: 'glsl' });
  monaco.languages.setLanguageConfiguration('glsl', {
    comments: { lineComment: '//', blockComment: ['/*', '*/'] },
    brackets: BRACKETS,
    autoClosingPairs: [],
  });
  monaco.languages.setMonarchTokensProvider('glsl', {
    keywords: [...QUALIFIERS, ...CONTEXTUAL_QUALIFIERS, ...CONTROL_WORDS],
    types: [...NUMERIC_TYPE_NAMES, ...SAMPLER_TYPE_NAMES, ...TYPE_ALIASES.keys()],
    tokenizer: {
      root: [
        // A path in quotes may hold `//`.
        [/"[^"]*"/, ''],
        [/\/\/.*/, 'comment'],
        [/\/\*/, 'comment', '@comment'],
        [/#\s*\w*/, 'keyword'],
        [/[A-Za-z_]\w*/, { cases: { '@keywords': 'keyword', '@types': 'type', '@default': '' } }],
        [/(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\w*/, 'number'],
      ],
      comment: [
        [/\*\//, 'comment', '@pop'],
        [/./, 'comment'],
      ],
    },
  });

  defineTheme('dark', 'vs-dark', '#0e1014', {
    keyword: '7fb0ff',
    type: '5fd0e6',
    number: 'ffa877',
    comment: '8690a2',
  });
  defineTheme('light', 'vs', '#ffffff', {
    keyword: '1a56c4',
    type: '0a7285',
    number: 'b4480c',
    comment: '667085',
  });

  defineTheme('dark-strong', 'vs-dark', '#000000', {
    '': 'ffffff',
    keyword: '9cc4ff',
    type: '7fe6fa',
    number: 'ffc19c',
    comment: 'c2c9d6',
  });
  defineTheme('light-strong', 'vs', '#ffffff', {
    '': '000000',
    keyword: '0b3fa0',
    type: '04515f',
    number: '8a3305',
    comment: '404859',
  });
}

export { monaco };
