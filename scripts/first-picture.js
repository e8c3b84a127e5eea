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
 * Adds the scripts that set the theme and WebGL up early, and writes the outline's style into the page, which saves two requests.
 * @param {Set<string>} siteSources Receives the scripts' sources, for the licence notices.
 * @returns {import('vite').Plugin}
 */
export function headStart(siteSources) {
  const fileNames = {};
  return {
    name: 'head-start',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    async buildStart() {
      for (const name of ['early-theme', 'head-start']) {
        const { code, sources } = await singleScript(`src/ui/${name}.ts`);
        for (const source of sources) siteSources.add(source);
        fileNames[name] = `assets/${name}-${createHash('sha256').update(code).digest('hex').slice(0, 8)}.js`;
        this.emitFile({ type: 'asset', fileName: fileNames[name], source: code });
      }
    },
    transformIndexHtml: {
      order: 'post',
      handler: (html, { path, bundle }) =>
        path === '/index.html'
          ? html
              .replace('<script', `<script defer src="./${fileNames['head-start']}"></script>\n    <script`)
              .replace('</head>', `  <script src="./${fileNames['early-theme']}"></script>\n  </head>`)
              .replace(
                /<link rel="stylesheet"[^>]*href="\.\/(.*?)">/g,
                (_, name) => `<style>${bundle[name].source}</style>`,
              )
          : html,
    },
  };
}

/**
 * Leaves the lists of files to preload out of the first picture's file, where their hashes would weigh a kilobyte. The
 * entries preload the panels and the app.
 * @type {import('vite').ResolveModulePreloadDependenciesFn}
 */
export const preloadedWith = (_file, dependencies, { hostId }) =>
  /\bcore-/.test(hostId) ? [] : dependencies;
