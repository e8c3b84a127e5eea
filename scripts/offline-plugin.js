import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { singleScript } from './single-script.js';

/** The files to cache. This leaves out site.json, which must come from the server, and font formats that no browser with WebGL2 asks for. */
const KEPT = /\.(html|js|css|svg|png|txt|woff2|webmanifest)$|codicon[^.]*\.ttf$/;

/**
 * Writes the service worker, with the list of the site's files.
 * @param {Set<string>} siteSources Receives the service worker's sources, for the licence notices.
 * @returns {import('vite').Plugin}
 */
export function offline(siteSources) {
  let script;
  return {
    name: 'offline',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    // The script is bundled first: the licence notices depend on its sources, and its list of files depends on the notices.
    async buildStart() {
      script = await singleScript('src/site/service-worker.ts');
      for (const source of script.sources) siteSources.add(source);
    },
    writeBundle({ dir }) {
      const files = readdirSync(dir, { recursive: true })
        .filter((path) => KEPT.test(path))
        .sort()
        .map((path) => ({
          url: path.replaceAll('\\', '/'),
          // Files in assets/ are named by their content, so they need no revision and can come from the browser's cache.
          revision: path.startsWith('assets')
            ? null
            : createHash('sha256')
                .update(readFileSync(join(dir, path)))
                .digest('hex'),
        }));
      writeFileSync(
        join(dir, 'service-worker.js'),
        `const SITE_FILES = ${JSON.stringify(files)};\n${script.code}`,
      );
    },
  };
}
