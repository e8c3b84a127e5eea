import { createHash } from 'node:crypto';
import { noticesOf } from './licenses/notices.js';
import { singleScript } from './single-script.js';

const PLAYER = 'virtual:player';

/**
 * `virtual:player` exports the script, the style sheet and the licence notices of an exported page, each as a string.
 * @param {Set<string>} siteSources Receives the script's sources, for the site's own licence notices.
 * @returns {import('vite').Plugin}
 */
export function player(siteSources) {
  return {
    name: 'player',
    resolveId: (id) => (id === PLAYER ? `\0${id}` : undefined),
    async load(id) {
      if (id !== `\0${PLAYER}`) return undefined;
      const { code, style, sources } = await singleScript('src/ui/embed/player.ts');
      for (const source of sources) siteSources.add(source);
      // Escapes tags that would change where the HTML parser ends the script, and control characters that it would alter.
      const script = code.replace(
        /<(?=\/?script|!--)|[^\P{Cc}\n\t]/giu,
        (sign) => `\\x${sign.charCodeAt(0).toString(16).padStart(2, '0')}`,
      );
      const parts = {
        SCRIPT: script,
        SCRIPT_HASH: createHash('sha256').update(script).digest('base64'),
        STYLE: style,
        NOTICES: noticesOf('This page', sources).replace(/--(?=!?>)/g, '-- '),
      };
      return Object.entries(parts)
        .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};`)
        .join('\n');
    },
  };
}
