import { RuleTester } from 'eslint';
import { resolve } from 'node:path';
import typescript from 'typescript-eslint';
import { describe, it } from 'vitest';
import { layersRule } from '../../scripts/layers-rule.js';

Object.assign(RuleTester, { describe, it });

const inFile = (path, code, message?) => ({
  filename: resolve('src', path),
  code,
  ...(message && { errors: [{ message }] }),
});

new RuleTester({ languageOptions: { parser: typescript.parser } }).run('the order of folders', layersRule, {
  valid: [
    inFile('engine/a.ts', "import { a } from '../render/a';"),
    inFile('app/drawing/a.ts', "import { a } from '../state/a'; import { b } from './b';"),
    inFile('ui/main.ts', "import('./shell/start');"),
  ],
  invalid: [
    inFile('engine/a.ts', "import { a } from '../app/state/store';", /“engine” may import only/),
    inFile('app/state/a.ts', "import type { A } from '../drawing/a';", /“state” may import only/),
    inFile('app/drawing/a.ts', "import('../inspecting/a');", /“drawing” may import only/),
    inFile('ui/controls/a.ts', "type A = typeof import('../shell/a');", /“controls” may import only/),
    inFile('ui/controls/a.ts', "export * from '../main';", /“controls” may import only/),
    inFile('app/new/a.ts', "import { a } from '../state/a';", /needs a place/),
  ],
});
