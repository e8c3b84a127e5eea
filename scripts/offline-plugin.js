import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { singleScript } from './single-script.js';

/** Not site.json, which must come from the server, nor fonts in formats that no browser with WebGL2 asks for. */
const KEPT = /\.(html|js|css|svg|png|woff2|webmanifest)$|codicon[^.]*\.ttf$/;

/**
 * Writes the service worker, with the list of the site's files.
 * @returns {import('vite').Plugin}
 */
export function offline() {
  return {
    name: 'offline',
    applyToEnvironment: ({ name }) => name === 'client',
    async writeBundle({ dir }) {
      const files = readdirSync(dir, { recursive: true })
        .filter((path) => KEPT.test(path))
        .sort()
        .map((path) => ({
          url: path.replaceAll('\\', '/'),
          // The others are named by their content, and so can come from the browser's cache.
          revision: path.startsWith('assets')
            ? null
            : createHash('sha256')
                .update(readFileSync(join(dir, path)))
                .digest('hex'),
        }));
      const { code } = await singleScript('src/site/service-worker.ts', {
        SITE_FILES: JSON.stringify(files),
      });
      writeFileSync(join(dir, 'service-worker.js'), code);
    },
  };
}
