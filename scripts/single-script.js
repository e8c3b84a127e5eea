import react from '@vitejs/plugin-react';
import { build } from 'vite';

/** A module with all that it imports, as one classic script and one style. */
export async function singleScript(input, define = {}) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [react()],
    define,
    build: {
      write: false,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: { input, output: { format: 'iife', codeSplitting: false } },
    },
  });
  return { code: output[0].code, style: output.find(({ fileName }) => fileName.endsWith('.css'))?.source };
}
