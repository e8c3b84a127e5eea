import { createHash } from 'node:crypto';
import { singleScript } from './single-script.js';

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
      const { code, style } = await singleScript('src/ui/embed/player.ts');
      // Tags would change where the HTML parser ends the script, and it alters some control characters.
      const script = code.replace(
        /<(?=\/?script|!--)|[^\P{Cc}\n\t]/giu,
        (sign) => `\\x${sign.charCodeAt(0).toString(16).padStart(2, '0')}`,
      );
      const parts = {
        SCRIPT: script,
        SCRIPT_HASH: createHash('sha256').update(script).digest('base64'),
        STYLE: style,
      };
      return Object.entries(parts)
        .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};`)
        .join('\n');
    },
  };
}
