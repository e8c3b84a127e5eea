import react from '@vitejs/plugin-react';
import { createHash } from 'node:crypto';
import { build } from 'vite';

const PLAYER = 'virtual:player';

/**
 * `virtual:player` is the script and style of an exported page, each as one text.
 * @returns {import('vite').Plugin}
 */
export function player() {
  return {
    name: 'player',
    resolveId: (id) => (id === PLAYER ? `\0${id}` : undefined),
    async load(id) {
      if (id !== `\0${PLAYER}`) return undefined;
      const { output } = await build({
        configFile: false,
        logLevel: 'error',
        plugins: [react()],
        build: {
          write: false,
          cssCodeSplit: false,
          modulePreload: false,
          rolldownOptions: {
            input: 'src/ui/embed/player.ts',
            output: { format: 'iife', codeSplitting: false },
          },
        },
      });
      // Tags would change where the HTML parser ends the script, and it alters some control characters.
      const script = output[0].code.replace(
        /<(?=\/?script|!--)|[^\P{Cc}\n\t]/giu,
        (sign) => `\\x${sign.charCodeAt(0).toString(16).padStart(2, '0')}`,
      );
      const parts = {
        SCRIPT: script,
        SCRIPT_HASH: createHash('sha256').update(script).digest('base64'),
        STYLE: output.find(({ fileName }) => fileName.endsWith('.css')).source,
      };
      return Object.entries(parts)
        .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};`)
        .join('\n');
    },
  };
}
