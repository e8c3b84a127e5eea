import react from '@vitejs/plugin-react';
import { build } from 'vite';
import { sourcesOf } from './licenses/packages.js';
import { BUILD_TARGET } from './oldest-browsers.js';
import { failOnWarnings } from './warnings-plugin.js';

/** Bundles a module and all that it imports into one classic script and one style sheet. `sources` lists what went in. */
export async function singleScript(input) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [react(), failOnWarnings()],
    build: {
      target: BUILD_TARGET,
      write: false,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: {
        input,
        // A classic script has no import.meta. Vite's preload code mentions it, but has nothing to preload here.
        transform: { define: { 'import.meta': '{}' } },
        output: { format: 'iife', codeSplitting: false },
      },
    },
  });
  return {
    code: output[0].code,
    style: output.find(({ fileName }) => fileName.endsWith('.css'))?.source,
    sources: sourcesOf(output),
  };
}
