// Finds the installed packages that a bundle was made from, and reads their licence files.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from '../npm.js';

const LICENSE_FILE = /^(third.?party.?)?(licen[cs]e|copying|notice)/i;

/**
 * Returns the ids of the modules, and the paths of the assets such as fonts, that went into a bundle.
 * @param {(import('vite').Rolldown.OutputChunk | import('vite').Rolldown.OutputAsset)[]} outputs
 * @returns {string[]}
 */
export const sourcesOf = (outputs) =>
  outputs.flatMap((output) => (output.type === 'chunk' ? output.moduleIds : output.originalFileNames));

/** Returns the folder of the package `name`, as Node would find it from the folder `from`. */
export function findPackage(name, from = root) {
  const folder = createRequire(join(from, 'package.json'))
    .resolve.paths(name)
    .map((modules) => join(modules, name))
    .find((candidate) => existsSync(candidate));
  if (!folder) throw new Error(`The licence of ${name} is needed, but that package is not installed.`);
  return realpathSync(folder);
}

/** Returns the folder of the package that a module or an asset comes from, or undefined for the project's own. */
export function packageOf(source) {
  const folder = /^\0?(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/.exec(source)?.[1];
  if (folder) return realpathSync(folder);
  // Vite and its bundler add a little run-time code of their own, as modules that have no file.
  if (source.startsWith('\0vite/')) return findPackage('vite');
  if (/^\0(rolldown|@oxc-project)/.test(source)) return findPackage('rolldown', findPackage('vite'));
  return undefined;
}

/** Returns the text of each licence and notice file in a package's folder. */
export function licenseTextsIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && LICENSE_FILE.test(file.name))
    .map(({ name }) => name)
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n').trim());
}
