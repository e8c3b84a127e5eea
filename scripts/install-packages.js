// Runs `npm ci` when node_modules lacks something that the lock file names.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './npm.js';

const read = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isInstalled([folder, locked]) {
  if (folder === '' || locked.optional) return true;
  return (
    existsSync(join(root, folder, 'package.json')) && read(folder, 'package.json').version === locked.version
  );
}

if (!Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  console.error('Installing packages…');
  npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error');
}
