import { createHash } from 'node:crypto';
import { singleScript } from './single-script.js';

const ENTRY = /src[\\/]ui[\\/]main\.ts$/;

/**
 * Puts all that the first picture needs into one file, which compresses better than many and is one request.
 * @type {import('vite').Rolldown.CodeSplittingGroup}
 */
export const firstPictureChunk = {
  debugName: 'core',
  name(id, context) {
    // The entry stays out, because embeds share this chunk and must not start the app. CSS goes into the page itself.
    if (ENTRY.test(id) || id.endsWith('.css')) return null;
    const importers = new Set([id]);
    for (const other of importers)
      for (const importer of context.getModuleInfo(other)?.importers ?? []) importers.add(importer);
    return [...importers].some((other) => ENTRY.test(other)) ? 'core' : null;
  },
};

/**
 * Adds the script that sets WebGL up early, and writes the outline's style into the page, which saves two requests.
 * @param {Set<string>} siteSources Receives the script's sources, for the licence notices.
 * @returns {import('vite').Plugin}
 */
export function headStart(siteSources) {
  let fileName;
  return {
    name: 'head-start',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    async buildStart() {
      const { code, sources } = await singleScript('src/ui/head-start.ts');
      for (const source of sources) siteSources.add(source);
      fileName = `assets/head-start-${createHash('sha256').update(code).digest('hex').slice(0, 8)}.js`;
      this.emitFile({ type: 'asset', fileName, source: code });
    },
    transformIndexHtml: {
      order: 'post',
      handler: (html, { path, bundle }) =>
        path === '/index.html'
          ? html
              .replace('<script', `<script defer src="./${fileName}"></script>\n    <script`)
              .replace(
                /<link rel="stylesheet"[^>]*href="\.\/(.*?)">/g,
                (_, name) => `<style>${bundle[name].source}</style>`,
              )
          : html,
    },
  };
}
