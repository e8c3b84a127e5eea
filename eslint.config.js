import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src/ imports only from those before it. */
const LAYERS = [
  'math',
  'glsl',
  'expression',
  'project',
  'scene',
  'guides',
  'render',
  'explain',
  'assist',
  'io',
  'live',
  'app',
  'ui',
  'server',
];
const BROWSER_FREE = LAYERS.slice(0, LAYERS.indexOf('render'));

const layerRules = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|')})/`,
            message: `${layer}/ may import only from the folders before it: ${LAYERS.join(', ')}.`,
          },
          ...(layer === 'ui' ? [] : [{ regex: '^(react|monaco-editor)', message: 'Only ui/ may use this.' }]),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'build', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/no-dynamic-delete': 'off',
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: BROWSER_FREE.map((layer) => `src/${layer}/**`),
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage', 'fetch'] },
  },
  layerRules,
);
