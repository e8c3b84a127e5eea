// Vite's `build.license` is not used, because it reads one licence file for each package in the main bundle. Fonts,
// scripts that are built separately and notice files need more, and a missing licence text must stop the build.
import { noticesOf } from './notices.js';
import { sourcesOf } from './packages.js';

/**
 * Adds the sources of a worker's bundle to `siteSources`.
 * @param {Set<string>} siteSources
 * @returns {import('vite').Plugin}
 */
export function recordSources(siteSources) {
  return {
    name: 'record-sources',
    generateBundle(_, bundle) {
      for (const source of sourcesOf(Object.values(bundle))) siteSources.add(source);
    },
  };
}

/**
 * Writes licenses.txt into the site, and another beside the `clipspace` command.
 * @param {Set<string>} siteSources The sources of the site's workers and other scripts that are built separately.
 * @returns {import('vite').Plugin}
 */
export function licenses(siteSources) {
  return {
    name: 'licenses',
    generateBundle(_, bundle) {
      const sources = sourcesOf(Object.values(bundle));
      const notices =
        this.environment.name === 'client'
          ? noticesOf('Clipspace', [...sources, ...siteSources])
          : noticesOf('The clipspace command', sources);
      // The byte-order mark tells browsers that the file is UTF-8, which many static hosts do not.
      this.emitFile({ type: 'asset', fileName: 'licenses.txt', source: `\ufeff${notices}` });
    },
  };
}
