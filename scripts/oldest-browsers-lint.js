import css from '@eslint/css';
import baselineJs from 'eslint-plugin-baseline-js';
import { BASELINE_YEAR, LATER_FEATURES, LATER_PARTS } from './oldest-browsers.js';

/** WebGL's extensions depend on the GPU, so code asks for each as it runs. */
const WEBGL = '/^(webgl|ext-|khr-|oes-)/';

/** CSS that a browser may ignore, since the page is as usable without it. The build adds Safari's prefix to `user-select`. */
const OPTIONAL_PROPERTIES = [
  'accent-color',
  'field-sizing',
  'paint-order',
  'resize',
  'scrollbar-width',
  'user-select',
];

/** Returns the names that an option of the CSS rule can allow, and that the oldest browsers have under `group`. */
function laterCss(option, group) {
  const names = LATER_PARTS.filter((key) => group.test(key)).map((key) => key.split('.').at(-1));
  return css.rules['use-baseline'].meta.schema[0].properties[option].items.enum.filter((name) =>
    names.includes(name),
  );
}

/** ESLint's settings that refuse the web APIs and the CSS which one of the oldest browsers lacks. */
export const oldestBrowsersLint = [
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/server/**'],
    plugins: { 'baseline-js': baselineJs },
    rules: {
      'baseline-js/use-baseline': [
        'error',
        {
          available: BASELINE_YEAR,
          ignoreFeatures: [...LATER_FEATURES, WEBGL],
          includeWebApis: { preset: 'type-aware' },
          includeJsBuiltins: { preset: 'type-aware' },
        },
      ],
    },
  },
  {
    files: ['src/**/*.css'],
    language: 'css/css',
    plugins: { css },
    rules: {
      'css/use-baseline': [
        'error',
        {
          available: BASELINE_YEAR,
          allowAtRules: laterCss('allowAtRules', /^css\.at-rules\.[^.]+$/),
          allowFunctions: laterCss('allowFunctions', /^css\.types\./),
          allowProperties: [
            ...laterCss('allowProperties', /^css\.properties\.[^.]+$/),
            ...OPTIONAL_PROPERTIES,
          ],
          allowSelectors: laterCss('allowSelectors', /^css\.selectors\.[^.]+$/),
          allowUnits: laterCss('allowUnits', /^css\.types\.length\./),
        },
      ],
    },
  },
];
